"""Reading references, and the hypotheses that answer them, in any format that we know."""

from bisect import bisect_right
from collections.abc import Mapping
from itertools import accumulate, pairwise
from pathlib import Path

from babblebench.errors import InputError, raise_faults
from babblebench.kaldi.alternations import Alternation, Text
from babblebench.kaldi.sctk import Format, TranscriptFile, read_transcript_file
from babblebench.kaldi.tables import read_transcripts
from babblebench.scoring.texts import check_lengths
from babblebench.support.messages import warn, warn_once
from babblebench.support.outputs import require_whole


def _read(path: Path, given: Format | None = None) -> TranscriptFile:
    """A file, or a folder that holds Kaldi's `text`."""
    if path.is_dir():
        require_whole(path)
        return read_transcript_file(path / "text", given or "kaldi")
    return read_transcript_file(path, given)


def read_reference(path: Path, given: Format | None = None) -> TranscriptFile:
    if not (reference := _read(path, given)).texts:
        raise InputError(f"{path}: lists no utterances. Write a line `id word word ...` for each.")
    check_lengths(reference.texts, path)
    return reference


def read_hypotheses(
    path: Path, reference: TranscriptFile, given: Format | None = None
) -> dict[str, Text]:
    texts = _matched(heard := _read(path, given), reference)
    if heard.format == "ctm" and reference.texts.keys() - texts.keys():
        warn(
            f"{path}: a recording or channel without a line is taken as missing. If nothing was "
            "heard in it, give it a line with the empty word: `recording channel 0 0 @`."
        )
    return texts


def _matched(heard: TranscriptFile, reference: TranscriptFile) -> dict[str, Text]:
    if reference.segments and heard.words:
        return _by_segment(heard, reference)
    if reference.words and heard.words:  # One may lack a channel that the other has.
        names = dict(zip(reference.words, reference.texts, strict=True))
        texts = zip(heard.words, heard.texts.values(), strict=True)
        return {names.get(channel, " channel ".join(channel)): text for channel, text in texts}
    if reference.segments and heard.texts and heard.texts.keys().isdisjoint(reference.texts):
        raise InputError(
            f"{heard.path}: has no word times, by which to match it with the segments of "
            f"{reference.path}. Give a ctm file."
        )
    return heard.texts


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
