"""Recognising the utterances of a data directory."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, cast

import numpy as np

from babblebench.decoding.recognisers import FeatureRecogniser, Recogniser, Words
from babblebench.decoding.settings import SearchSettings
from babblebench.errors import InputError, some
from babblebench.kaldi.archive import read_matrix
from babblebench.kaldi.datadir import DataDir, read_data_dir
from babblebench.kaldi.tables import write_table
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.decode.kaldi_features import fed_as_in_kaldi
from babblebench.steps.decode.models import hears_audio, trained_elsewhere
from babblebench.steps.decode.setup import DecodingSetup, Grammar, set_up
from babblebench.steps.decode.vocabulary import write_vocabulary
from babblebench.steps.speakers import by_speaker
from babblebench.support.arrays import Float32
from babblebench.support.messages import note, progress
from babblebench.support.outputs import JOURNAL, output_folder
from babblebench.support.parallel import OnDemand, Shard, ordered_map
from babblebench.support.text import write_lines

_BATCH = 8
"""Utterances that a thread takes at a time: a digit costs less to recognise than to hand over."""


class Listener(NamedTuple):
    """A recogniser, and how to read what it hears of an utterance."""

    recogniser: Recogniser[Any]
    read: Callable[[Utterance], Any]


def decode(
    model: Path,
    data: Path,
    out: Path,
    grammar: Grammar | None = None,
    assignments: Sequence[str] = (),
    *,
    shard: Shard | None = None,
    threads: int = 1,
) -> None:
    """Write `text`, with a line for every utterance, the vocabulary and the settings used."""
    grammar, outsider = grammar or Grammar(), trained_elsewhere(model, assignments)
    if outsider and grammar.options:
        raise InputError(f"{model}: takes no language model. Drop {grammar.options[0]}.")
    directory = read_data_dir(data) if outsider else read_speech(data, model)
    with output_folder(out, inputs=[model, data, *grammar.paths]) as output:
        if outsider:
            from babblebench.steps.decode.resumption import transcribe_all

            ours = directory.utterances[_turns(shard)]
            text = transcribe_all(outsider, directory, ours, output.final / JOURNAL, threads)
            write_lines(output.staging / "recogniser.yaml", outsider.as_yaml().splitlines())
        else:
            setup = set_up(model, grammar, assignments)
            listener = listener_for(setup, model, directory)
            found = recognise_all(listener, directory.utterances, [setup.settings], threads, shard)
            text = {utterance.id: " ".join(words) for utterance, (words,) in found}
            if (vocabulary := listener.recogniser.vocabulary) is not None:
                write_vocabulary(output.staging, vocabulary)
            write_lines(output.staging / "search.yaml", setup.settings.as_yaml().splitlines())
        write_table(output.staging / "text", text.items())
    silent = [key for key, words in text.items() if not words]
    remark = f"; no word was heard in {len(silent):,}: {some(silent)}" if silent else ""
    note(f"{out / 'text'}: {len(text):,} utterances{remark}")


def read_speech(data: Path, model: Path) -> DataDir:
    """A data directory that has what the model hears."""
    directory = read_data_dir(data)
    if hears_audio(model):
        directory.require_audio()
    else:
        directory.require_features()
    return directory


def listener_for(setup: DecodingSetup, model: Path, directory: DataDir) -> Listener:
    if hears_audio(model):
        from babblebench.steps.audio import open_audio

        return Listener(setup.recogniser(), open_audio(directory))
    bare = cast(FeatureRecogniser, setup.recogniser())
    recogniser = fed_as_in_kaldi(bare, model, directory.path, directory.utterances)
    return Listener(recogniser, partial(read_features, dimension=recogniser.input_dimension))


def recognise_all(
    listener: Listener,
    utterances: Sequence[Utterance],
    weights: Sequence[SearchSettings],
    threads: int,
    shard: Shard | None = None,
) -> Iterator[tuple[Utterance, list[Words]]]:
    """Each utterance of the shard with its hypothesis at each of ``weights``."""
    recogniser, read = listener

    def recognise(batch: Sequence[Utterance]) -> list[tuple[Utterance, list[Words]]]:
        return list(zip(batch, recogniser.recognise(OnDemand(read, batch), weights), strict=True))

    turns = _turns(shard)
    if recogniser.adapts:
        batches = by_speaker(utterances)[turns]
    else:
        ours = utterances[turns]
        batches = [ours[at : at + _BATCH] for at in range(0, len(ours), _BATCH)]
    for results in progress(ordered_map(recognise, batches, threads), "decoding", len(batches)):
        yield from results


def _turns(shard: Shard | None) -> slice:
    """Taking turns gives every shard its share of the noisy, and so slow, utterances."""
    return slice(shard.number - 1, None, shard.total) if shard else slice(None)


def read_features(utterance: Utterance, dimension: int) -> Float32:
    assert utterance.features is not None
    matrix = read_matrix(utterance.features, utterance.id)
    place = f"{utterance.features.path}: '{utterance.id}'"
    if not matrix.size:
        return np.empty((0, dimension), np.float32)
    if matrix.shape[1] != dimension:
        raise InputError(
            f"{place} has {matrix.shape[1]} dimensions, and the model takes {dimension}. Extract "
            "it with the front-end that the model was trained on, without --static."
        )
    with np.errstate(over="ignore"):
        features = np.require(matrix, np.float32, ["C", "W", "A"])
    if not np.isfinite(features).all():
        raise InputError(f"{place} holds a number that is not finite. Extract it again.")
    return features
