"""Front-ends against Kaldi's MFCCs: whole processes on one core, on 16 kHz speech."""

import shlex
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from babblebench.kaldi.datadir import read_data_dir
from benchmarks.harness import Row, Timing, Workspace, race

PAPERS = (
    "mfcc-fft lp-mfcc wlp swlp dcsc lpmf mflp lerner welch mfcc-pg mfcc-pg-mixed "
    "mvdr-mfcc pmcc pmvdr lpc oywe ohoywe smc osalpc"
).split()

_NATIVE = """
import sys, kaldi_native_fbank as knf, soundfile
options = knf.MfccOptions()
options.frame_opts.dither = 0
for line in open(sys.argv[1]):
    samples, rate = soundfile.read(line.split(maxsplit=1)[1].strip(), dtype="float32")
    mfcc = knf.OnlineMfcc(options)
    mfcc.accept_waveform(rate, samples * 32768)
    mfcc.input_finished()
    frames = [mfcc.get_frame(t) for t in range(mfcc.num_frames_ready)]
"""


def mfcc(workspace: Workspace, repeats: int) -> Iterator[Row]:
    data = _hours(workspace, 7)
    ours = partial(_extract, workspace, data, "mfcc")
    _extract(workspace, _hours(workspace, 0.01), "mfcc")
    peers = {"compute-mfcc-feats": _kaldi} if workspace.has_kaldi else {}
    for name, peer in (peers | {"kaldi-native-fbank": _native}).items():
        yield race("mfcc, 7 hours", ours, name, partial(peer, workspace, data), repeats=repeats)


def mfcc_short(workspace: Workspace, repeats: int) -> Iterator[Row]:
    """Utterances of under three seconds, where start-up and the work on each file count."""
    data = _hours(workspace, 1, "an4")
    ours = partial(_extract, workspace, data, "mfcc")
    theirs = partial(_kaldi, workspace, data) if workspace.has_kaldi else None
    ours()
    yield race("mfcc, 1 hour of AN4", ours, "compute-mfcc-feats", theirs, repeats=repeats)


def frontends(workspace: Workspace, repeats: int) -> Iterator[Row]:
    data = _hours(workspace, 1)
    theirs = partial(_kaldi, workspace, data) if workspace.has_kaldi else None
    for name in PAPERS:
        _extract(workspace, _hours(workspace, 0.01), name)
        ours = partial(_extract, workspace, data, name)
        yield race(f"{name}, 1 hour", ours, "compute-mfcc-feats", theirs, repeats=repeats)


def _extract(workspace: Workspace, data: Path, name: str) -> Timing:
    _read_into_memory(data)
    return workspace.babblebench("extract", data, "static", "--frontend", name, "--static", cores=1)


def _kaldi(workspace: Workspace, data: Path) -> Timing:
    _read_into_memory(data)
    command = f"compute-mfcc-feats --dither=0 scp:{data.name}/wav.scp ark:kaldi-static.ark"
    return workspace.kaldi(command, cores=1)


def _native(workspace: Workspace, data: Path) -> Timing:
    _read_into_memory(data)
    command = shlex.join([sys.executable, "-c", _NATIVE, str(data / "wav.scp")])
    return workspace.shell(command, cores=1)


def _read_into_memory(data: Path) -> None:
    """So that whoever goes first does not wait for the disk."""
    for line in (data / "wav.scp").read_text().splitlines():
        Path(line.split(maxsplit=1)[1]).read_bytes()


def _hours(workspace: Workspace, hours: float, corpus: str = "mini-librispeech") -> Path:
    """A corpus's training utterances, over again if need be."""
    folder = workspace.root / f"{corpus}-{hours}-hours"
    utterances = read_data_dir(workspace.corpus(corpus) / "train").utterances
    lines, seconds = [], 0.0
    while seconds < 3600 * hours:
        (path,) = utterances[len(lines) % len(utterances)].files
        seconds += path.stat().st_size / 32_000
        lines.append(f"{len(lines):06} {path}\n")
    folder.mkdir(exist_ok=True)
    (folder / "wav.scp").write_text("".join(lines))
    return folder


BENCHMARKS = {"mfcc": mfcc, "mfcc-short": mfcc_short, "frontends": frontends}
