"""A user's program that enhances WAV files."""

from collections.abc import Mapping

from babblebench.errors import InputError, some
from babblebench.support.audio import Audio, read_audio
from babblebench.support.commands import Command, Finished, naming


def enhanced_by(command: Command, given: Mapping[str, Audio]) -> list[Audio]:
    with command.run([*given.values()], subject=naming([*given])) as done:
        return [_read(command, done, *each) for each in zip(given, done.stems, strict=True)]


def _read(command: Command, done: Finished, key: str, stem: str) -> Audio:
    found = done.files_of(stem)
    if len(found) > 1:
        raise InputError(
            f"utterance '{key}': {command} wrote {some([path.name for path in found])}. Call it "
            "from a script that leaves one file for each input."
        )
    if not found:
        where = "named after its input in {out_dir}" if command.takes_folders else "at {out}"
        raise InputError(
            f"utterance '{key}': {command} wrote no file {where}, and said: {done.said}"
        )
    return read_audio(found[0].read_bytes(), name=f"utterance '{key}': the output of {command}")
