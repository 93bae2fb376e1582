"""From a flat start to tied-state cross-word triphones, in the stages that the settings list."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from babblebench.decoding.gmm import Gmms, as_frames
from babblebench.decoding.hmms import (
    MARKS,
    UNKNOWN_WORD,
    left_to_right,
    marked_lexicon,
    with_shortcuts,
)
from babblebench.decoding.model import AcousticModel
from babblebench.decoding.recognisers import Example, PhoneTimes
from babblebench.decoding.training.aligned_start import aligned_start
from babblebench.decoding.training.baum_welch import baum_welch, phone_graphs
from babblebench.decoding.training.estimation import MIN_COUNT, mixture_sizes, split_gaussians
from babblebench.decoding.training.inventory import Inventory, unused_name
from babblebench.decoding.training.projections import estimate_lda, static_columns
from babblebench.decoding.training.settings import SatSettings, TrainingStage, TriphoneSettings
from babblebench.decoding.training.statistics import Moments
from babblebench.decoding.training.training_set import TrainingSet
from babblebench.decoding.training.tying import cluster_questions, context_statistics, grow_tree
from babblebench.decoding.training.viterbi import AlignedSet
from babblebench.decoding.transform import MAX_TRANSFORMED, Transform, spliced
from babblebench.errors import InputError
from babblebench.kaldi.lexicon import Lexicon, Pronunciation, phones_of
from babblebench.support.arrays import Float32, Int32
from babblebench.support.messages import note

MAX_PHONES = 1000
_FIRST_PASSES, _FIRST_FRAMES = 4, 60_000
_TRANSFORM_PASSES = (1, 3, 5)
_GROWING_SHARE = 0.7
"""Of a stage's passes: the rest let the full mixtures settle."""
_LDA_FRAMES = 500_000
_FEW_WORDS = 1000
"""With few words a state foretells the frames far around it, so a longer context helps."""


def train_triphones(
    settings: TriphoneSettings,
    lexicon: Lexicon,
    examples: Iterable[Example],
    *,
    start: PhoneTimes | None = None,
    threads: int = 1,
) -> AcousticModel:
    return with_durations(settings, *train_stages(settings, lexicon, examples, start, threads))


def train_stages(
    settings: TriphoneSettings,
    lexicon: Lexicon,
    examples: Iterable[Example],
    start: PhoneTimes | None,
    threads: int,
) -> tuple[AcousticModel, AlignedSet]:
    """The model, and the speech of the last stage as its Gaussians see it."""
    inventory = _inventory(settings, lexicon)
    speech = TrainingSet(inventory.long_enough(examples))
    model = inventory.flat_model(settings, speech)
    _check_dimension(settings, model.gmms.dimension)
    if start:
        model = aligned_start(model, speech, start, settings)
    pdfs, gaussians = _sizes(settings, speech.num_frames)

    aligned, transform = None, None
    for stage in settings.stages:
        part = speech.shortest(stage.frames)
        if aligned is None or part is not aligned.speech:
            aligned = AlignedSet(part, model, settings.training_beam, threads)
        if stage.kind == "monophones":
            model = _first_passes(settings, model, part.thinned(_FIRST_FRAMES), threads)
        aligned.realign(model)
        if stage.transforms and settings.lda:
            transform = _lda(settings, model, aligned)
            speech = speech.transformed(transform)
            aligned.speech = speech.shortest(stage.frames)
        if stage.kind == "triphones":
            model = tied(settings, model, aligned, round(stage.size * pdfs))
        rotate = aligned.rotate if stage.transforms and settings.mllt else None
        model = refined(settings, model, aligned, stage, round(stage.size * gaussians), rotate)
        if aligned.rotation is not None:
            before = transform or Transform(np.eye(len(aligned.rotation)))
            transform = Transform(aligned.rotation @ before.matrix, before.splice)
            if stage is not settings.stages[-1]:
                speech = speech.transformed(Transform(aligned.rotation))

    assert aligned is not None, "there is always a stage"
    return replace(model, transform=transform), aligned


def _sizes(settings: TriphoneSettings, frames: int) -> tuple[int, int]:
    """Pdfs and Gaussians. By default 256 and 4,000 for 42 minutes, 1,600 and 11,000 for 5 hours."""
    scale = frames / 250_000
    return settings.pdfs or round(256 * scale**0.9), settings.gaussians or round(4000 * scale**0.5)


def with_durations(
    settings: TriphoneSettings, model: AcousticModel, aligned: AlignedSet
) -> AcousticModel:
    """With state durations, if the settings ask for them."""
    if not settings.durations:
        return model
    from babblebench.decoding.training.durations import estimate_durations

    aligned.realign(model)
    return replace(model, durations=estimate_durations(model, aligned.alignments))


def _first_passes(
    settings: TriphoneSettings, model: AcousticModel, speech: TrainingSet, threads: int
) -> AcousticModel:
    """Baum-Welch needs no first alignment. But no beam can prune flat models, so it is slow."""
    graphs = phone_graphs(model, speech)
    for _ in range(_FIRST_PASSES):
        model = baum_welch(model, speech, graphs, settings, threads=threads).model
    return model


