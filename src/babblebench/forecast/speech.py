"""The speech that each job of a plan will read, found without doing any of them."""

import io
from contextlib import redirect_stderr, suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from pathlib import Path
from statistics import mean

from pydantic import TypeAdapter

from babblebench.corpora.own import survey_source
from babblebench.corpora.sizes import CorpusSize, corpus_size
from babblebench.corpora.splits import Draw
from babblebench.errors import InputError
from babblebench.kaldi.utterance import Utterance
from babblebench.recipe.corpus import RecipeCorpus
from babblebench.recipe.plan import stages
from babblebench.store.jobs import Job, JobOutput
from babblebench.support.audio import audio_info
from babblebench.support.audio_formats.encodings import RawFormat

_SAMPLED = 20
_SECONDS_A_WORD, _RATE = 0.5, 16000
"""Of audio that cannot be measured without running a pipe."""


@dataclass(frozen=True)
class Speech:
    utterances: list[Utterance]
    """Before any mixing. A built-in corpus has stand-ins, which have only a speaker."""
    seconds_each: float
    words_each: float
    rate: int
    vocabulary: int
    copies: float = 1
    """Of each utterance: more for noisy copies, and less for a share or a shard."""

    @property
    def count(self) -> float:
        return len(self.utterances) * self.copies

    @property
    def hours(self) -> float:
        return self.count * self.seconds_each / 3600

    def times(self, copies: float) -> "Speech":
        return replace(self, copies=self.copies * copies)


SILENCE = Speech([], 0, 0, _RATE, 0)


class Census:
    def __init__(self, corpus: RecipeCorpus) -> None:
        self._corpus = corpus
        self._written: dict[tuple[str, str], Speech] = {}
        self.faults: list[str] = []
        """What will stop the run, as far as it was met."""

    @cached_property
    def built_in(self) -> CorpusSize | None:
        name, settings = self._corpus.options.name, self._corpus.built_in
        return corpus_size(name, settings) if name and settings else None

    def read_by(self, job: Job) -> Speech:
        if job.stage is stages.CORPUS and self.built_in:
            return _pooled([self.written(JobOutput(job, part)) for part in self.built_in.parts])
        if job.stage is stages.IMPORT:
            return self.written(job.output)
        for name in ("data", "dev", "noisy", "reference", "shards"):
            if given := [w for w in job.arguments.get(name, ()) if isinstance(w, JobOutput)]:
                shards = str(job.arguments.get("shard", ["1/1"])[0]).partition("/")[2]
                if job.stage is stages.SUBSET:
                    return _pooled([*map(self.written, given)])
                return self.written(given[0]).times(len(given) / int(shards))
        return SILENCE

    def written(self, output: JobOutput) -> Speech:
        if (key := (output.job.key, output.entry)) not in self._written:
            try:
                with redirect_stderr(io.StringIO()):  # The jobs will give these warnings.
                    self._written[key] = self._made(*output)
            except InputError as error:
                self.faults.append(str(error))
                self._written[key] = SILENCE
        return self._written[key]

    def _made(self, job: Job, entry: str) -> Speech:
        if job.stage is stages.CORPUS and self.built_in:
            return _stand_ins(self.built_in, entry)
        if job.stage is stages.IMPORT:
            return self._own(Path(str(job.arguments["source"][0])))
        speech = self.read_by(job)
        if job.stage is stages.SUBSET and speech.utterances:
            return _subset(speech, [*map(str, job.arguments["options"])], job.arguments["seed"][0])
        return speech.times(copies_of_each(job)) if job.stage is stages.MIX else speech

    def _own(self, source: Path) -> Speech:
        options = self._corpus.options
        raw = (
            RawFormat(rate, options.raw_encoding or "s16le") if (rate := options.raw_rate) else None
        )
        listing = survey_source(source, raw=raw)
        self.faults += listing.faults
        if not (utterances := listing.utterances):
            return SILENCE
        sample = utterances[:: max(1, len(utterances) // _SAMPLED)]
        lengths, rates = zip(*map(_length_and_rate, sample), strict=True)
        words = [word for each in utterances for word in each.words or ()]
        words_each = len(words) / len(utterances)
        return Speech(utterances, mean(lengths), words_each, max(rates), len(set(words)))


def _stand_ins(corpus: CorpusSize, part: str) -> Speech:
    speakers, each, words = corpus.parts[part]
    names = [f"speaker {number}" for number in speakers]
    count = round(each * len(names))
    utterances = [Utterance(f"{part}-{n}", names[n % len(names)]) for n in range(count)]
    return Speech(utterances, words * corpus.seconds_a_word, words, corpus.rate, corpus.vocabulary)


def _length_and_rate(utterance: Utterance) -> tuple[float, int]:
    if utterance.end:  # Its recording may be long and compressed.
        return utterance.end - utterance.start, _RATE
    if (recording := utterance.recording) and recording.path and recording.offset is None:
        with suppress(InputError):
            info = audio_info(recording.path)
            return max(info.seconds - utterance.start, 0), info.rate
    return _SECONDS_A_WORD * (1 + len(utterance.words or ())), _RATE


def _pooled(parts: list[Speech]) -> Speech:
    if not (utterances := [each for part in parts for each in part.utterances]):
        return SILENCE
    seconds = sum(len(part.utterances) * part.seconds_each for part in parts)
    return replace(parts[0], utterances=utterances, seconds_each=seconds / len(utterances))


def _subset(speech: Speech, words: list[str], seed: object) -> Speech:
    """As `babblebench subset` does with these options."""
    runs = [list(run) for _, run in groupby(words, key=lambda word: word.startswith("--"))]
    pairs = zip(runs[::2], runs[1::2], strict=True)
    options = {flag[2:].replace("-", "_"): values[0] for (flag,), values in pairs}
    if conditions := words.count("--condition"):
        return replace(speech, copies=conditions)
    if "share" in options:
        return speech.times(float(options["share"]))
    draw = TypeAdapter(Draw).validate_python(options | {"seed": seed})
    rate = int(options.get("rate", speech.rate))
    return replace(speech, utterances=draw.apply(speech.utterances), rate=rate)


def copies_of_each(mix: Job) -> int:
    mixing = mix.config.settings or {}
    hearings: int = mixing.get("hearings", 1)
    if mixing.get("each_utterance") == "once":
        return hearings
    noises = (condition.get("noise") for condition in mixing.get("conditions", [{}]))
    return sum(hearings if noise in mixing.get("banks", ()) else 1 for noise in noises)
