"""The recipe that `babblebench init` writes."""

import json
import os
import re
from collections import Counter
from importlib.resources import files
from pathlib import Path

from babblebench.errors import InputError, raise_faults
from babblebench.recipe.names import require_known
from babblebench.support.catalogue import catalogue
from babblebench.support.documents import Place
from babblebench.support.messages import warn
from babblebench.support.scripts import sentences_as_words

_PRETRAINED = "recogniser: {name: whisper, extends: pretrained, model: openai/whisper-tiny}"
_MOST_FOLDS = 4
_MOST_WHOLE_WORDS = 50
_FEWEST_REPEATS = 3


def write_starter(name: str, speech: Path | None = None, noise: str = "demo") -> Path:
    """With ``speech``, the recipe is fitted to those recordings and runs as it is."""
    path = Path(name)
    if path.is_dir():
        path /= "my-recipe.yaml"
    elif not path.suffix:
        path = path.with_suffix(".yaml")
    text = files(__package__).joinpath("starter.yaml").read_text(encoding="utf-8")
    require_known("noise protocol", [noise], catalogue("noise"), Place("--noise"))
    text = text.replace("\nnoise: demo", f"\nnoise: {noise}")
    if speech:
        text = _fitted(text, speech, path.resolve().parent)
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with path.open("x", encoding="utf-8") as stream:
            stream.write(text)
    except FileExistsError:
        raise InputError(f"{path}: exists already. Name another file.") from None
    return path


def _fitted(text: str, speech: Path, folder: Path) -> str:
    from babblebench.corpora.own import survey_source

    parts = {part: speech / part for part in ("train", "dev", "test") if (speech / part).is_dir()}
    if "test" not in parts:
        parts = {"train": speech}
    surveyed = parts.get("train") or parts["test"]
    listing = survey_source(surveyed)
    raise_faults(surveyed, listing.faults)
    corpus = [
        f"{part}: {json.dumps(os.path.relpath(source.resolve(), folder), ensure_ascii=False)}"
        for part, source in parts.items()
    ]
    if "test" not in parts:
        corpus += _folds(len({utterance.speaker for utterance in listing.utterances}))
    if "train" in parts:
        recogniser = _recogniser([utterance.words or () for utterance in listing.utterances])
    else:
        recogniser = f"{_PRETRAINED} # There is no train/."
        text = text.partition("\n# Each system gets the insertion penalty")[0]
    text = text.replace("train: data/train\n  test: data/test", "\n  ".join(corpus))
    return re.sub(r"(?m)^recogniser: .*", lambda _: recogniser, text)


def _folds(speakers: int) -> list[str]:
    if speakers < 2:
        return [f"folds: {_MOST_FOLDS}", "fold_by: utterance # There is only one speaker."]
    return [f"folds: {min(speakers, _MOST_FOLDS)} # Each speaker is tested once, and unseen."]


def _recogniser(transcripts: list[tuple[str, ...]]) -> str:
    from babblebench.decoding.language.lexicons import guess_source

    words = Counter(word for transcript in transcripts for word in transcript)
    if doubt := sentences_as_words(words):
        # A few commands, each said many times, can well be whole words to the recogniser.
        if len(words) > _MOST_WHOLE_WORDS or words.total() < _FEWEST_REPEATS * len(words):
            raise InputError(f"{doubt} Then give `init` the result.")
        warn(doubt)
    if len(words) > _MOST_WHOLE_WORDS:
        if guess_source(words)[0] == "spelling":
            return "recogniser: triphone\nlanguages: {words: {lexicon: spelling}}"
        return "recogniser: triphone"
    if all(len(transcript) == 1 for transcript in transcripts):
        return "recogniser: {extends: digits, search: {one_word: true}}"
    return "recogniser: digits"
