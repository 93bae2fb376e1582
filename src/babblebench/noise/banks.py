"""A bank: many recordings of noise, built in or a user's folder, and the parts they fall into."""

import csv
import functools
import itertools
from collections import defaultdict
from pathlib import Path
from typing import Literal, NamedTuple
from urllib.parse import quote

from pydantic import ValidationInfo, field_validator

from babblebench.kaldi.utterance import CLEAN, BankNoise
from babblebench.noise.chain import Name
from babblebench.noise.sources import Source, found, name_of
from babblebench.noise.user_audio import recordings_in
from babblebench.support.catalogue import workflow_root
from babblebench.support.seeds import seeded

Part = Literal["train", "dev", "test", "whole"]

BUILT_IN = "everyday"
_TURNS: tuple[Part, ...] = ("test", "train", "dev", "test", "train", "test")
"""The parts that a folder's recordings go to, one after another."""


class PublicFile(NamedTuple):
    file: str
    url: str
    sha256: str

    @property
    def name(self) -> str:
        return f"noise/bank/{self.file}"

    def fetch(self) -> Path:
        from babblebench.support.downloads import fetch_file

        return fetch_file(self.name, self.url, self.sha256)


class BankRecording(NamedTuple):
    noise: BankNoise
    part: Part
    files: tuple[Path | PublicFile, ...]
    """They are joined in this order."""
    credit: str = ""

    def fetch(self) -> list[Path]:
        return [file if isinstance(file, Path) else file.fetch() for file in self.files]


class Bank(Source):
    """Its source is ``BUILT_IN``, or a folder, made absolute, of which each file is a recording."""

    name: Name | None = None
    """What tables call it. Left out: the built-in name, or the folder's."""
    part: Part | None = None
    """Which of its recordings are heard. Left out, it follows from the set that hears it."""

    @field_validator("source")
    @classmethod
    def _find(cls, source: str, info: ValidationInfo) -> str:
        if source == BUILT_IN:
            return source
        if not Path(folder := found(source, info, "a bank", [BUILT_IN])).is_dir():
            raise ValueError(f"'{source}' is one file. Name a folder, or use the file as a noise")
        return folder

    @field_validator("name")
    @classmethod
    def _is_not_clean(cls, name: str | None) -> str | None:
        if name == CLEAN:
            raise ValueError(f"'{CLEAN}' stands for no noise. Give the bank another name")
        return name

    @property
    def is_built_in(self) -> bool:
        return self.source == BUILT_IN

    @property
    def label(self) -> str:
        return self.name or (BUILT_IN if self.is_built_in else name_of(self.source, "bank"))

    @property
    def downloads(self) -> bool:
        return self.is_built_in

    def download(self) -> None:
        for recording in self.recordings():
            recording.fetch()

    def files(self) -> list[Path]:
        """Of every part, since each file has a say in where the others go."""
        return [_list_file()] if self.is_built_in else recordings_in(Path(self.source))

    def with_default_part(self, part: Part) -> "Bank":
        return self.model_copy(update={"part": self.part or part})

    def recordings(self) -> list[BankRecording]:
        """Those of its part. A folder of two has none for dev, which then hears the training's."""
        every = _built_in() if self.is_built_in else self._of_folder()
        part = "train" if self.part == "dev" and len(every) < 3 else self.part
        return [each for each in every if part in {None, "whole", each.part}]

    def credits(self) -> list[str]:
        if not self.is_built_in:
            return [f"Bank '{self.label}': {self.attribution}."]
        return [f"Noise '{each.noise.recording}': {each.credit}." for each in self.recordings()]

    def _of_folder(self) -> list[BankRecording]:
        """Parted kind by kind, so that each part has its share of each, whatever the seed."""
        label, files = self.label, {}
        for path in self.files():
            within = path.relative_to(self.source)
            kind = _one_word(within.parts[0]) if len(within.parts) > 1 else ""
            files[BankNoise(f"{label}/{_one_word(within.as_posix())}", kind)] = path
        order = sorted(files, key=lambda n: (n.kind, seeded(0, n.recording[len(label) :]).random()))
        turns = zip(order, itertools.cycle(_TURNS))
        return [BankRecording(noise, part, (files[noise],)) for noise, part in turns]


def _one_word(name: str) -> str:
    """Escaped as in a URL, so that any file's name fits a Kaldi table and no two become one."""
    return "".join(
        sign if sign.isprintable() and sign not in ' %"' else quote(sign, errors="surrogateescape")
        for sign in name
    )


def _list_file() -> Path:
    return workflow_root() / f"noise/{BUILT_IN}.tsv"


@functools.cache
def _built_in() -> list[BankRecording]:
    rows_of = defaultdict(list)
    with _list_file().open(encoding="utf-8", newline="") as stream:
        for row in csv.DictReader(stream, delimiter="\t", quoting=csv.QUOTE_NONE):
            rows_of[row["recording"]].append(row)
    parts: dict[str, Part] = {part: part for part in _TURNS}
    return [
        BankRecording(
            BankNoise(name, rows[0]["kind"]),
            parts[rows[0]["part"]],
            tuple(PublicFile(row["file"], row["url"], row["sha256"]) for row in rows),
            "; ".join(dict.fromkeys(f"{row['credit']} ({row['licence']})" for row in rows)),
        )
        for name, rows in rows_of.items()
    ]
