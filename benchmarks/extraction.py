"""Front-ends against Kaldi's MFCCs: whole processes on one core, on 16 kHz speech."""

import shlex
import sys
from functools import partial
from pathlib import Path
from statistics import median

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


def mfcc(workspace: Workspace, repeats: int) -> list[Row]:
    data = _hours(workspace, 7)
    ours = partial(_extract, workspace, data, "mfcc")
    native = shlex.join([sys.executable, "-c", _NATIVE, str(data / "wav.scp")])
    peers = {"kaldi-native-fbank": partial(workspace.shell, native, cores=1)}
    if workspace.has_kaldi:
        peers["compute-mfcc-feats"] = partial(_kaldi, workspace, data)
    _extract(workspace, _hours(workspace, 0.01), "mfcc")
    return [race("mfcc, 7 hours", ours, *peer, repeats=repeats) for peer in peers.items()]


def frontends(workspace: Workspace, repeats: int) -> list[Row]:
    data, rows = _hours(workspace, 2), []
    kaldi = [_kaldi(workspace, data) for _ in range(repeats) if workspace.has_kaldi]
    peer = Timing(median(each.seconds for each in kaldi), 0) if kaldi else None
    for name in PAPERS:
        _extract(workspace, _hours(workspace, 0.01), name)
        ours, theirs = partial(_extract, workspace, data, name), peer and (lambda: peer)
        rows.append(race(f"{name}, 2 hours", ours, "compute-mfcc-feats", theirs, repeats=repeats))
    return rows


def _extract(workspace: Workspace, data: Path, name: str) -> Timing:
    return workspace.babblebench("extract", data, "static", "--frontend", name, "--static", cores=1)


def _kaldi(workspace: Workspace, data: Path) -> Timing:
    command = f"compute-mfcc-feats --dither=0 scp:{data.name}/wav.scp ark:kaldi-static.ark"
    return workspace.kaldi(command, cores=1)


def _hours(workspace: Workspace, hours: float) -> Path:
    """LibriSpeech's training utterances, over again if need be."""
    folder = workspace.root / f"hours-{hours}"
    utterances = read_data_dir(workspace.corpus("mini-librispeech") / "train").utterances
    lines, seconds = [], 0.0
    while seconds < 3600 * hours:
        (path,) = utterances[len(lines) % len(utterances)].files
        seconds += path.stat().st_size / 32_000
        lines.append(f"{len(lines):06} {path}\n")
    folder.mkdir(exist_ok=True)
    (folder / "wav.scp").write_text("".join(lines))
    return folder


BENCHMARKS = {"mfcc": mfcc, "frontends": frontends}
