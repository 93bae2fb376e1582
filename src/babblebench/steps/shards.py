"""The folders that a command wrote with `--shard`, checked before they are joined."""

from collections.abc import Sequence
from pathlib import Path

from babblebench.errors import InputError, some
from babblebench.support.documents import MAX_YAML_SIZE
from babblebench.support.outputs import require_whole
from babblebench.support.parallel import Shard
from babblebench.support.text import read_text

SHARD_FILE = "shard"


def in_order(folders: Sequence[Path]) -> list[Path]:
    """Refuses any set of shards but a complete one, which would lose utterances unnoticed."""
    shards = sorted((_read_shard(folder), folder) for folder in folders)
    found, total = [shard for shard, _ in shards], shards[0][0].total
    if found != [Shard(number + 1, total) for number in range(total)]:
        raise InputError(
            f"The folders hold shards {some(found, shown=20)}. Name each of 1/{total} to "
            f"{total}/{total} once, and then the folder to write."
        )
    return [folder for _, folder in shards]


def _read_shard(folder: Path) -> Shard:
    if not (folder / SHARD_FILE).is_file():
        raise InputError(f"{folder}: not a shard. Write it with `--shard K/N`.")
    require_whole(folder)
    return Shard.parse(read_text(folder / SHARD_FILE, limit=100), folder / SHARD_FILE)


def same_in_all(folders: Sequence[Path], name: str) -> str:
    first, *others = (read_text(f / name, limit=MAX_YAML_SIZE, compose=False) for f in folders)
    for folder, text in zip(folders[1:], others, strict=True):
        if text != first:
            raise InputError(
                f"{folder / name} differs from {folders[0] / name}. Make all the shards with "
                "the same front-end or enhancer."
            )
    return first
