"""The triphone systems that the training and decoding benchmarks share: ours, and Kaldi's."""

import shlex
import shutil
from dataclasses import dataclass
from pathlib import Path

from babblebench.decoding.search.transducers import grammar_fst
from babblebench.kaldi.fst import write_fst
from babblebench.kaldi.lexicon import Pronunciation, phones_of, read_lexicon, write_lexicon
from babblebench.kaldi.ngram_model import read_arpa
from babblebench.kaldi.symbols import read_symbols
from babblebench.steps.score.score import score
from benchmarks.harness import Timing, Workspace

_KALDI_SIZES = {"an4": "300 2400", "mini-librispeech": "2000 10000"}
"""Leaves and Gaussians to ask for. Kaldi merges some of the leaves again."""
_TIMED = {"an4": 130, "mini-librispeech": 40}
"""Test utterances that both sides decode. All of AN4's, and two of each LibriSpeech speaker."""
_SHORTEST = {"an4": None, "mini-librispeech": 500}


@dataclass(frozen=True)
class Systems:
    """Both sides train on the same static MFCCs, with means by speaker and deltas."""

    workspace: Workspace
    name: str

    @property
    def corpus(self) -> Path:
        return self.workspace.corpus(self.name)

    @property
    def folder(self) -> Path:
        return self.workspace.root / self.name

    def prepare(self) -> None:
        if (self.folder / "whole-test").exists():
            return
        run, parts = (
            self.workspace.babblebench,
            ["train", "dev"] if self.name == "an4" else ["train"],
        )
        run("subset", *(self.corpus / part for part in parts), self.folder / "audio")
        run("extract", self.folder / "audio", self.folder / "static", "--frontend=mfcc", "--static")
        run("extract", self.folder / "audio", self.folder / "train", "--frontend=mfcc")
        if (self.corpus / "lm.arpa").exists():
            for file in ("lexicon.txt", "lm.arpa"):
                shutil.copy(self.corpus / file, self.folder)
        else:
            run("language", self.folder / "audio", self.folder / "language")
            for file in ("lexicon.txt", "lm.arpa"):
                shutil.copy(self.folder / "language" / file, self.folder)
        run("extract", self.corpus / "test", self.folder / "whole-test", "--frontend=mfcc")
        run(
            "subset", self.folder / "whole-test", self.folder / "test", "--limit", _TIMED[self.name]
        )

    def train_ours(self) -> Timing:
        options = "--recogniser=triphone", "--lexicon", self.folder / "lexicon.txt"
        return self.workspace.babblebench(
            "train", self.folder / "train", self.folder / "ours", *options, cores=2
        )

    def train_kaldi(self) -> Timing:
        self._prepare_lang()
        here, jobs = self.name, "--cmd utils/run.pl"
        first = f"{here}/static"
        if shortest := _SHORTEST[self.name]:
            first = f"{here}/shortest"
            self.workspace.kaldi(
                f"utils/subset_data_dir.sh --shortest {here}/static {shortest} {first}"
            )
        return self.workspace.kaldi(
            f"steps/train_mono.sh --nj 2 {jobs} {first} {here}/lang {here}/mono\n"
            f"steps/align_si.sh --nj 2 {jobs} {here}/static {here}/lang {here}/mono {here}/ali\n"
            f"steps/train_deltas.sh {jobs} {_KALDI_SIZES[here]} {here}/static {here}/lang "
            f"{here}/ali {here}/kaldi",
            cores=2,
        )

    def make_kaldi_graph(self) -> None:
        here, words = self.name, read_symbols(self.folder / "lang/words.txt")
        grammar = grammar_fst(read_arpa(self.folder / "lm.arpa"), {w: n for n, w in words.items()})
        write_fst(self.folder / "lang/G.fst", grammar.sorted_by("input"))
        self.workspace.kaldi(f"utils/mkgraph.sh {here}/lang {here}/kaldi {here}/kaldi/graph")

    def decode_kaldi(self) -> Timing:
        model = f"{self.name}/kaldi"
        return self.workspace.kaldi(
            "gmm-decode-faster --acoustic-scale=0.0625 --beam=13 --max-active=7000 "
            f"{model}/final.mdl {model}/graph/HCLG.fst scp:{self.name}/test/feats.scp ark,t:- |"
            f"utils/int2sym.pl -f 2- {model}/graph/words.txt > {model}/text",
            cores=1,
        )

    def decode_ours(self, model: str, out: str, *options: object, cores: int = 1) -> Timing:
        folders = (self.folder / name for name in (model, "test", out))
        return self.workspace.babblebench("decode", *folders, *options, cores=cores)

    def wer(self, hypotheses: str, against: str = "test") -> float:
        return score(self.folder / against, self.folder / hypotheses).words.rate or 0.0

    def _prepare_lang(self) -> None:
        if (self.folder / "lang/L.fst").exists():
            return
        lexicon = read_lexicon(self.folder / "lexicon.txt")
        (dictionary := self.folder / "dict").mkdir(exist_ok=True)
        (dictionary / "nonsilence_phones.txt").write_text("\n".join(phones_of(lexicon)) + "\n")
        (dictionary / "silence_phones.txt").write_text("SIL\nSPN\n")
        (dictionary / "optional_silence.txt").write_text("SIL\n")
        write_lexicon(dictionary / "lexicon.txt", lexicon | {"<unk>": [Pronunciation(("SPN",))]})
        folders = [f"{self.name}/dict", "<unk>", f"{self.name}/lang-work", f"{self.name}/lang"]
        self.workspace.kaldi(shlex.join(["utils/prepare_lang.sh", *folders]))
