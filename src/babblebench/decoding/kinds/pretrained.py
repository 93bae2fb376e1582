"""`pretrained`: a Whisper or CTC model of Hugging Face's transformers, used as it comes."""

from pathlib import Path
from typing import Any, Literal

from pydantic import Field, ValidationInfo, field_validator

from babblebench.decoding.loaded import LoadedModel
from babblebench.decoding.settings import Needs, Origin, RecogniserSettings
from babblebench.decoding.transcribers.transcriber import as_model
from babblebench.errors import InputError
from babblebench.support.hub import AS_STORED, FolderOrName, HubModel, read_network


class PretrainedSettings(RecogniserSettings):
    description = "a pretrained model"
    needs = Needs(input="audio", training=False, download=True)
    writes_freely = True

    kind: Literal["pretrained"] = "pretrained"
    model: FolderOrName
    """A name on Hugging Face, or a folder that `save_pretrained` wrote with the processor: a
    Whisper, or a model that writes text with CTC. No code that comes with it is run.
    """
    revision: str | None = Field(None, validate_default=True)
    """A branch, tag or commit. Once read, it is the commit, or a folder's digest."""
    language: str | None = None
    """Of a multilingual Whisper, which otherwise guesses it for each utterance."""
    task: Literal["transcribe", "translate"] | None = None
    """By default the model's."""
    cut_loops: bool = True
    """End a Whisper text that has over 16 tokens and 8 more a second, once it has said the same
    four times running, over 24 tokens or more.
    """

    @property
    def source(self) -> HubModel:
        return _source(self.model, self.revision)

    @property
    def origin(self) -> Origin:
        name = self.model.name if isinstance(self.model, Path) else self.model
        return Origin(name, str(self.revision))

    def described(self) -> str:
        return f"the pretrained model {self.origin.model}"

    @field_validator("revision")
    @classmethod
    def _pinned(cls, revision: str | None, info: ValidationInfo) -> str | None:
        model = info.data.get("model")
        return model and _source(model, revision).exact_revision()

    def as_values(self) -> dict[str, Any]:
        return self.model_dump(mode="json", warnings=False)

    def files(self) -> list[Path]:
        return [self.model] if isinstance(self.model, Path) else []


SETTINGS = PretrainedSettings


def download(settings: PretrainedSettings) -> None:
    settings.source.folder()


def load(settings: PretrainedSettings) -> LoadedModel:
    with settings.source.reading() as folder:
        import torch
        import transformers

        from babblebench.decoding.transcribers.ctc import Ctc
        from babblebench.decoding.transcribers.whisper import Whisper

        config = transformers.AutoConfig.from_pretrained(folder, **AS_STORED)
        is_whisper = config.model_type == "whisper"
        if not is_whisper and (settings.language or settings.task):
            raise InputError(f"{settings.model}: is no Whisper. Remove `language` and `task`.")
        auto = "AutoModelForSpeechSeq2Seq" if is_whisper else "AutoModelForCTC"
        gpu = torch.accelerator.current_accelerator() if torch.accelerator.is_available() else None
        parts = (
            read_network(getattr(transformers, auto), folder).to(gpu or "cpu"),
            transformers.AutoFeatureExtractor.from_pretrained(folder, **AS_STORED),
            transformers.AutoTokenizer.from_pretrained(folder, **AS_STORED),
        )
    transformers.logging.set_verbosity_error()  # It would give the same advice at each utterance.
    if not is_whisper:
        return as_model(Ctc(*parts))
    whisper = Whisper(*parts, settings.language, settings.task, cut_loops=settings.cut_loops)
    return as_model(whisper, batch=8)


def _source(model: Path | str, revision: str | None) -> HubModel:
    return HubModel(model, revision, _why_unfit, writes_text=True)


def _why_unfit(config: dict[str, Any]) -> str | None:
    builds = config.get("architectures") or [config.get("model_type")]
    if any(str(each).endswith(("ForCTC", "WhisperForConditionalGeneration")) for each in builds):
        return None
    return (
        f"it is a {builds[0]}. Name a Whisper, or a model that was trained with CTC to write text"
    )