def refined(
    settings: TriphoneSettings,
    model: AcousticModel,
    aligned: AlignedSet,
    stage: TrainingStage,
    gaussians: int,
    update_transform: Callable[[AcousticModel], AcousticModel] | None,
) -> AcousticModel:
    """Re-estimate, while the mixtures grow in equal steps."""
    first, growing = len(model.gmms.weights), max(round(_GROWING_SHARE * stage.passes), 1)
    for done in range(stage.passes):
        if done and done % stage.realign_every == 0:
            aligned.realign(model)
        if update_transform and done in _TRANSFORM_PASSES:
            model = update_transform(model)
        model, occupancies = aligned.reestimate(model, settings)
        if done < min(growing, stage.passes - 1):
            total = first + (gaussians - first) * (done + 1) // growing
            model = replace(
                model, gmms=split_gaussians(model.gmms, mixture_sizes(occupancies, total))
            )
    note(f"{stage.kind}: {model.gmms.num_pdfs:,} pdfs, {len(model.gmms.weights):,} Gaussians")
    return model


def tied(
    settings: TriphoneSettings, model: AcousticModel, aligned: AlignedSet, leaves: int
) -> AcousticModel:
    """A new tree, with one Gaussian a leaf."""
    labelled = aligned.map(lambda batch, alignment: (batch.frames, alignment))
    statistics = context_statistics(labelled, model.tree.roots.shape, model.silence_phones)
    everything = statistics.moments(model.tree, model.gmms.num_pdfs)
    variance = everything.overall_variance()
    floor = settings.variance_floor * variance
    bases = np.array(list(map(model.base_phones.index, model.base_phones)))
    questions = cluster_questions(statistics, bases, model.silence.edge, floor)
    states = [topology.num_states for topology in model.topologies]
    tree = grow_tree(statistics, questions, bases, states, leaves, floor)
    size = -int(min(tree.roots.min(), tree.nodes.min(initial=0)))
    moments: Moments = statistics.moments(tree, size)
    # A phone that was never heard gets the Gaussian of all frames.
    fed = moments.counts[:, None] >= MIN_COUNT
    means = np.where(fed, moments.means, everything.pooled().means)
    variances = np.where(fed, np.maximum(moments.variances, floor), variance)
    gmms = Gmms(np.arange(size + 1, dtype=np.int32), np.ones(size), means, variances)
    return replace(model, tree=tree, gmms=gmms)


def _lda(settings: TriphoneSettings, model: AcousticModel, aligned: AlignedSet) -> Transform:
    stride = -(-aligned.speech.num_frames // _LDA_FRAMES)
    span, width = 2 * settings.splice + 1, model.gmms.dimension
    with_deltas = settings.splice_deltas
    if with_deltas == "auto":
        said = (words for batch in aligned.speech.batches for words in batch.transcripts)
        with_deltas = len({word for words in said for word in words}) <= _FEW_WORDS
    seen = width if with_deltas else static_columns(aligned.speech.batches[0].frames)

    def labelled() -> Iterator[tuple[Float32, Int32]]:
        """An utterance at a time, since a spliced batch would be most of training's memory."""
        for batch, alignment in aligned.map(lambda *both: both):
            pdfs = alignment.frame_pdfs(model.tree)
            for first, last in pairwise(batch.bounds):
                wide = spliced(batch.frames[first:last, :seen], settings.splice)
                skip = -first % stride
                yield as_frames(wide[skip::stride]), pdfs[first + skip : last : stride].copy()

    matrix = estimate_lda(labelled(), model.gmms.num_pdfs, seen * span, settings.lda_dimension)
    # Columns of zeros for the rest, so that the model takes the features that it was given.
    by_frame = np.pad(matrix.reshape(-1, span, seen), ((0, 0), (0, 0), (0, width - seen)))
    return Transform(by_frame.reshape(len(matrix), -1), settings.splice)


def _check_dimension(settings: TriphoneSettings, dimension: int) -> None:
    if (settings.lda_dimension if settings.lda else dimension) <= MAX_TRANSFORMED:
        return
    remedy = f"at most {MAX_TRANSFORMED} dimensions. Set `lda: true` with a smaller `lda_dimension`"
    if isinstance(settings, SatSettings):
        raise InputError(f"fMLLR takes {remedy}.")
    if settings.mllt:
        raise InputError(f"MLLT takes {remedy}, or `mllt: false`.")


def _inventory(settings: TriphoneSettings, lexicon: Lexicon) -> Inventory:
    """The lexicon's phones, silence, and a phone for unknown words."""
    phones = phones_of(lexicon)
    if len(phones) > MAX_PHONES:
        raise InputError(
            f"the lexicon has {len(phones):,} different phones, and the limit is {MAX_PHONES:,}. "
            "Are its phones separated by spaces?"
        )
    silence = next((phone for phone in phones if phone.lower() == "sil"), "sil")
    unknown = lexicon.get(UNKNOWN_WORD) or [Pronunciation((unused_name("spn", phones),))]
    lexicon = lexicon | {UNKNOWN_WORD: unknown}
    speech = set(phones) - {silence, *(phone for way in unknown for phone in way.phones)}
    markable = speech if settings.word_positions else set()
    topologies = {silence: with_shortcuts(left_to_right(settings.silence_states))}
    for phone in phones_of(lexicon):
        for mark in MARKS if phone in markable else [""]:
            topologies.setdefault(phone + mark, left_to_right(settings.states))
    return Inventory(
        topologies, marked_lexicon(lexicon, markable, whole_words=True), silence, silence
    )
