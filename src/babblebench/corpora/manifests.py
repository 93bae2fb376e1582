"""Manifests that we do not read: what each is, and how to make a list of it."""

import re
import shlex
from contextlib import suppress
from pathlib import Path

from babblebench.corpora.columns import named_columns
from babblebench.corpora.sheet import ListTable
from babblebench.errors import InputError, some
from babblebench.support.audio import AUDIO_SUFFIXES
from babblebench.support.text import read_lines

_HEAD_LENGTH = 1 << 16
_SUFFIX = rf"(?i:{'|'.join(map(re.escape, sorted(AUDIO_SUFFIXES)))})"
_NUMBER = r"[0-9]+(?:\.[0-9]+)?"
_ENTRY = r'"[^"]+"\s*:\s*\{(?:"[^"]*"|[^"{}])*\}\s*'
_EXPORT = "`lhotse kaldi export {0}recordings.jsonl.gz {0}supervisions.jsonl.gz from-lhotse`"

_MANIFESTS = {
    r'\A[\[{].*"supervisions"\s*:\s*\[': (
        "a Lhotse manifest of cuts. Run `lhotse cut decompose FILE cut-parts` and "
        f"{_EXPORT.format('cut-parts/')}, and name that folder."
    ),
    r'\A[\[{].*("sources"\s*:\s*\[\s*\{|"recording_id"\s*:[^{}]*"duration"\s*:)': (
        "half of a pair of Lhotse manifests, of recordings and supervisions. Run "
        f"{_EXPORT.format('')} on the two, and name that folder."
    ),
    r'\A\{\s*"utts"\s*:': "ESPnet's data.json. Name the Kaldi data directory that it came from.",
    r'\A\{.*"audios"\s*:\s*\[': (
        "a manifest like GigaSpeech's or WenetSpeech's. Run `jq -c '.audios[] | {audio: .path} + "
        "(.segments[] | {start: .begin_time, end: .end_time, speaker: (.speaker // .sid), "
        "text: (.text // .text_tn)})' FILE > LIST.jsonl`"
    ),
    r"\A\[\s*\{": "one JSON array, not an object a line. Run `jq -c '.[]' FILE > LIST.jsonl`",
    rf'\A(?=.*{_SUFFIX}")\{{\s*{_ENTRY}(,\s*{_ENTRY}|\}}\s*\Z)': (
        "one JSON object keyed by id, as SpeechBrain has it. Run "
        "`jq -c 'to_entries[] | {id: .key} + .value' FILE > LIST.jsonl`"
    ),
    rf'\A\{{(?=.*{_SUFFIX}")[^\[]*?(?:\[[^\[\]{{]*\][^\[]*?)*?"(?P<key>\w+)"\s*:\s*\[\s*\{{': (
        "a manifest whose utterances are nested in `KEY`. Run "
        "`jq -c 'del(.KEY) + .KEY[]' FILE > LIST.jsonl`"
    ),
    r'\A\{.*"segments"\s*:\s*\[': (
        "a JSON transcript like Whisper's, which names no audio. Save it as subtitles, a.srt "
        "beside a.wav, and name their folder."
    ),
    rf"\A[^\t\n]+\n[^\t\n]+{_SUFFIX}\t[0-9]+\n": (
        "a fairseq (wav2vec) manifest, whose words are in a .wrd file. Run `awk -F'\\t' 'NR == 1 "
        "{root = $0; next} {print root \"/\" $1}' FILE | paste -d'|' - WORDS > LIST.txt`"
    ),
    rf"\A(;;[^\n]*\n)*\S+ \S+ \S+ +{_NUMBER} +{_NUMBER} ": (
        "an STM file. Run `(echo 'audio|channel|speaker|start|end|text'; sed -E '/^;;/d; "
        "s/ <[^>]*>//; s/ +/|/; s/ +/|/; s/ +/|/; s/ +/|/; s/ +/|/' FILE) > LIST.txt`"
    ),
    rf"\A\S+[ \t]\S+{_SUFFIX}[ \t]{_NUMBER}[ \t]": (
        "a list as Flashlight (wav2letter) has it. Run "
        '`awk \'{$1 = ""; $3 = "|"; print}\' FILE > LIST.txt`'
    ),
    rf"\A[^\s,;|]+{_SUFFIX} ": (
        "a list with spaces between its columns. Run `sed 's/ /|/' FILE > LIST.txt`"
    ),
    r"\A<\?xml": "XML. Export it from its editor as a TextGrid or subtitles, beside the audio.",
}


def refuse_other_manifest(path: Path) -> None:
    """For a file that could not be read as a list. Returns if it is of no kind that we know."""
    head = ""
    with suppress(InputError):
        for _, line in read_lines(path, compose=False):
            if len(head := head + line + "\n") > _HEAD_LENGTH:
                break
    head = head.lstrip()[:_HEAD_LENGTH]
    for signature, advice in _MANIFESTS.items():
        if found := re.match(signature, head, re.DOTALL):
            said = _with_names(advice, path, found.groupdict().get("key", ""))
            ending = ", and name that list." if advice.endswith("`") else ""
            raise InputError(f"{path}: is {said}{ending}") from None


def missing_columns(path: Path, sheet: ListTable, required: list[str]) -> str:
    if sheet.headings and sheet.line:  # Only JSON has headings that are not the wanted ones.
        key = next(name for name in required if name not in named_columns(sheet.headings))
        advice = f"`jq -c '.{key} = .THAT' FILE > LIST.jsonl`"
        return (
            f"none of its keys means `{key}`: {some(sheet.headings, shown=20)}. Put the right one "
            f"for THAT in {_with_names(advice, path)}, and name that list."
        )
    first = sheet.rows[0].cells[0]
    mark = max(",;\t|", key=first.count).replace("\t", "<tab>")
    return (
        f"no line near the top names the columns {' and '.join(required)}. Begin the list with a "
        f"line that names each of its columns in their order, like `{mark.join(required)}`."
    )


def require_one_file(cell: str, file: Path) -> None:
    if (
        re.search(rf"{_SUFFIX}\W+\w.*{_SUFFIX}\b|\A\{{\W*(path|bytes)\b", cell)
        and not file.exists()
    ):
        raise InputError(
            f"its audio is an object, or a list of several files, as for channels: {cell[:80]}. "
            "Write the path of one file alone."
        )


def _with_names(advice: str, path: Path, key: str = "") -> str:
    """The new list goes beside the old, where its paths lead to the same files."""
    file = shlex.quote(str(path))
    stem = path.with_name(path.name.removesuffix(".gz"))
    names = {
        "FILE": f"<(gzip -dc {file})" if stem != path and "lhotse" not in advice else file,
        "LIST": shlex.quote(f"{stem.with_suffix('')}-list"),
        "WORDS": shlex.quote(str(stem.with_suffix(".wrd"))),
        "KEY": key,
    }
    return re.sub("|".join(names), lambda found: names[found[0]], advice)
