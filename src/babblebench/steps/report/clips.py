"""The audio of a report's examples, and what the front-ends make of it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

from babblebench.errors import InputError
from babblebench.kaldi.datadir import read_data_dir
from babblebench.kaldi.utterance import CLEAN, Utterance
from babblebench.recipe.grid import Grid
from babblebench.report.clips import Clip, make_clips
from babblebench.scoring.mistakes import AlignedExample, Hearing
from babblebench.scoring.selection import distinct
from babblebench.steps.audio import AudioReader
from babblebench.steps.report.figures import tested_frontend
from babblebench.support.arrays import Floats
from babblebench.support.audio import Audio, read_audio
from babblebench.support.axes import DataSet
from babblebench.support.messages import warn_once

MAX_SECONDS = 10


def with_clips(
    grid: Grid, examples: Sequence[AlignedExample]
) -> list[tuple[AlignedExample, list[Clip]]]:
    """Each example with a clip for each hearing; with none, if the recipe or the audio says no."""

    @cache
    def utterances(folder: Path) -> dict[str, Utterance]:
        return {utterance.id: utterance for utterance in read_data_dir(folder).utterances}

    def heard(example: AlignedExample) -> tuple[AlignedExample, list[Clip]]:
        try:
            return _heard(grid, example, utterances)
        except InputError as error:
            warn_once(f"the report has no audio to listen to: {error}")
            return example, []

    return [heard(each) if grid.recipe.options.audio_examples else (each, []) for each in examples]


def _heard(
    grid: Grid, example: AlignedExample, utterances: Callable[[Path], dict[str, Utterance]]
) -> tuple[AlignedExample, list[Clip]]:
    last = example.hearings[-1]
    frontends = distinct(name for each in example.hearings for name in each.alignments if name)
    data, fold = DataSet.of("test", last.trial), last.trial["fold"]
    folder, unmixed = grid.data_folder(data, fold, grid.replicas[0]), grid.speech_folder(data, fold)
    if not folder.exists():  # Only the counts were kept.
        return example, []
    found = [utterances(folder).get(hearing.trial["utterance"]) for hearing in example.hearings]
    if example.hearings[0].trial["noise"] != CLEAN and grid.mixing(data) and unmixed.exists():
        # No system heard it clean, so it has no words.
        clean = Hearing({}, "before mixing", {name: [] for name in frontends})
        if source := utterances(unmixed).get(example.source):
            example, found = example._replace(hearings=[clean, *example.hearings]), [source, *found]
    if not all(found):
        raise InputError(f"{folder} does not hold the utterances that were scored.")
    read = AudioReader(one_rate=False)
    whole = [
        read_audio(hearing.clip) if hearing.clip else read(utterance)
        for hearing, utterance in zip(example.hearings, filter(None, found), strict=True)
    ]
    audios = [Audio(samples[: MAX_SECONDS * rate], rate) for samples, rate in whole]
    features: dict[str, list[Floats]] = {}
    for name in frontends:
        with suppress(
            InputError
        ):  # Its prior or its plug-in may be gone. The sound is still there.
            features[name] = _features(grid, name, fold, audios)
    is_cut = any(len(samples) > MAX_SECONDS * rate for samples, rate in whole)
    return example, make_clips(audios, features, is_cut=is_cut)


def _features(grid: Grid, name: str, fold: str, audios: Sequence[Audio]) -> list[Floats]:
    """Without their deltas."""
    frontend = tested_frontend(grid, name, fold)
    whole = [frontend(*audio) for audio in audios]
    return [each[:, : max(1, each.shape[1] // (1 + frontend.settings.deltas))] for each in whole]
