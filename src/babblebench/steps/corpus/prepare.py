"""Preparing a named corpus as Kaldi data directories."""

import importlib
import json
from collections.abc import Iterable
from pathlib import Path

from babblebench.corpora.prepared import AudioFolder, Prepared
from babblebench.corpora.registry import BuiltInCorpus, find_corpus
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
    with output_folder(out, inputs={file.parent for file in settings.files()}) as output:
        prepared: Prepared = module.prepare(settings, AudioFolder(output))
        for part in corpus.parts_for(settings):
            write_data_dir(output.staging / part, prepared.parts[part])
        for file, lines in prepared.files.items():
            write_lines(output.staging / file, lines)
        if corpus.has_lexicon and "lexicon.txt" not in prepared.files:
            more = (tuple(line.split()) for line in prepared.files.get("text.txt", ()))
            transcripts = (u.words or () for u in prepared.parts["train"])
            _write_language(output.staging, [*transcripts, *more])
        record = _record(name, corpus, settings, prepared)
        write_lines(output.staging / "corpus.json", [json.dumps(record, indent=2)])
    sizes = (f"{part} {len(prepared.parts[part]):,}" for part in corpus.parts_for(settings))
    note(f"Wrote {name} to {out}; utterances: {', '.join(sizes)}. {corpus.limit}")


def _write_language(folder: Path, transcripts: list[tuple[str, ...]]) -> None:
    """The training words that cmudict knows, and an unpruned trigram over them."""
    from babblebench.decoding.language.kneser_ney import train_kneser_ney
    from babblebench.decoding.language.lexicons import cmudict_lexicon
    from babblebench.kaldi.lexicon import write_lexicon
    from babblebench.kaldi.ngram_model import write_arpa

    lexicon = cmudict_lexicon({word for words in transcripts for word in words})
    write_lexicon(folder / "lexicon.txt", lexicon)
    write_arpa(folder / "lm.arpa", train_kneser_ney(transcripts, lexicon, order=3))


def _record(
    name: str, corpus: BuiltInCorpus, settings: CorpusSettings, prepared: Prepared
) -> dict[str, object]:
    return {
        "format": CORPUS_FORMAT,
        "name": name,
        "credit": corpus.credit,
        "limit": corpus.limit,
        "digest": prepared.digest,
        "settings": settings.model_dump(mode="json"),
    }
