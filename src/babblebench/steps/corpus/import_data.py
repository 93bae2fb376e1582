"""Turning a user's own speech into a checked, tidy data directory. The audio stays where it is."""

import re
from dataclasses import replace
from pathlib import Path

from babblebench.corpora.prepared import AudioFolder
from babblebench.errors import InputError, raise_faults, some
from babblebench.kaldi.datadir import copy_frame_shift
from babblebench.kaldi.datadir_writer import write_data_dir
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.corpus.validate import examine, rate_faults, warn_of_spelling
from babblebench.support.audio import read_audio
from babblebench.support.audio_formats.encodings import RawFormat, with_header
from babblebench.support.messages import note, warn
from babblebench.support.outputs import Output, output_folder
from babblebench.support.scripts import characters
from babblebench.support.spelling import is_turkic, plain_words


def import_data(
    source: Path,
    out: Path,
    *,
    raw: RawFormat | None = None,
    normalise: bool = False,
    by_character: bool = False,
    threads: int = 1,
) -> None:
    """``raw`` is the format of any files without a header, which Kaldi needs as WAV copies."""
    examination = examine(source, raw=raw, threads=threads)
    raise_faults(source, examination.faults)
    utterances = examination.listing.utterances
    turkic = normalise and is_turkic(word for u in utterances for word in u.words or ())
    for at, utterance in enumerate(utterances):
        if words := utterance.words:
            words = plain_words(words, turkic=turkic) if normalise else words
            utterances[at] = replace(utterance, words=characters(words) if by_character else words)
    warn_of_spelling(utterances)
    files = {file for u in utterances for file in u.files}
    if unfit := [repr(str(file)) for file in sorted(files) if not _fits_a_table(file)]:
        raise InputError(f"{source}: no Kaldi table can hold the names {some(unfit)}. Rename them.")
    for fault in rate_faults(examination):  # `subset --rate` can still mend these.
        warn(fault)
    _warn_of_speakers(utterances)
    with output_folder(out, inputs=[source, *{file.parent for file in files}]) as output:
        write_data_dir(
            output.staging, _with_headers(utterances, raw, output) if raw else utterances
        )
        copy_frame_shift(source, output.staging)
    note(f"Wrote {out}: {examination}.")


def _with_headers(utterances: list[Utterance], raw: RawFormat, output: Output) -> list[Utterance]:
    folder, copies = AudioFolder(output), {}
    for recording in dict.fromkeys(u.recording for u in utterances):
        if recording and recording.path and recording.offset is None:
            file = with_header(recording.path, raw)
            if isinstance(file, bytes):
                samples, rate = audio = read_audio(file)
                copies[recording] = folder.write(recording.id, audio), len(samples) / rate
    if not copies:
        warn("a rate is given for headerless audio, but every file has a header of its own.")
    # `segments` needs each end, and a copy cannot be measured until the folder is finished.
    has_segments = any(u.start or u.end for u in utterances)

    def copied(utterance: Utterance) -> Utterance:
        if utterance.recording not in copies:
            return utterance
        recording, seconds = copies[utterance.recording]
        end = utterance.end or (seconds if has_segments else None)
        return replace(utterance, recording=recording, end=end)

    return list(map(copied, utterances))


def _fits_a_table(file: Path) -> bool:
    """A line break or stray byte would spoil the table, and a last `|` would make a command."""
    return not re.search(r"[\n\r\ud800-\udfff]|[\s|]\Z", str(file))


def _warn_of_speakers(utterances: list[Utterance]) -> None:
    if len(utterances) > 1 and all(u.speaker == u.id for u in utterances):
        warn("no speakers are named, so each utterance counts as a speaker of its own.")
    unknown = sorted({u.speaker for u in utterances if not u.gender})
    if unknown and any(u.gender for u in utterances):
        warn(f"spk2gender is left out, since Kaldi needs f or m for {some(unknown)} too.")
