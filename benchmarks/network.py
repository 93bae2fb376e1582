"""The recogniser `tdnn` beside `triphone`: error rates, CPU time of training, and memory."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median

from babblebench.steps.score.score import score
from benchmarks.harness import Row, Timing, Workspace
from benchmarks.language_models import large_language
from benchmarks.scale import FACTOR, repeat

_FILTERBANK = "--frontend=fbank", "--set=num_mel_bins=40", "--set=deltas=0"
_REPLICAS = 5


@dataclass(frozen=True)
class Study:
    """Everything is chosen on the corpus's dev part, and each system decodes the test part once."""

    workspace: Workspace
    corpus: Path
    folder: Path
    lexicon: Path
    grammar: tuple[object, ...]

    def run(self, *arguments: object) -> Timing:
        return self.workspace.babblebench(*arguments).on_cpu()

    def extract(self, name: str, train: Path, *frontend: str) -> None:
        parts = {"train": train, "dev": self.corpus / "dev", "test": self.corpus / "test"}
        for part, audio in parts.items():
            self.run("extract", audio, self.folder / name / part, *frontend)

    def train_gmms(self, kind: str) -> Timing:
        options = f"--recogniser={kind}", "--lexicon", self.lexicon
        return self.run("train", self.folder / "mfcc/train", self.folder / kind, *options)

    def train_network(self, parent: str, features: str, *options: str) -> Timing:
        here = self.folder
        for part in ("train", "dev"):
            folders = here / parent, here / "mfcc" / part, here / f"aligned-{part}"
            self.run("align", *folders, "--lexicon", self.lexicon)
        return self.run(
            *("train", here / features / "train", here / "tdnn", "--recogniser=tdnn", *options),
            *(f"--set=parent={parent}", "--parent", here / parent),
            *("--alignment", here / "aligned-train"),
            *("--dev", here / features / "dev", "--dev-alignment", here / "aligned-dev"),
        )

    def wer(self, kind: str, features: str) -> float:
        model, tuned, words = (self.folder / f"{kind}{end}" for end in ("", "-tuned", "-words"))
        self.run("tune", model, tuned, "--dev", self.folder / features / "dev", *self.grammar)
        self.run("decode", model, self.folder / features / "test", words, "--tuned", tuned)
        return score(self.corpus / "test", words).words.rate or 0.0


def an4(workspace: Workspace, repeats: int) -> Iterator[Row]:
    """A replica has its own seed and 95 % of the training speech, as in a recipe."""
    study, rounds = _an4(workspace), []
    for seed in range(_REPLICAS):
        drawn = study.folder / "audio"
        study.run("subset", study.corpus / "train", drawn, "--share=0.95", f"--seed={seed}")
        study.extract("mfcc", drawn, "--frontend=mfcc")
        gmms = study.train_gmms("triphone")
        network = study.train_network("triphone", "mfcc", f"--seed={seed}")
        rounds.append((gmms, network, study.wer("triphone", "mfcc"), study.wer("tdnn", "mfcc")))
    gmm_times, network_times, theirs, ours = zip(*rounds, strict=True)
    each = ", ".join(f"{wer:.2f}" for wer in ours)
    remark = f"WER {mean(ours):.2f} ({each}) against {mean(theirs):.2f}"
    yield _row("an4, training, CPU", "triphone", gmm_times, network_times, remark)


def mini_librispeech(workspace: Workspace, repeats: int) -> Iterator[Row]:
    language, corpus = large_language(workspace), workspace.corpus("mini-librispeech")
    folder = workspace.root / "network/mini-librispeech"
    study = Study(workspace, corpus, folder, language / "lexicon.txt", ("--language", language))
    study.extract("mfcc", corpus / "train", "--frontend=mfcc")
    study.extract("fbank", corpus / "train", *_FILTERBANK)
    gmms = study.train_gmms("triphone")
    study.train_gmms("triphone-sat")
    network = study.train_network("triphone-sat", "fbank")
    remark = f"WER {study.wer('tdnn', 'fbank'):.2f} against {study.wer('triphone', 'mfcc'):.2f}"
    yield _row("mini-librispeech, training, CPU", "triphone", [gmms], [network], remark)


def scale(workspace: Workspace, repeats: int) -> Iterator[Row]:
    """One epoch of a network that keeps its size."""
    study, timings = _an4(workspace), []
    for copies in (1, FACTOR):
        audio = study.folder / f"audio-{copies}"
        if not audio.exists():
            repeat(study.corpus / "train", audio, copies)
        study.extract("mfcc", audio, "--frontend=mfcc")
        if copies == 1:
            study.train_gmms("triphone")
        timings.append(study.train_network("triphone", "mfcc", "--set=units=128", "--set=epochs=1"))
    usual, large = timings
    remark = f"memory x {large.peak_mb / usual.peak_mb:.2f}"
    yield _row(f"`train`, {FACTOR} x an4, tdnn", "the same, 1 x an4", [usual], [large], remark)


def _an4(workspace: Workspace) -> Study:
    corpus, folder = workspace.corpus("an4"), workspace.root / "network/an4"
    return Study(workspace, corpus, folder, corpus / "lexicon.txt", ("--lm", corpus / "lm.arpa"))


def _row(
    work: str, peer: str, theirs: Sequence[Timing], ours: Sequence[Timing], remark: str
) -> Row:
    return Row(
        work=work,
        peer=peer,
        peer_seconds=median(each.seconds for each in theirs),
        seconds=median(each.seconds for each in ours),
        ratio=None,
        peak_mb=max(each.peak_mb for each in ours),
        peer_mb=max(each.peak_mb for each in theirs),
        remark=remark,
    )


BENCHMARKS = {"an4-tdnn": an4, "mini-librispeech-tdnn": mini_librispeech, "scale-tdnn": scale}
