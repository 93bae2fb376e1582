"""Speaker-adapted training: the stages of `triphone`, then one more on transformed frames.

Last, each Gaussian gets an unadapted twin from its own frames as they were: Kaldi's `final.alimdl`.
Decoding searches with the twins, estimates each speaker's transform, and searches again.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import groupby

from babblebench.decoding.adaptation.fmllr import Adapter, FmllrStatistics, transformed
from babblebench.decoding.adaptation.settings import AdaptationSettings
from babblebench.decoding.gmm import Gmms
from babblebench.decoding.model import AcousticModel, Adaptation
from babblebench.decoding.recognisers import Example, TrainingJob
from babblebench.decoding.training.estimation import estimate_twins
from babblebench.decoding.training.settings import HmmSettings, SatSettings, TrainingStage
from babblebench.decoding.training.statistics import Moments, Posteriors, add_posteriors
from babblebench.decoding.training.training_set import Batch
from babblebench.decoding.training.triphones import (
    refined,
    tied,
    train_stages,
    with_durations,
)
from babblebench.decoding.training.viterbi import AlignedSet
from babblebench.support.arrays import Float64
from babblebench.support.messages import note, warn
from babblebench.support.parallel import ordered_map

_SPEAKER_FRAMES = 20_000
"""From this many to twice as many, evenly spread, are enough for a speaker's transform."""


class AdaptedSet(AlignedSet):
    """An aligned set that is read through the transform of each speaker."""

    def __init__(
        self, plain: AlignedSet, speakers: Mapping[str, int], settings: AdaptationSettings
    ) -> None:
        self.speech, self.graphs, self.alignments = plain.speech, plain.graphs, plain.alignments
        self.rotation, self._beam, self._threads = plain.rotation, plain._beam, plain._threads
        self._speakers, self._adaptation = speakers, settings
        self.transforms: dict[int, Float64] = {}
        """Only of the speakers who said enough."""
        self.frames_by_speaker = Counter[int]()
        for key, length in self.speech.lengths.items():
            self.frames_by_speaker[speakers[key]] += length

    def adapt(self, model: AcousticModel, unadapted: Gmms | None = None) -> AcousticModel:
        """Estimate every transform anew, from the latest alignment. The model stays as it is."""
        adapter = Adapter(model.gmms, unadapted or model.gmms, model.silence_pdfs, self._adaptation)

        def accumulate(number: int) -> list[tuple[int, int, FmllrStatistics]]:
            batch, found = AlignedSet.batch(self, number), []
            pdfs = self.alignments[number].frame_pdfs(model.tree)
            for speaker, run in self._runs(batch):
                if self.frames_by_speaker[speaker] < self._adaptation.min_frames:
                    continue
                stride = max(self.frames_by_speaker[speaker] // _SPEAKER_FRAMES, 1)
                some = slice(run.start, run.stop, stride)
                last = self.transforms.get(speaker)
                part = adapter.statistics(batch.frames[some], pdfs[some], last)
                found.append((speaker, run.stop - run.start, part))
            return found

        # Statistics are large, so a speaker's are used up as soon as they are complete.
        found, unheard = {}, self.frames_by_speaker.copy()
        waiting: dict[int, FmllrStatistics] = {}
        for parts in ordered_map(accumulate, range(len(self.graphs)), self._threads):
            for speaker, frames, part in parts:
                waiting[speaker] = waiting[speaker].plus(part) if speaker in waiting else part
                unheard[speaker] -= frames
                if not unheard[speaker]:
                    found[speaker] = adapter.transform(waiting.pop(speaker))
        self.transforms = {speaker: w for speaker, w in found.items() if w is not None}
        return model

    def unadapted_gmms(self, model: AcousticModel, settings: HmmSettings) -> Gmms:
        """Each Gaussian of the model again, from its own frames before they were transformed."""

        def accumulate(number: int) -> Moments:
            plain, part = AlignedSet.batch(self, number), Moments.zeros(*model.gmms.means.shape)
            certain = Posteriors.certain(self.alignments[number].frame_pdfs(model.tree))
            add_posteriors(part, model.gmms, self._adapted(plain).frames, certain, plain.frames)
            return part

        moments = Moments.zeros(*model.gmms.means.shape)
        for part in ordered_map(accumulate, range(len(self.graphs)), self._threads):
            moments.add(part)
        floor = settings.variance_floor * moments.overall_variance()
        return estimate_twins(model.gmms, moments, floor, smoothing=settings.variance_smoothing)

    def batch(self, number: int) -> Batch:
        return self._adapted(super().batch(number))

    def _adapted(self, batch: Batch) -> Batch:
        frames = batch.frames.copy()
        for speaker, run in self._runs(batch):
            if speaker in self.transforms:
                frames[run] = transformed(frames[run], self.transforms[speaker])
        return batch._replace(frames=frames)

    def _runs(self, batch: Batch) -> Iterator[tuple[int, slice]]:
        """Each run of one speaker's utterances, and its frames."""
        first = 0
        for speaker, keys in groupby(batch.ids, self._speakers.__getitem__):
            last = first + len(list(keys))
            yield speaker, slice(int(batch.bounds[first]), int(batch.bounds[last]))
            first = last


def train_sat(settings: SatSettings, job: TrainingJob[Example]) -> AcousticModel:
    model, aligned = train_stages(settings, job.lexicon, job.examples, job.alignment, job.threads)
    adapted = AdaptedSet(aligned, job.speakers, settings.adaptation)
    adapted.realign(model)
    adapted.adapt(model)
    pdfs, gaussians = _sizes(settings, adapted.speech.num_frames)
    stage = TrainingStage(kind="triphones", passes=settings.adapted_passes)
    model = tied(settings, model, adapted, pdfs)
    model = refined(settings, model, adapted, stage, gaussians, adapted.adapt)
    model = with_durations(settings, model, adapted)
    _report(adapted)
    unadapted = adapted.unadapted_gmms(model, settings)
    return replace(model, adaptation=Adaptation(unadapted, settings.adaptation))


def _sizes(settings: SatSettings, frames: int) -> tuple[int, int]:
    """Pdfs and Gaussians. With speakers' differences gone, the frames can support more pdfs.

    By default 512 and 4,000 for 42 minutes, 2,100 and 15,000 for 5 hours.
    """
    scale = frames / 250_000
    pdfs, gaussians = round(512 * scale**0.7), round(4000 * scale**0.65)
    return settings.pdfs or pdfs, settings.gaussians or gaussians


def _report(adapted: AdaptedSet) -> None:
    found, speakers = len(adapted.transforms), len(adapted.frames_by_speaker)
    note(f"transforms for {found:,} of {speakers:,} speakers")
    if 2 * found < speakers:
        warn(
            "most speakers say too little for a transform, so adaptation can do little. Does "
            "utt2spk name the speakers? Each noise condition makes a speaker of its own."
        )
