"""Training a network by cross-entropy, so that a killed training goes on where it was."""

import hashlib
import math
import time
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch

from babblebench.decoding.network import batches
from babblebench.decoding.network.learner import Learner, without_denormals
from babblebench.decoding.network.model import Affine, Network, layer_shapes
from babblebench.decoding.network.schedule import Schedule
from babblebench.decoding.network.settings import TdnnSettings
from babblebench.decoding.recognisers import Labelled, Supervision
from babblebench.errors import InputError
from babblebench.support.messages import note, progress
from babblebench.support.seeds import seeded

CHECKPOINT_SECONDS = 30.0
_CHECKPOINT_FORMAT = 1


@without_denormals()
def train_network(
    settings: TdnnSettings, supervision: Supervision, pdfs: int, seed: int, journal: Path
) -> Network:
    survey = batches.Survey.of(supervision, pdfs)
    sizes, dev = settings.sized_for(survey.frames), batches.dev_sample(supervision.dev)
    shapes = list(layer_shapes(survey.window, sizes.units, settings.layers, pdfs))
    learner = Learner(_first_layers(shapes, survey, seed), sizes)
    schedule = Schedule(sizes.epochs)
    note(
        f"{survey.frames:,} frames; {sizes.units} units, {sum(map(math.prod, shapes)):,} weights; "
        f"up to {sizes.epochs} epochs on {learner.device}{' in bfloat16' * learner.in_bfloat16}"
    )
    checkpoint = _Checkpoint(journal, _digest(settings, survey, dev, seed), learner, schedule)
    piles, done = batches.count_piles(survey, len(supervision.train)), checkpoint.restore()
    if done:
        note(f"Going on from an interrupted training, after {done / piles:.3g} epochs.")

    while (epoch := done // piles) < schedule.epochs:
        order = np.array_split(seeded(seed, epoch).permutation(len(supervision.train)), piles)
        losses = []
        for pile in progress(order[done % piles :], f"epoch {epoch + 1}"):
            utterances = (supervision.train[number] for number in pile.tolist())
            rng = seeded(seed, "pile", done)
            own = batches.training_batches(utterances, survey.window, settings, sizes.batch, rng)
            for step, batch in enumerate(own):
                now = (done + (step + 0.5) / len(own)) / piles
                losses.append(learner.learn(batch, schedule.share(now)))
            if not math.isfinite(sum(losses)):
                raise InputError("the network's weights grew without bound. Lower `learning_rate`.")
            done += 1
            if dev and not done % piles:
                schedule.accuracies.append(
                    learner.accuracy(batches.dev_batches(dev, survey.window))
                )
            checkpoint.save_when_due(done)
        on_dev = f"; {100 * schedule.accuracies[-1]:.1f} % of dev frames right" if dev else ""
        note(f"epoch {epoch + 1} of {schedule.epochs}: cross-entropy {np.mean(losses):.3f}{on_dev}")
    return Network(survey.window, learner.layers, survey.log_priors)


def _first_layers(
    shapes: Sequence[tuple[int, int]], survey: batches.Survey, seed: int
) -> Iterator[Affine]:
    """Random hidden layers, and outputs that are the priors."""
    rng = seeded(seed, "weights")
    for outputs, inputs in shapes[:-1]:
        weights = rng.standard_normal((outputs, inputs), np.float32) / math.sqrt(inputs)
        yield Affine(weights, np.zeros(outputs, np.float32))
    unseen = -np.log(np.float32(survey.frames))
    priors = np.where(survey.log_priors < 0, survey.log_priors, unseen)
    yield Affine(np.zeros(shapes[-1], np.float32), priors)


def _digest(
    settings: TdnnSettings, survey: batches.Survey, dev: Sequence[Labelled], seed: int
) -> str:
    """Of all that decides the weights."""
    chosen = settings.model_dump_json(exclude={"search", "parent"})
    given = (_CHECKPOINT_FORMAT, torch.__version__, chosen, seed, survey.digest, survey.window.rate)
    digest = hashlib.sha256(repr(given).encode())
    for features, labels in dev:
        digest.update(features.tobytes() + labels.tobytes())
    return digest.hexdigest()


@dataclass
class _Checkpoint:
    path: Path
    digest: str
    learner: Learner
    schedule: Schedule

    def __post_init__(self) -> None:
        self._saved_at = time.monotonic()

    def restore(self) -> int:
        """The piles that an earlier attempt at the same training had learnt from."""
        damage = OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile
        with suppress(*damage), self.path.open("rb") as stream:
            saved = dict(np.load(stream, allow_pickle=False))
            if saved["digest"] == self.digest:
                self.learner.restore(saved)
                self.schedule.accuracies = saved["accuracies"].tolist()
                return int(saved["piles"])
        return 0

    def save_when_due(self, piles: int) -> None:
        if time.monotonic() - self._saved_at < CHECKPOINT_SECONDS:
            return
        own = {"digest": self.digest, "piles": piles, "accuracies": self.schedule.accuracies}
        saved = self.learner.state() | {name: np.array(value) for name, value in own.items()}
        with (draft := self.path.with_suffix(".draft")).open("wb") as stream:
            np.savez(stream, allow_pickle=False, **saved)
        draft.replace(self.path)
        self._saved_at = time.monotonic()
