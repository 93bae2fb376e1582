"""A Hugging Face model, by name or folder: which revision it is, and where its files lie.

Every run of the workflow reads such settings, so nothing here imports torch until a model is read.
"""

import hashlib
import importlib.util
import json
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Annotated, Any

from pydantic import ValidatorFunctionWrapHandler, WrapValidator

from babblebench.errors import InputError
from babblebench.support.settings import UserPath

WAV2VEC2 = "facebook/wav2vec2-base-960h"
HUB_NAME = re.compile(r"(\w[\w.-]*/)?\w[\w.-]*", re.ASCII)
AS_STORED = {"local_files_only": True, "trust_remote_code": False}
"""For `from_pretrained`. No code is ever fetched or run."""

_COMMITS = {
    WAV2VEC2: "22aad52d435eb6dbaf354bdad9b0da84ce7d6156",
    "openai/whisper-tiny": "169d4a4341b33bc18d8881c4b69c2e104e1cc0af",
}
"""Of the models that built-in settings name, so that reading those needs no network."""
_EXTRACTOR = ("preprocessor_config.json", "processor_config.json")
_WEIGHTS = ("model.safetensors", "pytorch_model.bin", "model.safetensors.index.json")
_VOCABULARY = ("tokenizer.json", "vocab.json")
_WITH_A_VOCABULARY = (
    *("generation_config.json", "tokenizer_config.json", "special_tokens_map.json"),
    *("added_tokens.json", "merges.txt", *_EXTRACTOR, *_VOCABULARY),
)


def _folder_or_name(value: Any, as_path: ValidatorFunctionWrapHandler) -> Any:
    if (folder := as_path(value)).is_dir():
        return folder
    if isinstance(value, str) and HUB_NAME.fullmatch(value):
        return value
    raise ValueError(f"{folder} is no folder, and a name on Hugging Face is like {WAV2VEC2}")


FolderOrName = Annotated[UserPath, WrapValidator(_folder_or_name)]
"""A folder as a Path, or else a name on the hub as a str."""


@dataclass(frozen=True)
class HubModel:
    name: Path | str
    revision: str | None
    why_unfit: Callable[[dict[str, Any]], str | None]
    """Given its config.json, which is fetched before anything large."""
    writes_text: bool = False

    def exact_revision(self) -> str:
        """The commit, or a folder's digest."""
        if isinstance(self.name, Path):
            states = [(file, file.stat().st_ctime_ns) for file in self._files()]
            return f"sha256:{_digest(*states)}"
        revision = self.revision or _COMMITS.get(self.name, "")
        return revision if re.fullmatch("[0-9a-f]{40}", revision) else self._config().parent.name

    @property
    def is_at_hand(self) -> bool:
        return any(map(self._at_hand, _WEIGHTS))

    def folder(self) -> Path:
        """Where the files are, after any download."""
        _require("torch", "transformers")
        return self._files()[0].parent

    @contextmanager
    def reading(self) -> Iterator[Path]:
        """Its folder, while transformers is quiet and its errors are bad input."""
        folder = self.folder()
        from transformers.utils import logging

        verbosity, bars = logging.get_verbosity(), logging.is_progress_bar_enabled()
        logging.set_verbosity_error()
        logging.disable_progress_bar()
        try:
            yield folder
        except InputError:
            raise
        except Exception as error:  # Each of the formats' libraries has errors of its own.
            raise self._unusable(_in_short(error)) from None
        finally:
            logging.set_verbosity(verbosity)
            if bars:
                logging.enable_progress_bar()

    def _config(self) -> Path:
        file = self._one_of("config.json")
        try:
            fault = self.why_unfit(dict(json.loads(file.read_bytes())))
        except (ValueError, TypeError):
            fault = "its config.json is damaged"
        if fault:
            raise self._unusable(fault)
        return file

    def _files(self) -> list[Path]:
        files = [self._config(), self._one_of(*_EXTRACTOR)]
        if self.writes_text:
            # The vocabulary is fetched last, so where it is, the files that go with it are too.
            find = self._at_hand if any(map(self._at_hand, _VOCABULARY)) else self._fetched
            files += [*filter(None, map(find, _WITH_A_VOCABULARY)), self._one_of(*_VOCABULARY)]
        files.append(weights := self._one_of(*_WEIGHTS))
        if weights.suffix == ".json":
            pieces = re.findall(r'"([\w.-]+\.safetensors)"', weights.read_text("utf-8", "replace"))
            files += map(self._one_of, sorted(set(pieces)))
        return files

    def _one_of(self, *names: str) -> Path:
        """The cache comes first, so a branch stays where it was found and jobs work offline."""
        for find in (self._at_hand, self._fetched):
            if found := next(filter(None, map(find, names)), None):
                return found
        raise InputError(
            f"{self.name}: has no {' or '.join(names)}. Name a speech model as `save_pretrained` "
            "writes it, saved together with its processor."
        )

    def _at_hand(self, file: str) -> Path | None:
        if isinstance(self.name, Path):
            return self.name / file if (self.name / file).is_file() else None
        _require("huggingface_hub")
        from huggingface_hub import try_to_load_from_cache

        cached = try_to_load_from_cache(self.name, file, revision=self.revision)
        return Path(cached) if isinstance(cached, str) else None

    def _fetched(self, file: str) -> Path | None:
        if isinstance(self.name, Path):
            return self._at_hand(file)
        from huggingface_hub import hf_hub_download

        try:
            return Path(hf_hub_download(self.name, file, revision=self.revision))
        except Exception as error:  # Its errors have no common base.
            # Behind a mirror, the answer is only the cause of the error.
            answers = (getattr(each, "response", None) for each in (error, error.__cause__))
            statuses = {getattr(answer, "status_code", None) for answer in answers}
            if file != "config.json" and statuses & {403, 404}:
                return None
            raise InputError(
                f"model: '{self.name}' is no folder, and cannot be fetched from Hugging Face "
                f"({_in_short(error)}). Check its name and revision, or name a folder that has it."
            ) from None

    def _unusable(self, fault: str) -> InputError:
        return InputError(f"model: {self.name} cannot be used: {fault}.")


def read_network(auto_class: Any, folder: Path) -> Any:
    """From transformers' own classes and from tensors only."""
    network, report = auto_class.from_pretrained(
        folder, dtype="float32", weights_only=True, output_loading_info=True, **AS_STORED
    )
    # transformers would fill them with random numbers. The mask is used only in training.
    if missing := sorted(k for k in report["missing_keys"] if not k.endswith("masked_spec_embed")):
        raise ValueError(f"{len(missing)} weights are missing, such as {missing[0]}")
    return network.eval()


def _in_short(error: Exception) -> str:
    return " ".join(str(error).split())[:300]


def _require(*libraries: str) -> None:
    if not all(map(importlib.util.find_spec, libraries)):
        raise InputError(
            "A pretrained model needs torch and transformers. Install them with "
            "`pip install 'torch>=2.6' 'transformers>=4.56'`, where babblebench is installed."
        )


@cache
def _digest(*files_and_times: tuple[Path, int]) -> str:
    whole = hashlib.sha256()
    for file, _ in files_and_times:
        with file.open("rb") as stream:
            whole.update(hashlib.file_digest(stream, "sha256").digest())
    return whole.hexdigest()
