"""Recognisers of isolated words, trained with hmmlearn: `discrete` and `isolated`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from babblebench.decoding.recognisers import Example, Recogniser
    from babblebench.decoding.settings import RecogniserSettings


def train(
    settings: RecogniserSettings,
    examples: Callable[[], Iterator[Example]],
    folder: Path,
    *,
    threads: int = 1,
) -> None:
    """Train a model for each word and write them into ``folder``."""
    from babblebench.decoding.words.training import train_word_models

    train_word_models(settings, examples(), threads=threads).save(folder)


def load(folder: Path) -> Recogniser:
    from babblebench.decoding.words.models import WordModels

    return WordModels.load(folder)
