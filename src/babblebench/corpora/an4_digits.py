"""AN4's utterances of digits alone: connected digits that were really spoken as strings."""

from babblebench.corpora.an4 import ARCHIVE, lexicon, parts
from babblebench.corpora.digits import DIGITS
from babblebench.corpora.prepared import AudioFolder, Prepared
from babblebench.corpora.settings import An4Settings
from babblebench.support.downloads import fetch_archive

_WORDS = {word.upper() for word in (*DIGITS, "oh")}


def prepare(settings: An4Settings, audio: AudioFolder) -> Prepared:
    folder, digest = fetch_archive(ARCHIVE)
    entries = [entry for entry in lexicon(folder) if entry.split()[0] in _WORDS]
    return Prepared(parts(folder, settings, audio, only=_WORDS), digest, {"lexicon.txt": entries})
