"""Kaldi's GMM recipe, up to speaker-adapted training. Each stage is run once, and kept."""

import json
import shlex
from dataclasses import dataclass
from pathlib import Path

from babblebench.kaldi.lexicon import Pronunciation, phones_of, read_lexicon, write_lexicon
from benchmarks.harness import Timing, Workspace

MODELS = ("mono", "deltas", "lda-mllt", "sat")

_SIZES = {
    "an4": {"deltas": "300 2400", "lda-mllt": "300 2400", "sat": "300 2400"},
    "mini-librispeech": {"deltas": "2000 10000", "lda-mllt": "2500 15000", "sat": "2500 15000"},
}
"""Leaves and Gaussians. Those of LibriSpeech are from Kaldi's own recipe for it."""
_SHORTEST = {"mini-librispeech": 500}
_SCRIPTS = {
    "deltas": "train_deltas.sh",
    "lda-mllt": "train_lda_mllt.sh --splice-opts '--left-context=3 --right-context=3'",
    "sat": "train_sat.sh",
}


@dataclass(frozen=True)
class KaldiRecipe:
    """Trains on `static` and `lexicon.txt` in the corpus's folder of the workspace, in one job."""

    workspace: Workspace
    name: str

    @property
    def folder(self) -> Path:
        return self.workspace.root / self.name / "recipe"

    def once(self, stage: str, command: str) -> Timing:
        """What the command took when it was run. Remove the stage's .json to run it again."""
        record = self.folder / f"{stage}.json"
        if not record.exists():
            self.folder.mkdir(exist_ok=True)
            timing = self.workspace.kaldi(command)
            record.write_text(json.dumps({"command": command, **timing._asdict()}, indent=1))
        kept = json.loads(record.read_text())
        return Timing(*(kept[field] for field in Timing._fields))

    def train(self, model: str) -> Timing:
        """Train ``folder / model``, and return the time of all stages from the flat start on."""
        static, out = self._quoted("../static"), self._quoted(model)
        lang = shlex.quote(str(self.lang("lang", self.folder.parent / "lexicon.txt")))
        if model == "mono":
            if count := _SHORTEST.get(self.name):
                whole, static = static, self._quoted("shortest")
                self.once(
                    "shortest", f"utils/subset_data_dir.sh --shortest {whole} {count} {static}"
                )
            return self.once(model, f"steps/train_mono.sh --nj 1 {static} {lang} {out}")
        before = MODELS[MODELS.index(model) - 1]
        earlier, aligned = self.train(before), self._quoted(f"{before}-aligned")
        own = self.once(
            model,
            f"steps/align_si.sh --nj 1 {static} {lang} {self._quoted(before)} {aligned}\n"
            f"steps/{_SCRIPTS[model]} {_SIZES[self.name][model]} {static} {lang} {aligned} {out}",
        )
        return earlier.then(own)

    def lang(self, name: str, lexicon_file: Path, lm: Path | None = None) -> Path:
        """A `lang` folder, with G.fst if there is an ARPA file."""
        dictionary, lang = self.folder / f"{name}-dict", self._quoted(name)
        if not dictionary.exists():
            lexicon = read_lexicon(lexicon_file)
            dictionary.mkdir(parents=True)
            (dictionary / "nonsilence_phones.txt").write_text("\n".join(phones_of(lexicon)) + "\n")
            (dictionary / "silence_phones.txt").write_text("SIL\nSPN\n")
            (dictionary / "optional_silence.txt").write_text("SIL\n")
            write_lexicon(
                dictionary / "lexicon.txt", lexicon | {"<unk>": [Pronunciation(("SPN",))]}
            )
        source, work = self._quoted(dictionary.name), self._quoted(f"{name}-work")
        self.once(name, f"utils/prepare_lang.sh {source} '<unk>' {work} {lang}")
        if lm:
            self.once(
                f"{name}-grammar",
                f"arpa2fst --disambig-symbol=#0 --read-symbol-table={lang}/words.txt "
                f"{shlex.quote(str(lm))} {lang}/G.fst",
            )
        return self.folder / name

    def make_graph(self, model: str, lang: str) -> Timing:
        """Build ``folder / model / graph``. All graphs of one lang share its LG and CLG."""
        folders = map(self._quoted, (lang, model, f"{model}/graph"))
        return self.once(f"{model}-graph", f"utils/mkgraph.sh {' '.join(folders)}")

    def _quoted(self, name: str) -> str:
        return shlex.quote(str(self.folder / name))
