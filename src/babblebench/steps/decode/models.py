"""What a command's MODEL names: a trained folder, Kaldi's, or settings that need no training."""

from collections.abc import Sequence
from pathlib import Path

from babblebench.decoding.kinds import (
    kind_in,
    kind_module,
    parse_recogniser,
    require_known_kind,
    settings_class,
)
from babblebench.decoding.loaded import LoadedModel
from babblebench.decoding.settings import RecogniserSettings
from babblebench.errors import InputError
from babblebench.kaldi.model_files import model_kind
from babblebench.support import catalogue
from babblebench.support.documents import document_of, read_document
from babblebench.support.hub import HUB_NAME


def open_model(model: Path) -> LoadedModel:
    if _is_kaldis(model):
        from babblebench.decoding.kaldi_folder import load

        return load(model)
    source = _untrained(model) if _is_settings(model) else model
    loaded: LoadedModel = kind_module(_kind(model)).load(source)
    return loaded


def trained_elsewhere(model: Path, assignments: Sequence[str]) -> RecogniserSettings | None:
    """The settings of a pretrained model, a function or a command, with `--set` applied."""
    if _is_settings(model):
        document = read_document(model)
    elif model.suffix == ".py":
        document = document_of({"file": str(model)}, str(model))
    elif _is_of_transformers(model):
        document = document_of({"kind": "pretrained", "model": str(model)}, str(model))
    else:
        return None
    document = catalogue.resolve("recogniser", document)
    if not settings_class(kind_in(document)).writes_freely:
        return None
    return parse_recogniser(document.with_assignments(assignments))


def _is_of_transformers(model: Path) -> bool:
    """A name on the hub has an owner. Where that is a folder here, a path was meant."""
    if len(model.parts) == 2 and not model.parent.exists():
        return bool(HUB_NAME.fullmatch(str(model)))
    return (model / "config.json").is_file() and not _is_kaldis(model)


def hears_audio(model: Path) -> bool:
    return not _is_kaldis(model) and settings_class(_kind(model)).needs.input == "audio"


def _is_kaldis(model: Path) -> bool:
    return (model / "final.mdl").is_file()


def _is_settings(model: Path) -> bool:
    return model.suffix in {".yaml", ".yml"} and not model.is_dir()


def _kind(model: Path) -> str:
    if _is_settings(model):
        return _untrained(model).kind
    require_known_kind(kind := model_kind(model), model)
    return kind


def _untrained(file: Path) -> RecogniserSettings:
    settings = parse_recogniser(catalogue.resolve("recogniser", read_document(file)))
    if settings.needs.training:
        raise InputError(
            f"{file}: the recogniser '{settings.kind}' must be trained. Run `babblebench train "
            f"DATA MODEL --recogniser {file}`, and name MODEL here."
        )
    return settings
