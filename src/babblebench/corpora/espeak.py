"""Speech from eSpeak NG, which runs in a process of its own.

The library keeps its oscillators and random numbers in globals, so only a fresh process gives the
same samples twice. That process runs this file as a script.
"""

import ctypes
import json
import struct
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import espeakng_loader

_HEADER = struct.Struct("<II")  # The sampling rate, and the number of bytes that follow.

# From speak_lib.h.
_SYNCHRONOUS_OUTPUT = 2
_RATE, _VOLUME, _PITCH = 1, 2, 3


class Prompt(NamedTuple):
    text: str
    voice: str
    """A language and a variant, such as `en-us+f2`."""
    words_per_minute: int
    pitch: int
    """From 0 to 99; 50 is the voice's own."""


def speak(prompts: Sequence[Prompt]) -> Iterator[tuple[bytes, int]]:
    """The 16-bit samples and the sampling rate of each prompt, in order."""
    command = [sys.executable, "-P", __file__]
    # The library cuts a long path to its data short, so it is given none.
    home = Path(espeakng_loader.get_data_path()).parent
    pipe = subprocess.PIPE
    with subprocess.Popen(command, cwd=home, stdin=pipe, stdout=pipe) as child:
        assert child.stdin and child.stdout
        with child.stdin:
            child.stdin.write(json.dumps(prompts).encode())
        for prompt in prompts:
            if len(header := child.stdout.read(_HEADER.size)) < _HEADER.size:
                raise OSError(f"eSpeak NG failed on {prompt.voice}; reinstall espeakng-loader")
            rate, size = _HEADER.unpack(header)
            yield child.stdout.read(size), rate


def _serve() -> None:
    library = ctypes.CDLL(espeakng_loader.get_library_path())
    rate = library.espeak_Initialize(_SYNCHRONOUS_OUTPUT, 500, b".", 0)
    library.espeak_ng_SetRandSeed(ctypes.c_long(1))
    spoken = bytearray()

    def collect(samples: int | None, count: int, _events: Any) -> int:
        spoken.extend(ctypes.string_at(samples, 2 * count) if samples else b"")
        return 0

    callback = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p)(
        collect
    )
    library.espeak_SetSynthCallback(callback)
    for prompt in map(Prompt._make, json.load(sys.stdin)):
        spoken.clear()
        _say(library, prompt)
        sys.stdout.buffer.write(_HEADER.pack(rate, len(spoken)) + spoken)


def _say(library: ctypes.CDLL, prompt: Prompt) -> None:
    if library.espeak_SetVoiceByName(prompt.voice.encode()):
        sys.exit(1)
    # Half the usual volume, at which the louder voices would clip.
    for parameter, value in {
        _RATE: prompt.words_per_minute,
        _PITCH: prompt.pitch,
        _VOLUME: 50,
    }.items():
        library.espeak_SetParameter(parameter, value, 0)
    text = prompt.text.encode()
    if library.espeak_Synth(text, ctypes.c_size_t(len(text) + 1), 0, 0, 0, 0, None, None):
        sys.exit(1)


if __name__ == "__main__":
    _serve()
