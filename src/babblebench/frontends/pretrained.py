"""The options that name a learned front-end's model."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from babblebench.frontends.options import OptionGroup
from babblebench.support.hub import WAV2VEC2, FolderOrName, HubModel

MODEL_TYPES = ("wav2vec2", "hubert", "wavlm", "data2vec-audio", "unispeech", "unispeech-sat")


@dataclass(frozen=True)
class Pretrained(OptionGroup):
    model: FolderOrName = WAV2VEC2  # type: ignore[assignment]
    """A folder, or else a name on the hub."""
    revision: str | None = None
    """A branch, tag or commit. Once read, it is the commit, or a folder's digest."""

    @property
    def source(self) -> HubModel:
        return HubModel(self.model, self.revision, _why_unfit)

    def pinned(self) -> dict[str, Any]:
        return {"revision": self.source.exact_revision()}

    @property
    def downloads(self) -> bool:
        return not isinstance(self.model, Path)

    def download(self) -> None:
        self.source.folder()


def _why_unfit(config: dict[str, Any]) -> str | None:
    if (kind := config.get("model_type")) in MODEL_TYPES:
        return None
    return f"its type is '{kind}', and not one of {', '.join(MODEL_TYPES)}"
