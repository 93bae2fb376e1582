"""A recipe's recognisers: the one of `recogniser`, the list `recognisers`, and a training's own."""

from pathlib import Path
from typing import Any, NamedTuple

from babblebench.decoding.kinds import OWN_CODE, parse_recogniser
from babblebench.decoding.settings import RecogniserSettings
from babblebench.errors import InputError
from babblebench.recipe.names import Name, as_name
from babblebench.support import catalogue
from babblebench.support.documents import Document
from babblebench.support.paths import case_blind
from babblebench.support.settings import Settings, parse_settings


class NamedRecogniser(NamedTuple):
    name: str
    settings: RecogniserSettings

    def as_entry(self) -> dict[str, Any]:
        values = self.settings.as_values()
        is_implied = self.name == self.settings.kind and "file" not in values
        return values if is_implied else {"name": self.name} | values


class _Naming(Settings):
    name: Name


def parse_recognisers(recipe: Document) -> list[NamedRecogniser]:
    """Beside a list, `recogniser` holds changes to each of its entries."""
    if recipe.values.get("recognisers") is None:
        return [parse_entry(recipe.section("recogniser"))]
    changes = Document({})
    if recipe.values.get("recogniser") is not None:
        changes = recipe.section("recogniser")
    if changes.values.keys() & {"name", "extends", "kind"}:
        raise InputError(
            f"{recipe.place('recogniser').label}: `recogniser` names one, and `recognisers` lists "
            "others. Move it into the list."
        )
    found: dict[str, NamedRecogniser] = {}
    for index, written in enumerate(recipe.values["recognisers"]):
        entry = parse_entry(entry_at(recipe, written, "recognisers", index), changes)
        if found.setdefault(case_blind(entry.name), entry) is not entry:
            raise InputError(
                f"{recipe.place('recognisers', index).label}: two recognisers are called "
                f"'{entry.name}'. Write `{{name: another, extends: ...}}` for one of them."
            )
    return list(found.values())


def entry_at(recipe: Document, written: Any, *keys: str | int) -> Document:
    """A bare word stands for a Python file, or else for what the entry extends."""
    if isinstance(written, dict):
        return recipe.section(*keys)
    key = "file" if str(written).endswith(".py") else "extends"
    return Document({key: str(written)}, {(): recipe.place(*keys)})


def parse_entry(entry: Document, changes: Document | None = None) -> NamedRecogniser:
    """Its `name` and what it `extends` may each stand for both."""
    values = entry.values
    if "name" in values and not values.keys() & {"extends", "kind", *OWN_CODE}:
        entry = entry.with_value("extends", values["name"], entry.place("name"))
    written = catalogue.resolve("recogniser", entry.without("name"))
    settings = parse_recogniser(written.updated(changes) if changes else written)
    if "name" in values:
        return NamedRecogniser(parse_settings(_Naming, entry.only("name")).name, settings)
    if "file" in values:
        return NamedRecogniser(as_name(Path(str(values["file"])).stem), settings)
    if "kind" in values or "extends" not in values:
        return NamedRecogniser(settings.kind, settings)
    preset = Path(str(values["extends"]))
    is_file = preset.suffix in {".yaml", ".yml"}
    return NamedRecogniser(as_name(preset.stem if is_file else preset.name), settings)
