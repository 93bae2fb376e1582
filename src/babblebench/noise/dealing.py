"""Dealing a bank's recordings out over the copies of a set, and cutting them."""

import itertools
import os
import tempfile
import weakref
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from babblebench.errors import InputError
from babblebench.kaldi.utterance import BankNoise
from babblebench.noise.banks import Bank, BankRecording
from babblebench.noise.copies import PlannedCopy
from babblebench.noise.settings import Weighting
from babblebench.noise.tapes import Tape
from babblebench.noise.user_audio import UserAudio
from babblebench.support.arrays import Float32
from babblebench.support.messages import warn_once
from babblebench.support.seeds import seeded


def deal(
    recordings: Sequence[BankRecording], copies: Sequence[PlannedCopy], seed: int
) -> dict[BankRecording, list[PlannedCopy]]:
    """In each condition the recordings go round, speaker by speaker and hearing by hearing.

    So each is heard equally often, give or take one, and meets a speaker or an utterance again
    only when all the others have. No condition's deal depends on another's.
    """
    of_condition, hands = defaultdict(list), defaultdict(list)
    for copy in copies:
        of_condition[copy.tag].append(copy)
    for tag, own in of_condition.items():
        names = {each.noise.recording for each in recordings}
        names |= {name for copy in own for name in (copy.source.origin.speaker, copy.source.id)}
        lot = {name: seeded(seed, "bank", tag, name).random() for name in names}
        own.sort(key=lambda c: (lot[c.source.origin.speaker], lot[c.source.id], c.utterance.id))
        pack = sorted(recordings, key=lambda each: lot[each.noise.recording])
        for copy, recording in zip(own, itertools.cycle(pack)):
            hands[recording].append(copy)
    return hands


class Cut(NamedTuple):
    noise: BankNoise
    offset: int
    """The sample of the recording at which it starts."""
    start: int
    size: int
    """Both in bytes of the spool."""


class BankCuts:
    """The cut of each copy, by its id. ``samples`` is safe to call from several threads.

    Recordings are read one after another, and their cuts wait in a nameless file in ``folder``.
    So memory grows with neither the bank nor the speech, and the disk with the speech alone.
    """

    def __init__(self, rate: int, weighting: Weighting, folder: Path | None = None) -> None:
        self.of_copy: dict[str, Cut] = {}
        self._rate, self._weighting = rate, weighting
        self._spool = tempfile.TemporaryFile(dir=folder)  # noqa: SIM115
        weakref.finalize(self, self._spool.close)

    def add(
        self, bank: Bank, copies: Sequence[PlannedCopy], lengths: Mapping[str, int], seed: int
    ) -> None:
        """``lengths`` are by the source's id. If a file proves useless, the rest are redealt."""
        own = None if bank.is_built_in else UserAudio(Path(bank.source))
        recordings, start = bank.recordings(), self._spool.tell()
        tried: set[BankRecording] = set()
        while recordings and copies:
            self._spool.seek(start)
            hands, useless = deal(recordings, copies, seed), set[BankRecording]()
            for recording in sorted(hands, key=lambda each: (each in tried, each.noise)):
                if useless and recording in tried:
                    break
                tried.add(recording)
                if (tape := self._tape(recording, own)) is None:
                    useless.add(recording)
                elif not useless:
                    self._cut(recording.noise, tape, hands[recording], lengths, seed)
            if not useless:
                break
            recordings = [each for each in recordings if each not in useless]
        self._spool.flush()
        if own and copies:
            _report(bank, own, is_empty=not recordings)

    def samples(self, key: str) -> Float32:
        """With the margins of ``Tape.cut``."""
        cut = self.of_copy[key]
        return np.frombuffer(os.pread(self._spool.fileno(), cut.size, cut.start), np.float32)

    def _tape(self, recording: BankRecording, own: UserAudio | None) -> Tape | None:
        files, heard = recording.fetch(), (self._rate, self._weighting)
        if own is None:
            return Tape(files, *heard)
        return own.read(files[0], lambda path: Tape.of_own(path, *heard))

    def _cut(
        self,
        noise: BankNoise,
        tape: Tape,
        hand: Sequence[PlannedCopy],
        lengths: Mapping[str, int],
        seed: int,
    ) -> None:
        for copy in hand:
            key, length = copy.utterance.id, lengths[copy.source.id]
            offset = tape.draw_offset(length, seeded(seed, "cut", key))
            content = tape.cut(offset, length).tobytes()
            self.of_copy[key] = Cut(noise, offset, self._spool.tell(), len(content))
            self._spool.write(content)


def _report(bank: Bank, own: UserAudio, *, is_empty: bool) -> None:
    if second := next((file for file in own.files if file.stem == "ch02"), None):
        warn_once(
            f"{second.parent}: its files are named like microphones that recorded at once, but "
            "each counts as a noise of its own, and training and test may get one each. Keep one."
        )
    if not is_empty or bank.part in {None, "whole"}:
        own.report()
        return
    raise InputError(
        f"{bank.source}: its recordings are parted among training, dev and test, and "
        f"{bank.part} gets none that can be used. Add recordings, or give each set a folder of "
        f"its own.{own.faults}"
    )
