import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from babblebench.errors import InputError
from babblebench.support import catalogue
from babblebench.support.documents import document_of, read_document, to_yaml
from babblebench.support.settings import Settings, UserPath, parse_settings


class Window(Settings):
    length: int = 25
    file: UserPath | None = None


class Analysis(Settings):
    order: int
    windows: tuple[Window, ...] = ()


def read(tmp_path, content):
    path = tmp_path / "settings.yaml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_document(path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_yaml_reads_the_same_however_it_was_saved(tmp_path, encoding, ending):
    text = ending.join(["title: hyvää päivää", "snrs: [-5, 2.5]"])
    assert read(tmp_path, text.encode(encoding)).values == {
        "title": "hyvää päivää",
        "snrs": [-5, 2.5],
    }


def test_plain_values_mean_what_they_look_like(tmp_path):
    document = read(tmp_path, "a: [no, on, 010, 1e-3, 2024-01-02, 1:30, true, null]")
    assert document.values["a"] == ["no", "on", "010", 0.001, "2024-01-02", "1:30", True, None]


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(30))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a: 1\nb: 2\na: 3", r":3: 'a' is also set at .*:1"),
        ("a:\n\tb: 1", ":2: not valid YAML"),
        ("- a", "expected `key: value`"),
        ("a: !!python/object/apply:os.getcwd x", "not valid YAML"),
        ("a: " + "[" * 5000 + "]" * 5000, "levels of nesting"),
        ("a: &a [*a]", "levels of nesting"),
        (BOMB, "100,000 values"),
        ("# padding\n" * 200_000, "over the limit"),
    ],
    ids=["duplicate", "tab", "list", "tag", "deep", "circular", "aliases", "large"],
)
def test_bad_yaml_is_refused_with_its_cause(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, content)


values = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-(10**9), 10**9)
    | st.floats(allow_nan=False)
    | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=3),
    max_leaves=8,
)


@given(st.dictionaries(st.text(), values, max_size=4))
def test_written_yaml_reads_back(tmp_path_factory, mapping):
    assert read(tmp_path_factory.mktemp("yaml"), to_yaml(mapping)).values == mapping


@given(st.integers(0, 60), st.integers(0, 60), st.binary(max_size=4))
def test_damaged_yaml_is_read_or_refused(tmp_path_factory, start, end, patch):
    whole = b"a: &x {b: [1, 2.5, 'c']}\nd:\n  - *x\n  - e: !!int 3\nf: |\n  text\n"
    with suppress(InputError):
        document = read(tmp_path_factory.mktemp("yaml"), whole[:start] + patch + whole[end:])
        assert isinstance(document.values, dict)


def test_every_fault_is_reported_with_its_line_and_the_nearest_key(tmp_path):
    document = read(tmp_path, "order: many\nwindows:\n  - length: 3\n  - lenght: 4\n")
    with pytest.raises(InputError) as caught:
        parse_settings(Analysis, document)
    assert re.search(r"settings.yaml:1: order: .*integer.*'many'", str(caught.value))
    assert ":4: unknown key 'windows.1.lenght'. Did you mean 'length'?" in str(caught.value)


def test_assignments_reach_into_lists_and_name_themselves_in_errors():
    document = document_of({"order": 1, "windows": [{}]}, "test")
    changed = document.with_assignments(["windows.0.length=30"])
    assert parse_settings(Analysis, changed).windows[0].length == 30
    with pytest.raises(InputError, match="--set ordre=2: unknown key"):
        parse_settings(Analysis, document.with_assignments(["ordre=2"]))
    with pytest.raises(InputError, match="KEY=VALUE"):
        document.with_assignments(["order"])


def test_a_path_starts_at_the_file_that_names_it(tmp_path):
    (tmp_path / "base").mkdir()
    (tmp_path / "base/base.yaml").write_text("order: 1\nwindows: [{file: w.txt}]")
    (tmp_path / "mine.yaml").write_text("extends: base/base.yaml\norder: 2")
    settings = parse_settings(Analysis, catalogue.load("front-end", str(tmp_path / "mine.yaml")))
    assert (settings.order, settings.windows[0].file) == (2, tmp_path / "base/w.txt")


@pytest.mark.parametrize(
    ("content", "message"),
    [("format: 2", "Upgrade"), ("extends: settings.yaml", "circle"), ("extends: mffc", "'mfcc'")],
)
def test_a_file_that_cannot_be_resolved_says_why(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        catalogue.resolve("front-end", read(tmp_path, content))


@pytest.mark.parametrize("space", ["\xa0", "\u202f", "\u3000"])
def test_a_no_break_space_is_a_space_except_inside_a_value(tmp_path, space):
    text = "title:_At 10_dB_# why\nnoise:\n__snrs:\t[5,_0]_\n__names:\n__-_'a:_b'\nnote: take_#2\n"
    (tmp_path / "r.yaml").write_text(text.replace("_", space), encoding="utf-8")

    assert read_document(tmp_path / "r.yaml").values == {
        "title": f"At 10{space}dB",
        "noise": {"snrs": [5, 0], "names": [f"a:{space}b"]},
        "note": f"take{space}#2",
    }


def test_a_character_that_only_looks_like_yamls_is_named(tmp_path):
    (tmp_path / "r.yaml").write_text("seed: 1\ntitle\uff1a Office\nnoise: none\n", encoding="utf-8")

    with pytest.raises(InputError, match=r"Line 2 holds U\+FF1A FULLWIDTH COLON"):
        read_document(tmp_path / "r.yaml")
