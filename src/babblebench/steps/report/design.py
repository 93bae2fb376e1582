"""A recipe's design, as its audio and its noises show it: what was done, and what is amiss."""

import functools
import io
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import redirect_stderr, suppress
from itertools import product, starmap
from pathlib import Path

from babblebench.errors import InputError
from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.utterance import CLEAN, Utterance
from babblebench.noise.settings import Mixing
from babblebench.noise.sources import Noise, Stretch
from babblebench.noise.tracks import noise_samples
from babblebench.recipe.grid import Grid
from babblebench.recipe.normaliser import NormaliserSettings
from babblebench.report.abstract import Conditions, EnhancerFacts, RecogniserFacts, Study
from babblebench.scoring.design import (
    AUDIO,
    NOISE,
    Check,
    check_audio,
    check_noise,
    check_unseen_speakers,
)
from babblebench.scoring.normalisers import AUTO, fitting_normaliser
from babblebench.scoring.overlap import NOISE_RATE, Waveforms, shares_a_stretch
from babblebench.scoring.selection import distinct
from babblebench.steps.audio import AudioReader, by_recording
from babblebench.steps.report.banks import shared_recordings
from babblebench.support.arrays import Floats
from babblebench.support.audio import audio_info
from babblebench.support.axes import DataSet

NoiseCut = tuple[str, Stretch]
"""A noise's name, and the part of it that a set draws on."""
Split = tuple[list[Utterance], list[Utterance]]
"""The training and the test speech of one fold, before mixing."""


def read_splits(grid: Grid) -> list[Split]:
    """None at all if the speech is no longer there."""

    def speech(sets: Sequence[DataSet], fold: str) -> list[Utterance]:
        folders = dict.fromkeys(grid.speech_folder(data, fold).resolve() for data in sets)
        found = (each for folder in folders for each in read_data_dir(folder).utterances)
        return sorted(dict.fromkeys(found), key=by_recording)

    try:
        return [
            (speech(_trained_on(grid), f), speech(grid.recipe.test_sets, f)) for f in grid.folds
        ]
    except (InputError, OSError):
        return []


def check_data(grid: Grid, splits: Sequence[Split]) -> Iterator[Check]:
    if splits and grid.recipe.trains:
        yield _audio_check(splits)
        speakers = _speakers(utterance for _, test in splits for utterance in test)
        yield check_unseen_speakers(_shared_speakers(splits), len(speakers))
    elif grid.recipe.trains:
        yield Check(AUDIO, "not checked", "The unmixed speech is not in the working folder.")
    yield from check_noises_apart(grid)


def check_noises_apart(grid: Grid) -> Iterator[Check]:
    try:
        yield from _noise_check(grid)
    except (InputError, OSError):
        yield Check(NOISE, "not checked", "A noise can no longer be read.")


def read_study(grid: Grid, splits: Sequence[Split]) -> Study:
    recipe, corpus = grid.recipe, grid.recipe.corpus.options
    trainings = []
    for training in recipe.trainings:
        mixing = grid.mixing(DataSet("train", training.name))
        noisy = [c for c in mixing.conditions if c.label != CLEAN] if mixing else []
        noises, snrs = distinct(c.label for c in noisy), [c.snr for c in noisy if c.snr is not None]
        trainings.append(Conditions(noises, snrs, mixing is None, training.share))
    speech = [utterance for training, _ in splits for utterance in training]
    size = len({utterance.origin.source for utterance in speech}), len(_speakers(speech))
    recognisers = (
        RecogniserFacts(name, each.described(), each.needs.training, recipe.tunes(each, training))
        for training in recipe.values_of("training")
        for name, each in recipe.recognisers_for(training)
    )
    return Study(
        corpus=f"the corpus {corpus.name}" if corpus.name else "our own recordings",
        training_size=size if speech else None,
        shared_speakers=len(_shared_speakers(splits)),
        folds=f"{corpus.folds} folds by {corpus.fold_by}" if corpus.folds else "",
        recognisers=list(dict.fromkeys(recognisers)),
        trainings=trainings,
        rooms=list(recipe.noise.rooms),
        enhancers=[
            EnhancerFacts(name, each.train, each.settings.chooses_keep)
            for name, each in recipe.enhancers.items()
            if each.settings.changes_audio
        ],
        normaliser=_normalisers(grid),
        aligner=recipe.aligner.name if recipe.aligner else "",
    )


