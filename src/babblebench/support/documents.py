"""YAML settings that remember which file and line each key came from."""

import json
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

import yaml

from babblebench.errors import InputError
from babblebench.support.text import read_text

MAX_YAML_SIZE = 1 << 20
MAX_YAML_DEPTH = 32
MAX_YAML_VALUES = 100_000

_SPACES = "\xa0\u2000-\u200a\u202f\u205f\u3000"
_ODD_SPACE = re.compile(f"[{_SPACES}](?!#\\S)|(?<=\\S)[ \t{_SPACES}]++(?!#\\S)")
_INNER_SPACE = re.compile(f"(?<=\\S)[ \t{_SPACES}]+")
_LOOKALIKE = re.compile(
    f"[{_SPACES}\xad\u200c-\u200f\u202a-\u202e\uff1a\uff0c]|(?<!\\S)[\u2013\u2014\u2212\u2022](?= )"
)

Keys = tuple[str | int, ...]


@dataclass(frozen=True)
class Place:
    label: str
    """``file:line``, or the command-line option."""
    folder: Path = Path()
    """What a relative path written there is relative to."""


@dataclass(frozen=True)
class Document:
    values: dict[str, Any]
    places: dict[Keys, Place] = field(default_factory=dict)

    def place(self, *keys: str | int) -> Place:
        """Where the value at ``keys`` was written, or else its nearest parent."""
        for depth in range(len(keys), -1, -1):
            if keys[:depth] in self.places:
                return self.places[keys[:depth]]
        return Place("settings")

    def section(self, *keys: str | int) -> "Document":
        """The mapping at ``keys``."""
        values: Any = self.values
        for key in keys:
            values = values[key]
        if not isinstance(values, dict):
            raise InputError(
                f"{self.place(*keys).label}: '{keys[-1]}' must hold `key: value` lines."
            )
        inner = {at[len(keys) :]: p for at, p in self.places.items() if at[: len(keys)] == keys}
        return Document(values, inner | {(): self.place(*keys)})

    def without(self, *keys: str) -> "Document":
        return Document({k: v for k, v in self.values.items() if k not in keys}, self.places)

    def only(self, *keys: str) -> "Document":
        return self.without(*(self.values.keys() - keys))

    def updated(self, other: "Document") -> "Document":
        """Mappings merge key by key; any other value of ``other``, a list too, replaces ours."""
        places = dict(self.places)
        values = _merge(self.values, other.values, (), places, other)
        return Document(values, places)

    def with_assignments(self, assignments: Iterable[str]) -> "Document":
        """Apply ``--set KEY=VALUE`` options. Dots in a key go into mappings and lists."""
        document = self
        for assignment in assignments:
            key, equals, text = assignment.partition("=")
            label = f"--set {assignment}"
            if not equals or not key.strip():
                raise InputError(f"{label}: write it as KEY=VALUE.")
            value = _parse(text, label, Path())[0]
            document = document.with_value(key.strip(), value, Place(label))
        return document

    def with_value(self, dotted_key: str, value: Any, place: Place) -> "Document":
        values, keys = _assign(self.values, dotted_key.split("."), value, place)
        kept = {at: p for at, p in self.places.items() if at[: len(keys)] != keys}
        new = {keys[:depth]: place for depth in range(1, len(keys))}
        return Document(values, new | kept | {keys: place})


def read_document(path: Path) -> Document:
    text = read_text(path, limit=MAX_YAML_SIZE, compose=False)
    values, places = _parse(text, str(path), path.resolve().parent)
    if values is not None and not isinstance(values, dict):
        raise InputError(f"{path}:1: expected `key: value` lines.")
    return Document(values or {}, places | {(): Place(str(path), path.resolve().parent)})


def document_of(values: Mapping[str, Any], label: str) -> Document:
    """Settings that came from code or the command line."""
    return Document(dict(values), {(): Place(label)})


def plain_value(text: str) -> Any:
    """What unquoted text means in our YAML: a number, a truth value, null, or itself."""
    loader = _Loader("")
    tag = loader.resolve(yaml.ScalarNode, text, (True, False))
    return loader.construct_object(yaml.ScalarNode(tag, text)) if text else text


def to_yaml(values: Mapping[str, Any]) -> str:
    # Invisible characters would not survive reading, so a text that has any is escaped.
    visible = json.dumps(dict(values), ensure_ascii=False, default=str).isprintable()
    return yaml.dump(
        dict(values), None, _Dumper, sort_keys=False, allow_unicode=visible, default_flow_style=None
    )


class _Loader(yaml.SafeLoader):
    """YAML 1.2's plain values: `no`, `010` and dates mean what they look like, 1e-3 is a number."""


class _Dumper(yaml.SafeDumper):
    """Quotes whatever either YAML version would take for something other than text."""

    def ignore_aliases(self, data: Any) -> bool:
        return True


_Loader.yaml_implicit_resolvers = {}
for _tag, _pattern in {
    "null": r"~|null|Null|NULL|",
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"[-+]?(0|[1-9][0-9]{0,30})",
    "float": r"[-+]?([0-9]*\.[0-9]+|[0-9]+\.|[0-9]+(?=[eE]))([eE][-+]?[0-9]+)?|[-+]?\.inf|\.nan",
}.items():
    for _class in (_Loader, _Dumper):
        _class.add_implicit_resolver(
            f"tag:yaml.org,2002:{_tag}", re.compile(f"({_pattern})$"), None
        )


