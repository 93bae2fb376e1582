"""The `train` step: features and transcripts in, a model folder out."""

from collections import Counter
from pathlib import Path

from babblebench.decoding.language.lexicons import cmudict_lexicon, lexicon_for
from babblebench.decoding.settings import (
    DigitsSettings,
    HmmSettings,
    RecogniserSettings,
    TriphoneSettings,
)
from babblebench.errors import InputError
from babblebench.kaldi.datadir import DataDir
from babblebench.steps.train.examples import (
    input_files,
    read_examples,
    read_transcribed,
    word_counts,
)
from babblebench.support.messages import note
from babblebench.support.outputs import output_folder

_ENGLISH_SHARE = 0.8
"""Of the running words: text of which cmudict knows this much is taken for English."""


def train(
    data_dir: Path,
    out: Path,
    settings: RecogniserSettings,
    *,
    lexicon: str | Path | None = None,
    seed: int = 0,
    threads: int = 1,
) -> None:
    """``lexicon`` is a file, `cmudict` or `spelling`, for the recognisers that need one."""
    if lexicon and not settings.needs_lexicon:
        raise InputError(
            f"the recogniser '{settings.kind}' models whole words, and takes no lexicon. "
            "Leave out --lexicon, or use `--recogniser triphone`."
        )
    data = read_transcribed(data_dir)
    if not word_counts(data):
        raise InputError(f"{data_dir / 'text'}: holds no words. Write `id word word ...` lines.")
    inputs = [*input_files(data), *([Path(lexicon)] if lexicon else [])]
    with output_folder(out, inputs=inputs) as output:
        if isinstance(settings, HmmSettings):
            _train_hmms(data, output.staging, settings, lexicon, threads)
        else:
            from babblebench.decoding.words.training import train_word_models

            models = train_word_models(settings, read_examples(data), seed=seed, threads=threads)
            models.save(output.staging)
        (output.staging / "recogniser.yaml").write_text(settings.as_yaml(), encoding="utf-8")


def _train_hmms(
    data: DataDir, folder: Path, settings: HmmSettings, lexicon: str | Path | None, threads: int
) -> None:
    from babblebench.decoding.storage import save_model

    counts, examples = word_counts(data), read_examples(data)
    if isinstance(settings, DigitsSettings):
        from babblebench.decoding.training.digits import train_digits

        model = train_digits(settings, counts, examples, threads=threads)
    else:
        from babblebench.decoding.training.triphones import train_triphones

        assert isinstance(settings, TriphoneSettings)
        pronunciations = lexicon_for(counts, lexicon or _guess_source(counts))
        model = train_triphones(settings, pronunciations, examples, threads=threads)
    save_model(model, folder)


def _guess_source(counts: Counter[str]) -> str:
    share = sum(counts[word] for word in cmudict_lexicon(counts)) / counts.total()
    source = "cmudict" if share >= _ENGLISH_SHARE else "spelling"
    note(f"No --lexicon, and cmudict knows {share:.0%} of the text: using `--lexicon {source}`.")
    return source
