"""Preparing a named corpus as Kaldi data directories."""

import importlib
import json
from collections.abc import Iterable
from pathlib import Path

from babblebench.corpora.prepared import AudioFolder, Prepared
from babblebench.corpora.registry import Corpus, find_corpus
from babblebench.corpora.settings import CorpusSettings
from babblebench.kaldi.datadir_writer import write_data_dir
from babblebench.support.documents import document_of
from babblebench.support.messages import note
from babblebench.support.outputs import output_folder
from babblebench.support.settings import parse_settings
from babblebench.support.text import write_lines

CORPUS_FORMAT = 1


def prepare_corpus(name: str, out: Path, *, assignments: Iterable[str] = ()) -> None:
    """Write a data directory a part, the audio, corpus.json, and any lexicon and ARPA model."""
    corpus = find_corpus(name)
    document = document_of({}, f"corpus {name}").with_assignments(assignments)
    settings = parse_settings(corpus.settings, document)
    module = importlib.import_module(f"babblebench.corpora.{corpus.module}")
    with output_folder(out) as output:
        prepared: Prepared = module.prepare(settings, AudioFolder(output))
        for part in corpus.parts_for(settings):
            write_data_dir(output.staging / part, prepared.parts[part])
        for file, lines in prepared.files.items():
            write_lines(output.staging / file, lines)
        record = _record(name, corpus, settings, prepared)
        write_lines(output.staging / "corpus.json", [json.dumps(record, indent=2)])
    sizes = (f"{part} {len(prepared.parts[part]):,}" for part in corpus.parts_for(settings))
    note(f"Wrote {name} to {out}; utterances: {', '.join(sizes)}. {corpus.limit}")


def _record(
    name: str, corpus: Corpus, settings: CorpusSettings, prepared: Prepared
) -> dict[str, object]:
    return {
        "format": CORPUS_FORMAT,
        "name": name,
        "credit": corpus.credit,
        "limit": corpus.limit,
        "digest": prepared.digest,
        "settings": settings.model_dump(mode="json"),
    }
