"""The `align` step: when each word and phone of the transcripts is spoken."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from pathlib import Path

import numpy as np

from babblebench.decoding.hmms import UNKNOWN_WORD
from babblebench.decoding.language.lexicons import find_lexicon
from babblebench.decoding.model import AcousticModel
from babblebench.decoding.storage import load_model
from babblebench.decoding.training.alignment import Alignment
from babblebench.decoding.training.graphs import NO_WORD
from babblebench.decoding.training.inventory import Inventory
from babblebench.decoding.training.sat import AdaptedSet
from babblebench.decoding.training.training_set import Batch, TrainingSet
from babblebench.decoding.training.viterbi import AlignedSet
from babblebench.errors import InputError, some
from babblebench.kaldi.ctm import frame_shift
from babblebench.kaldi.datadir import DataDir
from babblebench.steps.speakers import speaker_numbers
from babblebench.steps.train.labels import PDFS, write_record
from babblebench.steps.train.models import input_files, read_examples, read_transcribed, word_counts
from babblebench.support.messages import note, warn
from babblebench.support.outputs import output_folder
from babblebench.support.text import write_lines

_BEAM = 300.0
"""The widest there is: speech to be aligned may be far from what the model was trained on."""


def align(
    model_folder: Path,
    data_folder: Path,
    out: Path,
    *,
    lexicon: str | Path | None = None,
    threads: int = 1,
) -> None:
    """Write words.ctm, phones.ctm, pdfs.txt, and the phones that are not speech."""
    data, shift = read_transcribed(data_folder), frame_shift(data_folder)
    model = _with_words_of(data, load_model(model_folder), lexicon)
    examples = (
        example._replace(features=model.transformed(example.features))
        for example in read_examples(data, model_dimension=model.input_dimension)
    )

    count = 0
    with (
        output_folder(out, inputs=[model_folder, *input_files(data)]) as output,
        (output.staging / "words.ctm").open("w", encoding="utf-8") as words,
        (output.staging / "phones.ctm").open("w", encoding="utf-8") as phones,
        (output.staging / PDFS).open("w", encoding="utf-8") as pdfs,
    ):
        speech = TrainingSet(Inventory.of(model).long_enough(examples))
        aligned = _aligned(model, speech, data, threads)
        for batch, alignment in zip(speech.batches, aligned.alignments, strict=True):
            count += len(batch.ids)
            for is_word, key, first, length, label in _spans(model, batch, alignment):
                line = f"{key} 1 {first * shift:.3f} {length * shift:.3f} {label}\n"
                (words if is_word else phones).write(line)
            frames = np.split(alignment.frame_pdfs(model.tree), batch.bounds[1:-1])
            for key, own in zip(batch.ids, frames, strict=True):
                print(key, " ".join(map(str, own.tolist())), file=pdfs)
        write_record(output.staging, model_folder, shift, model.gmms.num_pdfs)
        silences = (model.phones[phone] for phone in model.silence_phones)
        write_lines(output.staging / "silence_phones.txt", silences)
    note(f"{out}: {count:,} utterances aligned")


def _aligned(model: AcousticModel, speech: TrainingSet, data: DataDir, threads: int) -> AlignedSet:
    aligned = AlignedSet(speech, model, _BEAM, threads)
    if not model.adaptation:
        aligned.realign(model)
        return aligned
    unadapted, settings = model.adaptation
    adapted = AdaptedSet(aligned, speaker_numbers(data.utterances), settings)
    adapted.realign(replace(model, gmms=unadapted))
    adapted.adapt(model, unadapted)
    adapted.realign(model)
    return adapted


def _spans(
    model: AcousticModel, batch: Batch, alignment: Alignment
) -> Iterator[tuple[bool, str, int, int, str]]:
    """Whether each is a word; its utterance, first frame, length and label."""
    lengths = alignment.phone_lengths()
    firsts = np.cumsum(lengths) - lengths - batch.bounds[alignment.utterances]
    columns = alignment.utterances, alignment.words, alignment.phones, firsts, lengths
    rows = np.column_stack(columns).tolist()
    for (utterance, position), group in groupby(rows, key=lambda row: row[:2]):
        key, parts = batch.ids[utterance], [row[2:] for row in group]
        yield from ((False, key, first, size, model.base_phones[p]) for p, first, size in parts)
        if position != NO_WORD:
            word = batch.transcripts[utterance][position]
            yield True, key, parts[0][1], sum(size for _, _, size in parts), word


def _with_words_of(data: DataDir, model: AcousticModel, source: str | Path | None) -> AcousticModel:
    words, phones = word_counts(data), set(model.phones[1:])
    lexicon = dict(model.lexicon)
    for word, ways in model.in_own_phones(find_lexicon(source, words) if source else {}).items():
        if sayable := [way for way in ways if phones.issuperset(way.phones)]:
            lexicon[word] = sayable
    if missing := sorted(words.keys() - lexicon.keys()):
        fault = f"the model cannot say {len(missing)} words of {data.path / 'text'}"
        if UNKNOWN_WORD not in lexicon:
            raise InputError(f"{fault}: {some(missing)}. Train it on every word.")
        warn(f"{fault}, which are aligned as unknown: {some(missing)}. See --lexicon.")
    return replace(model, lexicon=lexicon)
