"""Large language models on mini-LibriSpeech: from a model to words, and 20 million n-grams."""

import shlex
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from babblebench.kaldi.arpa import END, START, read_ngrams
from benchmarks.harness import Row, Timing, Workspace, race
from benchmarks.kaldi_recipe import KaldiRecipe
from benchmarks.systems import Systems

_NAME = "mini-librispeech"
_BIGRAMS, _TRIGRAMS = 6_000_000, 14_000_000


def large_language(workspace: Workspace) -> Path:
    """The language folder of train-clean-100's text, with lexicon.txt and lm.arpa."""
    systems, source = Systems(workspace, _NAME), workspace.root / "corpora/train-clean-100"
    systems.prepare()
    if not (source / "corpus.json").exists():  # Only its text is wanted.
        few = (f"--set={part}_per_speaker=1" for part in ("train", "dev", "test"))
        workspace.babblebench("corpus", _NAME, source, "--set=lm_text=train-clean-100", *few)
    if not (systems.folder / "large/language.json").exists():
        given = "--lexicon", source / "lexicon.txt", "--lm", source / "lm.arpa"
        workspace.babblebench(
            "language", systems.folder / "audio", systems.folder / "large", *given
        )
    return systems.folder / "large"


def large_trigram(workspace: Workspace, repeats: int) -> Iterator[Row]:
    """In CPU seconds. Kaldi's side takes a quarter of an hour, so it is run once and kept."""
    language, systems = large_language(workspace), _trained(workspace)
    peer = _kaldi_from_model_to_words(workspace) if workspace.has_kaldi else None

    def ours() -> Timing:
        folders = (systems.folder / name for name in ("ours", "whole-test", "large-words"))
        return workspace.babblebench("decode", *folders, "--language", language, cores=1).on_cpu()

    work = "mini-librispeech, large trigram, from model to words, CPU"
    theirs = peer.on_cpu if peer else None
    row = race(work, ours, "mkgraph.sh, gmm-decode-faster", theirs, repeats=repeats)
    remark = f"WER {systems.wer('large-words', against='whole-test'):.1f}"
    if peer:
        remark += f" against {systems.wer('recipe/lda-mllt/text', against='whole-test'):.1f}"
    yield row._replace(remark=remark)


def twenty_million(workspace: Workspace, repeats: int) -> Iterator[Row]:
    large, systems = large_language(workspace), _trained(workspace)
    arpa, language = systems.folder / "generated.arpa", systems.folder / "generated"
    if not arpa.exists():
        _generate(large / "lm.arpa", arpa.with_suffix(".partial")).rename(arpa)

    def ours() -> Timing:
        given = "--lexicon", large / "lexicon.txt", "--lm", arpa
        return workspace.babblebench(
            "language", systems.folder / "audio", language, *given, cores=1
        )

    def theirs() -> Timing:
        return workspace.kaldi(
            f"arpa2fst --disambig-symbol=#0 {_NAME}/{arpa.name} /dev/null", cores=1
        )

    peer = theirs if workspace.has_kaldi else None
    yield race("20 million n-grams, read and compiled", ours, "arpa2fst", peer, repeats=repeats)
    for option, path in (("--language", language), ("--lm", arpa)):
        decode = partial(systems.decode_ours, "ours", "generated-words", option, path)
        yield race(f"20 million n-grams, 40 utterances with {option}", decode, repeats=repeats)


def _trained(workspace: Workspace) -> Systems:
    """With our model, and the kernels of the search compiled."""
    systems = Systems(workspace, _NAME)
    folder, run = systems.folder, workspace.babblebench
    if not (folder / "ours").exists():
        systems.train_ours()
    run("subset", folder / "test", folder / "one", "--limit=1")
    small = "--lm", folder / "lm.arpa", "--set=graph=tree"
    run("decode", folder / "ours", folder / "one", folder / "one-words", *small)
    return systems


def _kaldi_from_model_to_words(workspace: Workspace) -> Timing:
    """With its LDA + MLLT triphones, since ours have those transforms too."""
    recipe, large = KaldiRecipe(workspace, _NAME), large_language(workspace)
    static = recipe.folder.parent / "static-test"
    if not static.exists():
        test = workspace.corpus(_NAME) / "test"
        workspace.babblebench("extract", test, static, "--frontend=mfcc", "--static")
    recipe.train("lda-mllt")
    recipe.lang("large", large / "lexicon.txt", large / "lm.arpa")
    model, data = (shlex.quote(str(path)) for path in (recipe.folder / "lda-mllt", static))
    graph = recipe.make_graph("lda-mllt", "large")
    search = recipe.once(
        "lda-mllt-decoding",
        f"apply-cmvn --utt2spk=ark:{data}/utt2spk scp:{data}/cmvn.scp scp:{data}/feats.scp ark:- |"
        f"splice-feats $(cat {model}/splice_opts) ark:- ark:- |"
        f"transform-feats {model}/final.mat ark:- ark:- |"
        "gmm-decode-faster --acoustic-scale=0.0625 --beam=13 --max-active=7000 "
        f"{model}/final.mdl {model}/graph/HCLG.fst ark:- ark,t:- |"
        f"utils/int2sym.pl -f 2- {model}/graph/words.txt > {model}/text",
    )
    return graph.then(search)


def _generate(real: Path, path: Path) -> Path:
    """A trigram of random words, which are as frequent as in the real model."""
    (words, (unigrams, *_)), random = read_ngrams(real), np.random.default_rng(0)
    names, logs = np.array(words, object), unigrams.probabilities
    shares = np.where(np.isin(names, [START, END]), 0, 10 ** (0.7 * logs))

    def extended(histories: np.ndarray, count: int) -> np.ndarray:
        last = random.choice(len(words), len(histories), p=shares / shares.sum())
        keys = np.sort(histories * len(words) + last)
        distinct = keys[np.append(True, keys[1:] != keys[:-1])]
        return distinct[np.sort(random.permutation(len(distinct))[:count])]

    firsts = random.choice(len(words), 2 * _BIGRAMS, p=shares / shares.sum())
    bigrams = extended(firsts, _BIGRAMS)
    trigrams = extended(random.choice(bigrams, _TRIGRAMS * 11 // 10), _TRIGRAMS)
    orders = [np.arange(len(words)), bigrams, trigrams]
    with path.open("w") as stream:
        stream.write("\\data\\\n")
        stream.writelines(f"ngram {n}={len(keys)}\n" for n, keys in enumerate(orders, 1))
        for order, keys in enumerate(orders, 1):
            stream.write(f"\n\\{order}-grams:\n")
            for part in np.array_split(keys, 100):
                ids = np.unravel_index(part, [len(words)] * order)
                values = logs[ids[-1]] + (order > 1) * random.uniform(0, 0.5, len(part))
                backoff = "\t-0.1760913" if order < len(orders) else ""
                line = f"%.7g\t{' '.join(['%s'] * order)}{backoff}\n"
                stream.writelines(
                    map(line.__mod__, zip(values.tolist(), *names[[*ids],], strict=True))
                )
        stream.write("\n\\end\\\n")
    return path


BENCHMARKS = {"large-trigram": large_trigram, "twenty-million": twenty_million}
