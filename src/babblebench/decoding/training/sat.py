"""Speaker-adapted training: the stages of `triphone`, then one more on transformed frames."""

from dataclasses import replace

from babblebench.decoding.model import AcousticModel, Adaptation
from babblebench.decoding.recognisers import Example, TrainingJob
from babblebench.decoding.training.adapted import AdaptedSet
from babblebench.decoding.training.settings import SatSettings, TrainingStage
from babblebench.decoding.training.triphones import (
    refined,
    tied,
    train_stages,
    with_durations,
)
from babblebench.support.messages import note, warn


def train_sat(settings: SatSettings, job: TrainingJob[Example]) -> AcousticModel:
    model, aligned = train_stages(settings, job.lexicon, job.examples, job.threads)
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
