"""The recipe that `babblebench init` writes."""

from importlib.resources import files
from pathlib import Path

from babblebench.errors import InputError


def write_starter(name: str) -> Path:
    path = Path(name)
    if path.is_dir():
        path /= "my-recipe.yaml"
    elif not path.suffix:
        path = path.with_suffix(".yaml")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with path.open("xb") as stream:
            stream.write(files(__package__).joinpath("starter.yaml").read_bytes())
    except FileExistsError:
        raise InputError(f"{path}: exists already. Name another file.") from None
    return path
