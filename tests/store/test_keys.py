"""Each thing that a job reads changes its key."""

from pathlib import Path

import pytest

from babblebench.recipe.plan import stages
from babblebench.store import code, libraries
from babblebench.store.files import FileDigests
from babblebench.store.jobs import JobFactory, JobOutput
from babblebench.support.plug_ins import plug_in

pytestmark = pytest.mark.usefixtures("in_scratch")


def key(stage=stages.EXTRACT, corpus="an4", entry="train", name="data", shard="1/2", **config):
    factory = JobFactory(FileDigests())
    source = JobOutput(factory.job(stages.CORPUS, "", corpus=corpus), entry)
    return factory.job(stage, "", factory.config(**config), shard=shard, **{name: source}).key


def test_any_difference_gives_another_key():
    Path("a").write_text("a")
    Path("b").write_text("a")
    changes = [
        {},
        {"stage": stages.PRIOR},
        {"corpus": "fsdd"},
        {"entry": "test"},
        {"entry": ""},
        {"name": "prior"},
        {"shard": "2/2"},
        {"settings": {"order": 8}},
        {"settings": {"order": 9}},
        {"files": [Path("a")]},
        {"files": [Path("b")]},
        {"modules": ["babblebench.frontends.methods.mfcc"]},
        {"modules": ["babblebench.frontends.methods.plp"]},
    ]

    assert len({key(**change) for change in changes}) == len(changes)
    assert key() == key()


@pytest.mark.parametrize(
    ("library", "ours", "a_plug_ins"),
    [
        ("numpy", True, True),
        ("numba", True, True),
        ("PyYAML", False, True),
        ("jinja2", False, False),
    ],
)
def test_a_librarys_version_keys_the_jobs_that_use_it(library, ours, a_plug_ins, monkeypatch):
    (file := Path("mine.py").absolute()).write_text("import yaml")
    plug_in(file)
    before, installed = (key(), key(files=[file])), libraries.version_of
    with monkeypatch.context() as patch:
        patch.setattr(libraries, "version_of", lambda n: installed(n) + "1" * (n == library))
        code.code_of.cache_clear()
        after = key(), key(files=[file])
    code.code_of.cache_clear()

    assert (before[0] != after[0], before[1] != after[1]) == (ours, a_plug_ins)


def test_a_package_of_ones_own_counts_by_its_files_since_its_number_rarely_changes(monkeypatch):
    (info := Path("mine-1.0.dist-info")).mkdir()
    (info / "METADATA").write_text("Name: mine\nVersion: 1.0\n")
    (info / "direct_url.json").write_text("{}")
    Path("mine.py").touch()
    monkeypatch.syspath_prepend(Path.cwd())
    found = set()
    for content in "ab":
        (info / "RECORD").write_text(f"mine.py,sha256={content},1\n")
        found.add(libraries.version_of.__wrapped__("mine"))

    assert len(found) == 2
