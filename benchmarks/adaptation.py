"""Speaker-adapted training and decoding against Kaldi's, in CPU seconds, with both error rates."""

import shlex
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.harness import Row, Timing, Workspace, race
from benchmarks.kaldi_recipe import KaldiRecipe
from benchmarks.language_models import large_language
from benchmarks.systems import Systems

_LM_WEIGHTS, _PENALTIES = range(8, 21), (0, 0.5, 1)


def adaptation(name: str, workspace: Workspace, repeats: int) -> Iterator[Row]:
    """Kaldi's side takes most of an hour on LibriSpeech, so it is run once and kept."""
    systems = Systems(workspace, name)
    systems.prepare()
    _compile_kernels(workspace)
    folder, run = systems.folder, partial(workspace.babblebench, cores=1)
    model, test = folder / "ours-sat", folder / "whole-test"
    trained, decoded = kaldi_side(workspace, name) if workspace.has_kaldi else (None, None)

    def train() -> Timing:
        options = "--recogniser=triphone-sat", "--lexicon", folder / "lexicon.txt"
        return run("train", folder / "train", model, *options).on_cpu()

    work, peer = f"{name}, flat start to SAT, CPU", "train_mono.sh to train_sat.sh"
    yield race(work, train, peer, trained.on_cpu if trained else None, repeats=repeats)

    grammar = ("--lm", folder / "lm.arpa")  # All of AN4's speech is trained on: nothing is tuned.
    if name != "an4":
        run("extract", systems.corpus / "dev", folder / "dev", "--frontend=mfcc")
        given = "--dev", folder / "dev", "--language", large_language(workspace)
        run("tune", model, folder / "sat-tuned", *given)
        grammar = ("--tuned", folder / "sat-tuned")

    def compared(what: str, model: Path, data: Path, *options: object) -> Row:
        def decode() -> Timing:
            return run("decode", model, data, folder / f"{model.name}-words", *options).on_cpu()

        theirs = decoded.on_cpu if decoded else None
        row = race(f"{name}, {what}, CPU", decode, "decode_fmllr.sh", theirs, repeats=repeats)
        remark = f"WER {systems.wer(f'{model.name}-words', against='whole-test'):.2f}"
        return row._replace(remark=remark + (_kaldis_rates(systems) if decoded else ""))

    yield compared("adapted decoding, each its own model", model, test, *grammar)
    if decoded and name == "an4":
        both = "adapted decoding, both Kaldi's model and graph"
        yield compared(both, folder / "recipe/sat", folder / "static-test")


def kaldi_side(workspace: Workspace, name: str) -> tuple[Timing, Timing]:
    """The time of training from the flat start, and of decoding with a graph that is ready."""
    recipe, folder = KaldiRecipe(workspace, name), workspace.root / name
    if not (static := folder / "static-test").exists():
        test = workspace.corpus(name) / "test"
        workspace.babblebench("extract", test, static, "--frontend=mfcc", "--static")
    trained = recipe.train("sat")
    lang, source = ("flat", folder) if name == "an4" else ("large", large_language(workspace))
    recipe.lang(lang, source / "lexicon.txt", source / "lm.arpa")
    recipe.make_graph("sat", lang)
    model, data = (shlex.quote(str(path)) for path in (recipe.folder / "sat", static))
    decoded = recipe.once(
        "sat-decoding",
        f"steps/decode_fmllr.sh --nj 1 --skip-scoring true {model}/graph {data} {model}/decode",
    )
    best_paths = (
        f"lattice-scale --inv-acoustic-scale={weight} 'ark:gunzip -c decode/lat.1.gz|' ark:- |"
        f"lattice-add-penalty --word-ins-penalty={penalty} ark:- ark:- |"
        "lattice-best-path ark:- ark,t:- |"
        f"int2sym.pl -f 2- graph/words.txt > decode/words-{weight}-{penalty}"
        for weight in _LM_WEIGHTS
        for penalty in _PENALTIES
    )
    recipe.once("sat-words", "\n".join([f"cd {model}", *best_paths]))
    return trained, decoded


def _kaldis_rates(systems: Systems) -> str:
    """Its recipes report the weights that are best on the test set, and it gets that help here."""
    rates = {
        (weight, penalty): systems.wer(f"recipe/sat/decode/words-{weight}-{penalty}", "whole-test")
        for weight in _LM_WEIGHTS
        for penalty in _PENALTIES
    }
    best = min(rates, key=rates.__getitem__)
    return (
        f" against {rates[best]:.2f} at Kaldi's best LM weight and penalty on the test set, "
        f"{best}; {rates[14, 0]:.2f} at (14, 0)"
    )


def _compile_kernels(workspace: Workspace) -> None:
    corpus, run = workspace.corpus("an4"), workspace.babblebench
    run("extract", corpus / "dev", "warm", "--frontend=mfcc")
    run(
        "train",
        "warm",
        "warm-sat",
        "--recogniser=triphone-sat",
        "--lexicon",
        corpus / "lexicon.txt",
    )
    run("decode", "warm-sat", "warm", "warm-text", "--lm", corpus / "lm.arpa")


BENCHMARKS = {f"{name}-sat": partial(adaptation, name) for name in ("an4", "mini-librispeech")}
