"""`compare`: whether systems differ, from the hypotheses of one or more runs of each."""

import glob
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from babblebench.errors import InputError
from babblebench.scoring.comparison import (
    GAIN_TO_SHOW,
    MARGIN,
    NEEDED,
    NEWER_FIGURES,
    Comparison,
    PairedTest,
)
from babblebench.scoring.runs import Hypotheses, compare_runs
from babblebench.scoring.settings import Pairing
from babblebench.scoring.significance import format_p
from babblebench.scoring.texts import Texts, Token
from babblebench.steps.score.conditions import Conditions, Part, in_words, parts_of
from babblebench.steps.score.noises import is_mixed_with_noise, read_noises
from babblebench.steps.score.transcripts import Formats, read_both, sources_of, speakers_of


class Compared(NamedTuple):
    names: list[str]
    measure: str
    pairs: list[Comparison]
    parts: Sequence[Part] = ({},)
    """Each has an equal share of the pairs, in order."""
    is_noisy: bool = False
    """Whether the reference's folder says that noise was mixed in."""

    def labelled(self) -> Iterator[tuple[Part, Comparison]]:
        share = len(self.pairs) // len(self.parts)
        return ((self.parts[at // share], pair) for at, pair in enumerate(self.pairs))


def compare(
    reference: Path,
    hypotheses: Sequence[str],
    *,
    utt2spk: Path | None = None,
    utt2noise: Sequence[Path] = (),
    pairing: Pairing | None = None,
    conditions: Conditions = Conditions(),  # noqa: B008
    token: Token = "word",
    normaliser: str | None = None,
    margin: float = MARGIN,
    gain_to_show: float = GAIN_TO_SHOW,
    formats: Formats = (None, None),
    seed: int = 0,
) -> Compared:
    """Each of ``hypotheses`` is a system's one file, or `NAME=FILES` for runs of one system."""
    if not 0 < gain_to_show <= 1:
        raise InputError(f"--gain-to-show {gain_to_show}: give a share of the errors, like 0.05.")
    systems = _systems(hypotheses)
    files = list(dict.fromkeys(path for _, paths in systems for path in paths))
    said, texts = read_both(reference, files, formats)
    heard = dict(zip(files, texts, strict=True))
    pairing = pairing or ("speaker" if utt2spk else None)
    is_crossed = len(systems[0][1]) > 1 or utt2noise
    by_speaker = pairing == "speaker" or (pairing is None and is_crossed)
    parts = parts_of(said, conditions)
    unwanted = said.texts.keys() - {key for _, ids in parts for key in ids}

    def wanted(texts: Texts) -> Texts:
        return {key: text for key, text in texts.items() if key not in unwanted}

    pairs = compare_runs(
        wanted(said.texts),
        [(name, [Hypotheses(str(p), wanted(heard[p])) for p in own]) for name, own in systems],
        sources=sources_of(said),
        speakers=speakers_of(said, utt2spk) if by_speaker else None,
        noises=read_noises(said.path, utt2noise),
        pairing=pairing,
        parts=[ids for _, ids in parts],
        token=token,
        normaliser=normaliser,
        margin=margin,
        seed=seed,
    )
    pairs = [replace(pair, gain_to_show=gain_to_show) for pair in pairs]
    names = [name for name, _ in systems]
    labels = [part for part, _ in parts]
    return Compared(names, f"{token[0]}er", pairs, labels, is_mixed_with_noise(said.path))


def _systems(arguments: Sequence[str]) -> list[tuple[str, list[Path]]]:
    systems: list[tuple[str, list[Path]]] = []
    named: dict[str, list[Path]] = {}
    for argument in arguments:
        name, _, files = argument.partition("=")
        if not name or not files or _exists(argument):
            systems.append((str(Path(argument)), [Path(argument)]))
            continue
        if name not in named:
            systems.append((name, named.setdefault(name, [])))
        patterns = [files] if _exists(files) else files.split(",")
        named[name] += (path for pattern in patterns for path in _matching(pattern))
    return systems


def _exists(name: str) -> bool:
    """A list of files may be too long for a name, at which `Path.exists` raises."""
    return os.path.exists(name)  # noqa: PTH110


def _matching(pattern: str) -> list[Path]:
    """In the order of their numbers, so that run2 comes before run10."""
    path = Path(pattern).expanduser()
    file, _, column = pattern.rpartition(":")
    if file and not _exists(str(path)) and not glob.glob(str(path)):  # noqa: PTH207
        return [Path(f"{each}:{column}") for each in _matching(file)]
    found = [str(path)] if _exists(str(path)) else glob.glob(str(path))  # noqa: PTH207
    if not pattern or not found:
        raise InputError(
            f"'{pattern}' names no file or folder. Write NAME=FILE,FILE or NAME='run*'."
        )
    padded = {name: re.sub(r"\d+", lambda digits: digits[0].zfill(20), name) for name in found}
    return [Path(name) for name in sorted(found, key=padded.__getitem__)]


def comparison_lines(compared: Compared) -> Iterator[str]:
    names, measure, pairs, _, is_noisy = compared
    widest = max(pairs, key=lambda pair: pair.test.n)
    runs, test = widest.replicas, widest.test
    if widest.crossed:
        factors = widest.factors.replace("replicas", "runs")
        yield f"Test crossed over {factors}, with Holm's correction."
    else:
        yield (
            f"Wilcoxon signed-rank test with Holm's correction; one pair is one {test.unit}, "
            f"n = {test.n}."
        )
    for part, pair in compared.labelled():
        undecided = f"no significant difference ({pair.outcome()})"
        verdict = undecided if pair.winner is None else f"{names[pair.winner]} is better"
        yield f"\n{names[pair.a]} against {names[pair.b]}{in_words(part)}: {verdict}"
        yield (
            f"  %{measure.upper()} {pair.rate_a:.2f} against {pair.rate_b:.2f}, difference "
            f"{pair.difference:+.2f} (95 % interval {pair.test.low:+.2f} to {pair.test.high:+.2f})"
        )
        ranks = f"{_ps(pair.wilcoxon)}; {pair.differing} of the pairs differ"
        if pair.crossed:
            yield f"  {_ps(pair.crossed)}"
            ranks = f"Wilcoxon's test, of the test speech only: {ranks}"
        lines = ranks, pair.explanation, *_left_out(pair)
        yield from (f"  {line}" for line in lines if line)
    if runs == 1:
        yield "\nThis holds for these trainings only. Give several runs of each, as NAME=HYP,HYP."
    if is_noisy and not widest.noises:
        yield "\nThis holds for these recordings of noise only. --utt2noise tests over them."


def _left_out(pair: Comparison) -> Iterator[str]:
    unit = pair.test.unit
    if pair.missing:
        yield (
            f"Left out, for want of a hypothesis: {pair.missing:,} of the utterances. The verdict "
            f"holds for the rest only (n = {pair.test.n}), which may be the easier ones."
        )
    if pair.wordless:
        yield f"Not tested, for want of reference words: {pair.wordless:,} of the {unit}s."


def _ps(test: PairedTest) -> str:
    return f"{format_p(test.p)}, adjusted {format_p(test.p_adjusted)}"


def comparison_records(compared: Compared) -> Iterator[dict[str, Any]]:
    names, measure, *_ = compared
    for part, pair in compared.labelled():
        ranks, figures = pair.wilcoxon, pair.figures()
        yield {
            "a": names[pair.a],
            "b": names[pair.b],
            **part,
            f"{measure}_a": pair.rate_a,
            f"{measure}_b": pair.rate_b,
            "difference": pair.difference,
            "interval": [ranks.low, ranks.high],
            "p": ranks.p,
            "p_adjusted": ranks.p_adjusted,
            "better": None if pair.winner is None else names[pair.winner],
            "unit": ranks.unit,
            "n": ranks.n,
            "differing": pair.differing,
            "verdict": pair.outcome(),
            **{name: figures.get(name) for name in NEWER_FIGURES},
            "missing": pair.missing,
            **{name: figures.get(name) for name in ("n_noises", *NEEDED.values())},
        }
