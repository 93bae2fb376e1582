"""The kinds of recogniser. Each is a module here, which has:

- `SETTINGS`: the class of its settings, by kind;
- `train(settings, job, folder)`, which writes a model;
- `load(folder)`, which opens one.

A recipe reads the settings, so each imports what is slow to load only inside its functions.
"""

from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

from babblebench.errors import InputError

if TYPE_CHECKING:
    from babblebench.decoding.recognisers import LoadedModel

KINDS = {
    "digits": "babblebench.decoding.kinds.digits",
    "triphone": "babblebench.decoding.kinds.triphone",
    "triphone-sat": "babblebench.decoding.kinds.triphone_sat",
    "discrete": "babblebench.decoding.kinds.isolated_words",
    "isolated": "babblebench.decoding.kinds.isolated_words",
}


def kind_module(kind: str) -> ModuleType:
    return import_module(KINDS[kind])


def open_model(folder: Path) -> "LoadedModel":
    """A model of any kind that `train` wrote, or one of Kaldi's."""
    if (folder / "final.mdl").is_file():
        from babblebench.decoding.kinds.kaldi import load

        return load(folder)
    from babblebench.decoding.model_files import model_kind

    if (kind := model_kind(folder)) not in KINDS:
        raise InputError(
            f"{folder}: holds a model of kind '{kind}', which this babblebench does not know. "
            "Upgrade it."
        )
    model: LoadedModel = kind_module(kind).load(folder)
    return model
