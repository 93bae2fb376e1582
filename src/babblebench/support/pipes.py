"""Running a `command |` entry of wav.scp."""

import errno
import io
import re
import signal
import subprocess

from babblebench.errors import InputError
from babblebench.support.audio_formats.wav import wav_layout, with_size
from babblebench.support.messages import warn_once
from babblebench.support.trust import require_permission_to_run

_BROKEN_PIPE = (128 + signal.SIGPIPE, 256 - errno.EPIPE)
"""The exit codes that the shell and ffmpeg give."""


def run_pipe(command: str, name: str) -> bytes:
    """What the command prints. As in Kaldi, the last program of a pipeline decides its success.

    Unlike in Kaldi, the failure of an earlier one is reported, unless its reader had had enough.
    """
    subject = f"{name}: the command `{command}`"
    require_permission_to_run(subject)
    done = strict = _run(command, "-o", "pipefail")
    if strict.returncode and "|" in command:
        done = _run(command)  # Not the same output again: pipefail also steers && and ||.
    has_failed = strict.returncode and not _only_lost_its_reader(strict)
    layout = wav_layout(io.BytesIO(done.stdout))
    is_empty = not done.stdout or (has_failed and layout and not layout.present)
    if done.returncode or (strict.returncode and is_empty):
        failure = _failure(done if done.returncode else strict)
        raise InputError(f"{subject} {failure}. Make it print a WAV file.")
    if is_empty:
        raise InputError(f"{subject} printed nothing. Make it print a WAV file.")
    if has_failed:
        warn_once(
            f"{subject} gave audio, which may be cut short: a part of it {_failure(strict)}. "
            "Mend the command, unless you meant that."
        )
    # A program that writes to a pipe can only guess the length that it puts in its header.
    if layout and layout.present < layout.declared and len(done.stdout) < 1 << 32:
        return with_size(done.stdout, layout, layout.present)
    return done.stdout


def _run(command: str, *options: str) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(
        ["bash", *options, "-c", command], stdin=subprocess.DEVNULL, capture_output=True
    )


def _only_lost_its_reader(done: subprocess.CompletedProcess[bytes]) -> bool:
    """Most programs die of SIGPIPE then. Some, like Python, exit with a message."""
    is_broken = done.returncode in _BROKEN_PIPE or re.search(rb"(?i)broken ?pipe", done.stderr)
    return bool(is_broken) and b"No such file" not in done.stderr


def _failure(done: subprocess.CompletedProcess[bytes]) -> str:
    said = " ".join(done.stderr.decode(errors="replace").split()) or "nothing"
    if len(said) > 600:  # The first program's complaint is the cause, and the last one's the end.
        said = f"{said[:250]} ... {said[-350:]}"
    return f"failed with exit code {done.returncode} and said: {said}"