def _parse(text: str, name: str, folder: Path) -> tuple[Any, dict[Keys, Place]]:
    places: dict[Keys, Place] = {}

    def convert(node: yaml.Node, keys: Keys, line: int) -> Any:
        places[keys] = place = Place(f"{name}:{line + 1}", folder)
        # Aliases can make a short file deep or vast, so the limits apply after expanding them.
        if len(keys) > MAX_YAML_DEPTH or len(places) > MAX_YAML_VALUES:
            raise _too_large(place.label)
        if isinstance(node, yaml.SequenceNode):
            return [convert(n, (*keys, i), n.start_mark.line) for i, n in enumerate(node.value)]
        if not isinstance(node, yaml.MappingNode):
            return loader.construct_object(node)
        mapping: dict[str, Any] = {}
        for key, value in node.value:
            at = f"{name}:{key.start_mark.line + 1}"
            if not isinstance(key, yaml.ScalarNode):
                raise InputError(f"{at}: a key must be a plain word.")
            if key.value in mapping:
                first = places[(*keys, key.value)].label
                raise InputError(f"{at}: '{key.value}' is also set at {first}. Keep one.")
            mapping[key.value] = convert(value, (*keys, key.value), key.start_mark.line)
        return mapping

    try:
        text = _with_plain_spaces(text)
        _check_nesting(text, name)
        loader = _Loader(text)
        root = loader.get_single_node()
        return (None if root is None else convert(root, (), 0)), places
    except InputError:
        raise
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(
            f"{name}:{line}: not valid YAML: {error.problem}. {_advice(text, error)}"
        ) from None
    except (yaml.YAMLError, ValueError, LookupError, AttributeError) as error:
        # The last three come from explicit tags, such as `!!int x`.
        raise InputError(f"{name}: not valid YAML: {' '.join(str(error).split())}") from None


def _with_plain_spaces(text: str) -> str:
    """Text pasted from a page has no-break spaces, and YAML takes them for letters.

    They become spaces, as do tabs after the indentation, except within a key or a value.
    """
    spaced = _ODD_SPACE.sub(lambda found: " " * len(found[0]), text)
    if spaced == text:
        return text
    characters = list(spaced)
    try:
        for token in islice(yaml.scan(spaced, _Loader), 4 * MAX_YAML_VALUES):
            if isinstance(token, yaml.ScalarToken) and token.start_mark and token.end_mark:
                for found in _INNER_SPACE.finditer(
                    text, token.start_mark.index, token.end_mark.index
                ):
                    if not token.plain or "\t" not in found[0]:
                        characters[found.start() : found.end()] = found[0]
    except yaml.YAMLError:
        return text
    return "".join(characters)


def _advice(text: str, error: yaml.MarkedYAMLError) -> str:
    lines = text.splitlines()
    for mark in filter(None, (error.context_mark, error.problem_mark)):
        for number in range(max(mark.line - 1, 0), min(mark.line + 1, len(lines))):
            if odd := _LOOKALIKE.search(lines[number]):
                what = f"U+{ord(odd[0]):04X} {unicodedata.name(odd[0])}"
                return f"Line {number + 1} holds {what}. Type the plain character in its place."
    return "Indent with spaces, and quote text that holds a colon or a bracket."


def _check_nesting(text: str, name: str) -> None:
    """PyYAML recurses when it builds the tree, so count levels on its flat events first."""
    depth = 0
    for count, event in enumerate(yaml.parse(text, _Loader)):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_YAML_DEPTH or count > MAX_YAML_VALUES:
            raise _too_large(name)


def _too_large(label: str) -> InputError:
    return InputError(
        f"{label}: over the limit of {MAX_YAML_DEPTH} levels of nesting or "
        f"{MAX_YAML_VALUES:,} values. Is it the right file?"
    )


def _merge(
    old: dict[str, Any],
    new: dict[str, Any],
    keys: Keys,
    places: dict[Keys, Place],
    source: Document,
) -> dict[str, Any]:
    merged = dict(old)
    for key, value in new.items():
        at = (*keys, key)
        if isinstance(value, dict) and isinstance(old.get(key), dict):
            merged[key] = _merge(old[key], value, at, places, source)
            places[at] = source.place(*at)  # A fault of the whole is likelier the newer file's.
            continue
        merged[key] = value
        for stale in [inner for inner in places if inner[: len(at)] == at]:
            del places[stale]
        places.update({k: p for k, p in source.places.items() if k[: len(at)] == at})
        places[at] = source.place(*at)
    return merged


def _assign(node: Any, path: list[str], value: Any, place: Place) -> tuple[Any, Keys]:
    if not path:
        return value, ()
    key, *rest = path
    if not isinstance(node, list):
        mapping = node if isinstance(node, dict) else {}
        inner, keys = _assign(mapping.get(key), rest, value, place)
        return mapping | {key: inner}, (key, *keys)
    if not key.isdecimal() or int(key) >= len(node):
        raise InputError(
            f"{place.label}: '{key}' must be a list position from 0 to {len(node) - 1}."
        )
    index = int(key)
    inner, keys = _assign(node[index], rest, value, place)
    return [*node[:index], inner, *node[index + 1 :]], (index, *keys)