def _normalisers(grid: Grid) -> str:
    """`auto` is named as what it chose for each test set."""
    if not (normaliser := grid.recipe.options.normaliser):
        return ""
    used = [normaliser]
    if normaliser.name == AUTO:
        with suppress(InputError, OSError):
            folders = starmap(grid.speech_folder, product(grid.recipe.test_sets, grid.folds))
            said = ((u.words or () for u in read_data_dir(each).utterances) for each in folders)
            used = [NormaliserSettings(name=name) for name in map(fitting_normaliser, said)]
    return " or, by test set, ".join(distinct(each.description for each in used))


def _trained_on(grid: Grid) -> list[DataSet]:
    used = {cell["training"] for cell in grid.cells}
    return [data for data in grid.recipe.training_sets if data.name in used]


def _speakers(utterances: Iterable[Utterance]) -> set[str]:
    return {utterance.origin.speaker for utterance in utterances if utterance.words != ()}


def _shared_speakers(splits: Sequence[Split]) -> set[str]:
    return {name for training, test in splits for name in _speakers(training) & _speakers(test)}


def _audio_check(splits: Sequence[Split]) -> Check:
    try:
        copies = dict(
            pair for split in splits for find in (_copies, _overlaps) for pair in find(*split)
        )
    except InputError:
        return Check(AUDIO, "not checked", "Some of the audio can no longer be read.")
    return check_audio(sorted(copies.items()), len({u.id for _, test in splits for u in test}))


def _copies(training: list[Utterance], test: list[Utterance]) -> Iterator[tuple[str, str]]:
    read = AudioReader(one_rate=False)
    known = Waveforms((utterance.id, read(utterance).samples) for utterance in test)
    for utterance in training:
        # A header's length rules out most of a large corpus unread.
        if (path := _whole_file(utterance)) is None or known.has_length(audio_info(path).length):
            yield from ((name, utterance.id) for name in known.copies_of(read(utterance).samples))


def _whole_file(utterance: Utterance) -> Path | None:
    recording, is_whole = utterance.recording, not utterance.start and utterance.end is None
    return recording.path if recording and recording.offset is None and is_whole else None


def _overlaps(training: list[Utterance], test: list[Utterance]) -> Iterator[tuple[str, str]]:
    """Segments of one recording, of which the shorter lies mostly within the other."""
    segments = defaultdict(list)
    for utterance in training:
        segments[utterance.recording and utterance.recording.entry].append(utterance)
    for tested in (utterance for utterance in test if utterance.recording):
        for trained in segments.get(tested.recording and tested.recording.entry, ()):
            starts, ends = zip(
                *((u.start, u.end or math.inf) for u in (tested, trained)), strict=True
            )
            if min(ends) - max(starts) >= min(ends[0] - starts[0], ends[1] - starts[1]) / 2:
                yield tested.id, trained.id


def _noise_check(grid: Grid) -> Iterator[Check]:
    options = grid.recipe.options
    cells = grid.cells if options.evaluate_on == "test" else []
    tuned_on = (grid.held_out(c) for c in cells if grid.dev_set(c) or grid.recipe.chooses_keep(c))
    trained, tuned, tested = (
        [each for each in map(grid.mixing, sets) if each and (each.noises or each.banks)]
        for sets in (_trained_on(grid), dict.fromkeys(tuned_on), grid.recipe.test_sets)
    )
    has_bank = any(each.banks for each in (*trained, *tuned, *tested))
    if tested and (trained or (tuned and has_bank)):
        shared = _shared_noises(_cuts(trained), _cuts(tested), options.seed)
        if has_bank:
            shared += shared_recordings(trained, tested)
            shared += [
                f"{n} in tuning" for n in shared_recordings(tuned, tested) if n not in shared
            ]
        yield check_noise(shared)


def _cuts(mixings: Iterable[Mixing]) -> dict[NoiseCut, Noise]:
    return {(name, each.stretch): noise for each in mixings for name, noise in each.noises.items()}


def _shared_noises(
    trained: dict[NoiseCut, Noise], tested: dict[NoiseCut, Noise], seed: int
) -> list[str]:
    """Our own noises are told apart by name. A user's files may loop, or repeat one another."""
    noises = trained | tested

    @functools.cache
    def samples(cut: NoiseCut) -> Floats:
        with redirect_stderr(io.StringIO()):  # Mixing has given these warnings already.
            return noise_samples(noises[cut], NOISE_RATE, cut[1], seed)

    def is_shared(test: NoiseCut, training: NoiseCut) -> bool:
        if noises[test].source == noises[training].source and test[1] == training[1]:
            return True
        are_own = noises[test].files() and noises[training].files()
        return bool(are_own) and shares_a_stretch(samples(test), samples(training))

    pairs = ((a[0], b[0]) for a, b in product(tested, trained) if is_shared(a, b))
    return [test if test == training else f"{test} as {training}" for test, training in pairs]
