"""A Hugging Face model, by name or folder: which revision it is, and where its files lie.

Every run of the workflow reads these options, so nothing here imports torch.
"""

import hashlib
import importlib.util
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Annotated, Any

from pydantic import ValidatorFunctionWrapHandler, WrapValidator

from babblebench.errors import InputError
from babblebench.frontends.options import OptionGroup
from babblebench.support.settings import UserPath

DEFAULT_MODEL = "facebook/wav2vec2-base-960h"
_DEFAULT_COMMIT = "22aad52d435eb6dbaf354bdad9b0da84ce7d6156"
_NEEDED = (
    ("config.json",),
    ("preprocessor_config.json",),
    ("model.safetensors", "pytorch_model.bin"),
)
"""One file of each, the first that exists. No code is ever fetched."""


def _folder_or_name(value: Any, as_path: ValidatorFunctionWrapHandler) -> Any:
    if (folder := as_path(value)).is_dir():
        return folder
    if isinstance(value, str) and re.fullmatch(r"(\w[\w.-]*/)?\w[\w.-]*", value, re.ASCII):
        return value
    raise ValueError(f"{folder} is no folder, and a name on Hugging Face is like {DEFAULT_MODEL}")


@dataclass(frozen=True)
class Pretrained(OptionGroup):
    model: Annotated[UserPath, WrapValidator(_folder_or_name)] = DEFAULT_MODEL  # type: ignore[assignment]
    """A folder, or else a name on the hub."""
    revision: str | None = None
    """A branch, tag or commit. Once read, it is the commit, or a folder's digest."""

    def pinned(self) -> dict[str, Any]:
        if isinstance(self.model, Path):
            states = [(file, file.stat().st_ctime_ns) for file in self._files()]
            return {"revision": f"sha256:{_digest(*states)}"}
        if self.model == DEFAULT_MODEL and self.revision is None:
            return {"revision": _DEFAULT_COMMIT}
        if re.fullmatch("[0-9a-f]{40}", self.revision or ""):
            return {}
        return {"revision": self._file(_NEEDED[0]).parent.name}

    @property
    def downloads(self) -> bool:
        return not isinstance(self.model, Path)

    def download(self) -> None:
        self.folder()

    def folder(self) -> Path:
        """Where the files are, after any download."""
        _require("torch", "transformers")
        return self._files()[0].parent

    def _files(self) -> list[Path]:
        return [self._file(names) for names in _NEEDED]

    def _file(self, names: tuple[str, ...]) -> Path:
        if isinstance(self.model, Path):
            found = next((self.model / n for n in names if (self.model / n).is_file()), None)
        else:
            found = _from_hub(self.model, self.revision, names)
        if found is None:
            raise InputError(
                f"{self.model}: has no {' or '.join(names)}. Name a speech model as "
                "`save_pretrained` writes it, with its feature extractor and in one piece."
            )
        return found


def _from_hub(model: str, revision: str | None, names: tuple[str, ...]) -> Path | None:
    """The cache comes first, so a branch stays where it was first found and jobs work offline."""
    _require("huggingface_hub")
    import huggingface_hub as hub
    from huggingface_hub.errors import EntryNotFoundError, LocalEntryNotFoundError

    for name in names:
        if isinstance(cached := hub.try_to_load_from_cache(model, name, revision=revision), str):
            return Path(cached)
    for name in names:
        try:
            return Path(hub.hf_hub_download(model, name, revision=revision))
        except Exception as error:  # Its errors have no common base.
            if isinstance(error, LocalEntryNotFoundError) or not isinstance(
                error, EntryNotFoundError
            ):
                said = " ".join(str(error).split())[:300]
                raise InputError(
                    f"model: '{model}' is no folder, and cannot be fetched from Hugging Face "
                    f"({said}). Check its name and revision, or name a folder that holds it."
                ) from None
    return None


def _require(*libraries: str) -> None:
    if not all(map(importlib.util.find_spec, libraries)):
        raise InputError(
            "A learned front-end needs torch and transformers. Install them with "
            "`pip install 'torch>=2.6' 'transformers>=4.56'`, where babblebench is installed."
        )


@cache
def _digest(*files_and_times: tuple[Path, int]) -> str:
    whole = hashlib.sha256()
    for file, _ in files_and_times:
        with file.open("rb") as stream:
            whole.update(hashlib.file_digest(stream, "sha256").digest())
    return whole.hexdigest()
