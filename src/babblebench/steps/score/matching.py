"""Finding each reference's hypothesis where the two files do not name utterances alike."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from babblebench.errors import InputError
from babblebench.kaldi.alternations import Text
from babblebench.kaldi.sctk import TranscriptFile, parse_transcripts
from babblebench.kaldi.tables import read_table
from babblebench.support.messages import warn

_SUFFIX = re.compile(r"(?i)(\.(wav|flac|mp3|mp4|m4a|ogg|opus|sph|webm|aac|aiff?|wma|raw))?:?(@|$)")


def settled(
    reference: TranscriptFile, hypotheses: Sequence[TranscriptFile]
) -> tuple[TranscriptFile, list[TranscriptFile]]:
    """Lines that begin with a word may have ids after all. The other side tells."""
    if firsts := _first_words(reference):
        named = {key for each in hypotheses if not _first_words(each) for key in each.texts}
        doubtful = [_first_words(each) for each in hypotheses if each.is_guessed]
        are_distinct = all(len(set(each)) == len(each) for each in (firsts, *doubtful))
        later = {str(word).lower() for text in reference.texts.values() for word in text[1:]}
        are_apart = later and later.isdisjoint(w.lower() for w in firsts if not w.isdecimal())
        agree = doubtful and all(set(each) <= set(firsts) for each in doubtful)
        if any(each.format == "kaldi" for each in hypotheses) and not named.isdisjoint(firsts):
            reference = _with_ids(reference)
        elif agree and are_distinct and are_apart:
            warn(
                f"{reference.path}: the first word of each line, such as '{firsts[0]}', is taken "
                "as its id. If the lines have no ids, give --ref-format lines."
            )
            reference = _with_ids(reference)
        elif doubtful:
            warn(
                f"{reference.path}: its lines seem to have no ids, so they are paired in order. "
                "Give --ref-format lines to confirm it, or --ref-format kaldi."
            )
    ids = set() if reference.format in ("lines", "txt") else set(reference.texts)
    return reference, [
        each if ids.isdisjoint(_first_words(each)) else _with_ids(each) for each in hypotheses
    ]


def by_order(heard: TranscriptFile, reference: TranscriptFile) -> dict[str, Text]:
    """For a side without ids. A blank line is an empty transcript, but for those at the end."""
    if reference.format != "lines" and len(reference.texts) == 1:
        return dict.fromkeys(reference.texts, joined(heard))
    for file, other, flag in ((heard, reference, "hyp"), (reference, heard, "ref")):
        if other.format != "lines" and not file.is_named:
            raise InputError(
                f"{file.path}: has no ids, or none that {other.path} has. Begin each line with "
                f"its id; or, if both are in the same order, give --{flag}-format lines."
            )
    keys, texts = list(reference.texts), heard.texts
    if heard.format != "lines":
        texts = {str(number): text for number, text in enumerate(texts.values(), 1)}
    sizes = reference.size or len(keys), heard.size or len(texts)
    last = max((int(number) for number, text in texts.items() if text), default=0)
    if len(keys) > sizes[1] or last > sizes[0]:
        raise InputError(
            f"{heard.path}: has {sizes[1]:,} transcripts, but {reference.path} has {len(keys):,}. "
            "Without ids they must match line for line, with a blank line for an empty one. "
            "If each file is of one recording, name the format `txt` for both."
        )
    keys += map(str, range(len(keys) + 1, last + 1))
    return {key: texts[str(at)] for at, key in enumerate(keys, 1) if str(at) in texts}


def by_name(heard: TranscriptFile, reference: TranscriptFile) -> dict[str, Text]:
    """Failing the same ids: by the audio file, with or without its folder and suffix."""
    if not heard.texts or not heard.texts.keys().isdisjoint(reference.texts):
        return heard.texts
    for ours, theirs in product(_namings(_with_audio(reference)), list(_namings(heard))):
        if not ours.keys().isdisjoint(theirs):
            return {ours.get(name, key): heard.texts[key] for name, key in theirs.items()}
    recordings: dict[str, Text] = {}
    for key, text in heard.texts.items() if heard.audio else ():
        recordings[heard.audio[key]] = recordings.get(heard.audio[key], ()) + text
    if 0 < len(recordings) < len(heard.texts):  # Its rows are segments or words of those.
        return by_name(replace(heard, texts=recordings, audio={}), reference)
    return heard.texts


def joined(file: TranscriptFile) -> Text:
    return tuple(word for text in file.texts.values() for word in text)


def _first_words(file: TranscriptFile) -> list[str]:
    return [str(text[0]) for text in file.texts.values() if text] if file.is_guessed else []


def _with_ids(file: TranscriptFile) -> TranscriptFile:
    lines = [(int(number), " ".join(map(str, text))) for number, text in file.texts.items()]
    return parse_transcripts(file.path, lines, "kaldi")


def _with_audio(reference: TranscriptFile) -> TranscriptFile:
    table = reference.path.with_name("wav.scp")
    if reference.audio or not table.is_file():
        return reference
    return replace(reference, audio={k: entry.value for k, entry in read_table(table, []).items()})


def _namings(file: TranscriptFile) -> Iterator[dict[str, str]]:
    """From a name to the id, in each way of naming that tells all utterances apart."""
    for names, depth in product((file.audio, {}), (0, 2, 1)):
        found = {
            "-".join(re.split(r"[/\\]", _SUFFIX.sub(r"\3", names.get(key, key)))[-depth:]): key
            for key in file.texts
        }
        if len(found) == len(file.texts):
            yield found
