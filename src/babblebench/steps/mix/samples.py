"""Mixing one recording that is given as an array."""

import os
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field

from babblebench.errors import InputError, require_type
from babblebench.kaldi.utterance import CLEAN, Utterance
from babblebench.noise.banks import Bank
from babblebench.noise.chain import Link
from babblebench.noise.copies import PlannedCopy
from babblebench.noise.dealing import BankCuts
from babblebench.noise.measured import measured_response
from babblebench.noise.mixer import SNR_TOLERANCE_DB, Mixer, misses_snr
from babblebench.noise.rooms import Room, reverberation
from babblebench.noise.settings import Channel, Snr, Weighting
from babblebench.noise.sources import Effect, Noise, Stretch, name_of, source_of
from babblebench.noise.tracks import Track, stretch_of_array
from babblebench.steps.mix.babble import Talkers, noise_or_babble
from babblebench.steps.mix.sets import read_speech
from babblebench.support.arrays import Float32
from babblebench.support.audio import FULL_SCALE, Audio
from babblebench.support.documents import document_of
from babblebench.support.messages import warn
from babblebench.support.settings import Settings, parse_settings

S = TypeVar("S", bound=Settings)

_ROOM = Link("room", "room")


class _Options(Settings):
    rate: int = Field(ge=1000, le=768_000)
    snr: Snr | None
    seed: int
    channel: Channel
    weighting: Weighting
    stretch: Stretch
    offset: int | None = Field(ge=0)


def mix_samples(
    speech: ArrayLike,
    rate: int,
    noise: str | os.PathLike[str] | ArrayLike | None = None,
    snr: float | None = None,
    *,
    bank: str | os.PathLike[str] | None = None,
    room: str | float | os.PathLike[str] | ArrayLike | None = None,
    seed: int = 0,
    channel: Channel = "none",
    weighting: Weighting = "g712",
    stretch: Stretch = "whole",
    offset: int | None = None,
    utterance: str = "recording",
    babble_from: str | os.PathLike[str] | None = None,
) -> Float32:
    """Mono ``speech`` in a room and in noise: the samples that `babblebench mix` writes.

    Floats that all lie within -1..1 are taken as soundfile gives them, and other samples as 16-bit
    steps; the result is on the scale of ``speech``. ``noise`` is a name, a file, a folder, or
    samples at ``rate``. So is ``room``, which may also be a reverberation time in seconds. The cut
    of the noise and the room's response follow from ``seed`` and the id ``utterance``, so give each
    recording its own. ``bank``, a name or a folder, takes the place of ``noise``: one of its
    recordings is drawn in the same way, where the command deals them out over a whole set.
    """
    if bank is not None and (noise is not None or offset is not None):
        raise InputError("a bank draws its own noise and offset. Give `bank`, or those.")
    if (noise is None and bank is None) != (snr is None):
        raise InputError("a noise needs an SNR, and an SNR a noise. Give both, or neither.")
    require_type("utterance", utterance, str | int | np.integer, "an id")
    require_type("babble_from", babble_from, str | os.PathLike | None, "a data directory")
    options = _parsed(
        _Options,
        rate=rate,
        snr=snr,
        seed=seed,
        channel=channel,
        weighting=weighting,
        stretch=stretch,
        offset=offset,
    )
    samples = _checked(speech, "speech")
    is_unit_scale = np.asarray(speech).dtype.kind == "f" and np.abs(samples).max(initial=0) <= 1
    scale = FULL_SCALE if is_unit_scale else 1.0
    audio, source = Audio(samples * scale, options.rate), Utterance(utterance, utterance)

    effects = {} if room is None else {_ROOM: _room(room, options)}
    tracks = []
    if noise is not None:
        own = Talkers("speech", [source], lambda _: audio)
        talkers = Talkers.of(read_speech(Path(babble_from))) if babble_from else own
        tracks.append(_track(noise, talkers, utterance, options))
    offsets = {} if options.offset is None else {utterance: options.offset}
    mixer = Mixer(effects, channel, weighting, {t.name: t for t in tracks}, options.seed, offsets)
    name = tracks[0].name if tracks else CLEAN if bank is None else "bank"
    copy = PlannedCopy(source, source, utterance, tuple(effects), name, options.snr)
    if bank is not None:
        part = _parsed(Bank, source=os.fspath(bank), part=options.stretch)
        cuts = BankCuts(options.rate, options.weighting)
        cuts.add(part, [copy], {utterance: len(samples)}, options.seed)
        mixer = replace(mixer, cuts=cuts)
    mixed = mixer.mix(audio, [copy])
    if not mixed.outputs:
        raise InputError("no SNR can be set for speech that is silent or below -74 dBov.")
    if misses_snr(mixed.outputs[0].mixtures[utterance]):
        warn(f"the SNR is missed by over {SNR_TOLERANCE_DB} dB, since 16 bits lose the noise.")
    return mixer.render(mixed.outputs[0], utterance) / (scale * mixed.scale)


def _room(room: object, options: _Options) -> Effect:
    if isinstance(room, str | os.PathLike | int | float | np.number):
        named = _parsed(
            Room, source=os.fspath(room) if isinstance(room, os.PathLike) else str(room)
        )
        return named.effect(options.rate, options.stretch, options.seed)
    response = measured_response("room", _checked(room, "room"), options.rate, place="room")
    return reverberation([response], options.seed)


def _track(noise: object, talkers: Talkers, utterance: str, options: _Options) -> Track:
    rate, stretch, name = options.rate, options.stretch, "noise"
    if isinstance(noise, str | os.PathLike):
        name = name_of(source := os.fspath(noise), "noise")
        named = _parsed(Noise, source=source_of(source))
        samples = noise_or_babble(
            named, talkers, tested={utterance}, rate=rate, stretch=stretch, seed=options.seed
        )
    else:
        samples = stretch_of_array(_checked(noise, "noise"), rate, stretch)
    return Track.of(name, samples, rate, options.channel, options.weighting)


def _parsed(model: type[S], **values: object) -> S:
    return parse_settings(model, document_of(values, "mix"))


def _checked(values: object, name: str) -> Float32:
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"{name} must be one row of samples.") from None
    if array.ndim != 1 or array.dtype.kind not in "if":
        raise InputError(
            f"{name} must be one row of signed samples, not {array.dtype} of shape {array.shape}."
            + " Take one channel." * (array.ndim == 2)
        )
    if not np.abs(array, dtype=np.float64).max(initial=0) < 1e30:
        raise InputError(f"{name} holds samples that are not finite numbers.")
    return array.astype(np.float32)
