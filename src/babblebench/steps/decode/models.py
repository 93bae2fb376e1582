"""What a command's MODEL names: a trained folder, Kaldi's, or settings that need no training."""

from pathlib import Path

from babblebench.decoding.kinds import (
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
from babblebench.support.documents import read_document


def open_model(model: Path) -> LoadedModel:
    if _is_kaldis(model):
        from babblebench.decoding.kaldi_folder import load

        return load(model)
    source = _untrained(model) if _is_settings(model) else model
    loaded: LoadedModel = kind_module(_kind(model)).load(source)
    return loaded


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
