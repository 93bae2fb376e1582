"""Speaker-adapted training: the stages of `triphone`, then one more on transformed frames."""

from dataclasses import replace

from babblebench.decoding.model import AcousticModel, Adaptation
from babblebench.decoding.recognisers import TrainingJob
from babblebench.decoding.settings import SatSettings, Stage
from babblebench.decoding.training.adapted import AdaptedSet
from babblebench.decoding.training.triphones import (
    model_sizes,
    refined,
    tied,
    train_stages,
    with_durations,
)
from babblebench.support.messages import note, warn


def train_sat(settings: SatSettings, job: TrainingJob) -> AcousticModel:
    model, aligned = train_stages(settings, job.lexicon, job.examples, job.threads)
    adapted = AdaptedSet(aligned, job.speakers, settings.adaptation)
    adapted.realign(model)
    adapted.adapt(model)
    pdfs, gaussians = model_sizes(settings, adapted.speech.num_frames)
    stage = Stage(kind="triphones", passes=settings.adapted_passes)
    model = tied(settings, model, adapted, pdfs)
    model = refined(settings, model, adapted, stage, gaussians, adapted.adapt)
    model = with_durations(settings, model, adapted)
    _report(adapted)
    unadapted = adapted.unadapted_gmms(model, settings)
    return replace(model, adaptation=Adaptation(unadapted, settings.adaptation))


def _report(adapted: AdaptedSet) -> None:
    found, speakers = len(adapted.transforms), len(adapted.frames_by_speaker)
    note(f"transforms for {found:,} of {speakers:,} speakers")
    if 2 * found < speakers:
        warn(
            "most speakers say too little for a transform, so adaptation can do little. Does "
            "utt2spk name the speakers? Each noise condition makes a speaker of its own."
        )
