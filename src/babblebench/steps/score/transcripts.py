"""Reading references, and the hypotheses that answer them, in any format that we know."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from pathlib import Path

from babblebench.errors import InputError, raise_faults
from babblebench.kaldi.alternations import Alternation, Text
from babblebench.kaldi.sctk import Format, TranscriptFile
from babblebench.kaldi.tables import read_transcripts
from babblebench.scoring.texts import check_lengths
from babblebench.steps.score.formats import read_any
from babblebench.steps.score.matching import by_name, by_order, joined, settled
from babblebench.support.messages import warn, warn_once

Formats = tuple[Format | None, Format | None]
"""Of the reference and of the hypotheses, where the user names them."""


def read_both(
    reference: Path, hypotheses: Sequence[Path], formats: Formats = (None, None)
) -> tuple[TranscriptFile, list[dict[str, Text]]]:
    """The reference, and each file of hypotheses under the reference's ids."""
    said = read_any(reference, "reference", formats[0])
    said, heard = settled(said, [read_any(path, "hypothesis", formats[1]) for path in hypotheses])
    while said.format == "lines" and said.texts and not said.texts[str(len(said.texts))]:
        said.texts.popitem()
    if not said.texts:
        raise InputError(
            f"{reference}: lists no utterances. Write a line `id word word ...` for each."
        )
    if said.format == "lines" and all(each.format == "txt" for each in heard):
        said = TranscriptFile(said.path, "txt", {said.path.stem: joined(said)})
    check_lengths(said.texts, reference)
    return said, [_answers(each, said) for each in heard]


def _answers(heard: TranscriptFile, reference: TranscriptFile) -> dict[str, Text]:
    texts = _matched(_with_recordings_of(reference, heard), reference)
    if heard.format == "ctm" and reference.texts.keys() - texts.keys():
        warn(
            f"{heard.path}: a recording or channel without a line is taken as missing. If nothing "
            "was heard in it, give it a line with the empty word: `recording channel 0 0 @`."
        )
    if heard.column and texts == reference.texts:
        warn(
            f"{heard.path}: its column '{heard.column}' is the reference, word for word. If the "
            f"hypotheses are in another, name it as {heard.path}:COLUMN."
        )
    return texts


def _with_recordings_of(reference: TranscriptFile, heard: TranscriptFile) -> TranscriptFile:
    """sclite does not mind the case of a recording's name."""
    known = {name for name, _ in reference.segments | reference.words}
    spelling = {name.lower(): name for name in known}
    words = {
        (name if name in known else spelling.get(name.lower(), name), channel): each
        for (name, channel), each in heard.words.items()
    }
    return replace(heard, words=words) if len(words) == len(heard.words) else heard


def _matched(heard: TranscriptFile, reference: TranscriptFile) -> dict[str, Text]:
    formats = heard.format, reference.format
    if not heard.texts:
        return {}
    if reference.segments and heard.words:
        return _by_segment(heard, reference)
    if reference.words and heard.words:  # One may lack a channel that the other has.
        names = dict(zip(reference.words, reference.texts, strict=True))
        texts = zip(heard.words, heard.texts.values(), strict=True)
        return {names.get(channel, " channel ".join(channel)): text for channel, text in texts}
    if "txt" in formats and len(heard.texts) == len(reference.texts) == 1:
        return dict.fromkeys(reference.texts, joined(heard))
    if "lines" in formats:
        return by_order(heard, reference)
    if (named := by_name(heard, reference)).keys().isdisjoint(reference.texts):
        if reference.segments:
            raise InputError(
                f"{heard.path}: has no word times, by which to match it with the segments of "
                f"{reference.path}. Give a ctm file."
            )
        if "txt" in formats:
            whole, other = (heard, reference) if heard.format == "txt" else (reference, heard)
            raise InputError(
                f"{whole.path}: is the transcript of one recording, but {other.path} has "
                f"{len(other.texts):,}. Name each such file after its id, and give their folder."
            )
    return named


def _by_segment(heard: TranscriptFile, reference: TranscriptFile) -> dict[str, Text]:
    """As sclite does: a word goes to the first segment that ends after its middle, or the last."""
    texts: dict[str, list[str | Alternation]] = {}
    for channel, words in heard.words.items():
        if not (segments := reference.segments.get(channel)):
            texts[" channel ".join(channel)] = []  # To be named as having no reference.
            continue
        if any(b.start < a.end - 0.1 and a.id and b.id for a, b in pairwise(segments)):
            warn_once(
                f"{reference.path}: segments of one channel overlap. A word in two goes to the "
                "first, so errors are overcounted there."
            )
        texts |= {segment.id: [] for segment in segments if segment.id}
        ends = list(accumulate((segment.end for segment in segments), max))
        for start, end, word in words:
            if key := segments[min(bisect_right(ends, (start + end) / 2), len(ends) - 1)].id:
                texts[key].append(word)
    if heard.words.keys().isdisjoint(reference.segments):
        theirs, ours = (" ".join(min(each)) for each in (heard.words, reference.segments))
        raise InputError(
            f"{heard.path}: none of its recordings and channels, such as '{theirs}', is in "
            f"{reference.path}, which has '{ours}'. Name them alike."
        )
    return {key: tuple(words) for key, words in texts.items()}


def sources_of(reference: TranscriptFile) -> dict[str, str] | None:
    """In a mixed directory, the utterance that each is a noisy copy of."""
    table = reference.path.with_name("utt2condition")
    return column_of(table, reference, 0) if table.is_file() else None


def speakers_of(reference: TranscriptFile, utt2spk: Path | None) -> Mapping[str, str] | None:
    """From ``utt2spk``, or else from the reference or its folder, if they tell."""
    conditions, own = map(reference.path.with_name, ("utt2condition", "utt2spk"))
    is_own = utt2spk is None or utt2spk.resolve() == own.resolve()
    if conditions.is_file() and is_own:  # Its utt2spk makes a speaker of each one in each noise.
        return column_of(conditions, reference, 1)
    if utt2spk is not None or (reference.path.name == "text" and own.is_file()):
        return column_of(utt2spk or own, reference, 0)
    if 1 < len(reference.speakers) == len(set(reference.speakers.values())):
        warn_once(
            f"{reference.path}: each utterance has a speaker of its own. If that is not so, "
            "verdicts hold for these speakers alone: name them with --utt2spk."
        )
    return reference.speakers or None


def column_of(table: Path, reference: TranscriptFile, at: int) -> dict[str, str]:
    rows = read_transcripts(table)
    missing = [key for key in sorted(reference.texts) if len(rows.get(key, ())) <= at]
    raise_faults(table, [f"{table}: has nothing for '{key}'. Add it." for key in missing])
    return {key: rows[key][at] for key in reference.texts}
