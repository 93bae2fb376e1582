"""Adding noise and a channel to a data directory."""

import hashlib
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

from babblebench.errors import InputError, some
from babblebench.kaldi.datadir import DataDir, copy_frame_shift, read_data_dir
from babblebench.kaldi.datadir_writer import write_data_dir
from babblebench.kaldi.tables import write_table
from babblebench.kaldi.utterance import CLEAN, Recording, Utterance
from babblebench.noise import store
from babblebench.noise.copies import Copy, plan_copies
from babblebench.noise.mixing import SNR_TOLERANCE_DB, Speech, misses_snr, plan_mixture
from babblebench.noise.recordings import RECORDINGS
from babblebench.noise.rendering import Mixture, cut_of, render
from babblebench.noise.settings import Mixing
from babblebench.noise.tracks import Track, noise_samples
from babblebench.steps.audio import by_recording, mixed_recording, open_audio
from babblebench.steps.mix.babble import an4_talkers, babble_for
from babblebench.support.audio import Audio, write_wav
from babblebench.support.catalogue import resolve
from babblebench.support.documents import read_document
from babblebench.support.messages import note, progress, warn
from babblebench.support.outputs import Output, output_folder
from babblebench.support.parallel import ordered_map
from babblebench.support.seeds import seeded
from babblebench.support.settings import parse_settings

_WAV_FOLDER = "wav"


def mix(
    data_dir: Path,
    out: Path,
    mixing: Mixing,
    *,
    seed: int = 0,
    babble_from: Path | None = None,
    write_audio: bool = False,
    keep_ids: bool = False,
    threads: int = 1,
) -> None:
    """Write one data directory that holds every condition of ``mixing``.

    Unless ``write_audio``, it holds the speech and each noise once and is mixed on the fly.
    ``keep_ids`` is for a mixing that copies each utterance once.
    """
    data = read_data_dir(data_dir)
    if not mixing.changes_audio:
        with output_folder(out, inputs=_inputs(data)) as output:
            write_data_dir(output.staging, data.utterances)
            copy_frame_shift(data.path, output.staging)
        return
    talkers = read_data_dir(babble_from) if babble_from and mixing.needs_speech else data
    copies = plan_copies(data.utterances, mixing, seed, keep_ids=keep_ids)
    _check_copies(copies)
    rate = open_audio(data)(data.utterances[0]).rate
    with output_folder(out, inputs=[*_inputs(data), *_inputs(talkers), *mixing.files()]) as output:
        tracks = _load_tracks(mixing, data, talkers, rate, seed)
        mixer = _Mixer(mixing, tracks, rate, seed, output, write_audio)
        rows = mixer.mix_all(data, copies, threads)
        store.write_mixing_table(output.staging, rows)
        write_table(output.staging / "utt2dur", ((r.id, round(r.length / rate, 6)) for r in rows))
        write_data_dir(output.staging, (mixer.with_audio(copy.utterance) for copy in copies))
    _report(rows)


def read_mixing(path: Path) -> Mixing:
    return parse_settings(Mixing, resolve("noise", read_document(path)))


def download(mixing: Mixing) -> None:
    """Fetch the public data that mixing would, so that it can then run with no network."""
    for noise in mixing.noises.values():
        if recording := RECORDINGS.get(noise.source):
            recording.fetch()
        elif noise.downloads:
            an4_talkers()


@dataclass(frozen=True)
class _Mixer:
    mixing: Mixing
    tracks: dict[str, Track]
    rate: int
    seed: int
    output: Output
    write_audio: bool

    def mix_all(self, data: DataDir, copies: Sequence[Copy], threads: int) -> list[store.Row]:
        """Write the audio, or the store that it is rendered from; return the table's rows."""
        of_source = defaultdict(list)
        for copy in copies:
            of_source[copy.source.id].append(copy)
        read, sources = open_audio(data), sorted(data.utterances, key=by_recording)
        read(data.utterances[0])  # Holds the rest to the rate of the tracks.
        results = ordered_map(lambda u: self._mix(read(u), of_source[u.id]), sources, threads)
        rows, silent, start = [], [], 0
        with ExitStack() as stack:
            if self.write_audio:
                (self.output.staging / _WAV_FOLDER).mkdir()
            else:
                samples = {name: track.samples for name, track in self.tracks.items()}
                store.write_tracks(self.output.staging, self.rate, samples)
                speech_file = stack.enter_context((self.output.staging / store.SPEECH).open("wb"))
            for source, (speech, mixtures) in progress(
                zip(sources, results, strict=True), "mixing", len(sources)
            ):
                length = len(speech.samples)
                rows += [store.Row(key, m, start, length) for key, m in mixtures.items()]
                silent += [] if mixtures else [source.id]
                if not self.write_audio:
                    speech_file.write(speech.samples.astype(store.SPEECH_TYPE).tobytes())
                    start += length
        _refuse_silent(data, silent)
        return rows

    def with_audio(self, utterance: Utterance) -> Utterance:
        key, folder = utterance.id, self.output.final
        if self.write_audio:
            return replace(utterance, recording=Recording(key, _wav_path(folder, key)))
        return replace(utterance, recording=mixed_recording(folder, key))

    def _mix(self, audio: Audio, copies: Sequence[Copy]) -> tuple[Speech, dict[str, Mixture]]:
        """No mixtures where the speech is too quiet to have a level."""
        is_noisy = any(copy.noise != CLEAN for copy in copies)
        speech = Speech.of(audio, self.mixing.channel, self.mixing.weighting, measure=is_noisy)
        if is_noisy and not math.isfinite(speech.level):
            return speech, {}
        length = len(speech.samples)
        offsets = {
            noise: self.tracks[noise].draw_offset(
                length, seeded(self.seed, "cut", copies[0].source.id)
            )
            for noise in {copy.noise for copy in copies} - {CLEAN}
        }
        mixtures = {
            copy.utterance.id: (
                Mixture(CLEAN, speech_level=speech.level, speech_gain=speech.gain)
                if copy.snr is None
                else plan_mixture(speech, self.tracks[copy.noise], offsets[copy.noise], copy.snr)
            )
            for copy in copies
        }
        if self.write_audio:
            for key, mixture in mixtures.items():
                self._write_wav(key, speech, mixture)
        return speech, mixtures

    def _write_wav(self, key: str, speech: Speech, mixture: Mixture) -> None:
        samples = speech.samples
        if mixture.noise != CLEAN:
            cut = cut_of(self.tracks[mixture.noise].samples, mixture.offset, len(samples))
            samples = render(samples, cut, mixture.noise_gain, mixture.gain)
        write_wav(_wav_path(self.output.staging, key), samples, speech.rate)


def _load_tracks(
    mixing: Mixing, data: DataDir, talkers: DataDir, rate: int, seed: int
) -> dict[str, Track]:
    tracks, stretch = {}, mixing.stretch
    for name, noise in mixing.noises.items():
        samples = (
            babble_for(data, noise, talkers, rate=rate, stretch=stretch, seed=seed)
            if noise.source == "babble"
            else noise_samples(noise, rate, stretch, seed)
        )
        tracks[name] = Track.of(name, samples, rate, mixing.channel, mixing.weighting)
    return tracks


def _inputs(data: DataDir) -> Iterable[Path]:
    """The directory, and the folders of the audio and features that it names."""
    return [data.path, *{path.parent: path for u in data.utterances for path in u.files}.values()]


def _wav_path(folder: Path, key: str) -> Path:
    """Named by the id, unless that could leave the folder or clash where case is ignored."""
    stem = key
    if not re.fullmatch(r"[a-z0-9_][a-z0-9_.+-]{0,199}", key.replace("dB", "db")):
        digest = hashlib.sha256(key.encode()).hexdigest()[:12]
        stem = re.sub(r"[^A-Za-z0-9_+-]", "_", key[:100]) + "~" + digest
    return folder / _WAV_FOLDER / f"{stem}.wav"


def _check_copies(copies: Sequence[Copy]) -> None:
    ids = [copy.utterance.id for copy in copies]
    if repeated := [key for key, after in pairwise(ids) if key == after]:
        raise InputError(
            f"two copies would both be named '{repeated[0]}'. Rename the speaker or the noise."
        )
    noisy = {c.source.id for c in copies if c.noise != CLEAN and c.source.origin.noise != CLEAN}
    if noisy:
        warn(
            f"{len(noisy)} utterances are noisy already ({some(sorted(noisy))}), so their speech "
            "level and SNR are unreliable."
        )


def _refuse_silent(data: DataDir, silent: list[str]) -> None:
    if silent:
        raise InputError(
            f"{data.path}: no SNR can be set for speech that is silent or below -74 dBov: "
            f"{some(sorted(silent), shown=20)}. Amplify or remove those utterances."
        )


def _report(rows: Sequence[store.Row]) -> None:
    if scaled := sum(row.mixture.gain * row.mixture.speech_gain < 1 for row in rows):
        note(f"{scaled} of {len(rows)} mixtures are scaled down, not clipped: see {store.TABLE}.")
    if missed := sorted(row.id for row in rows if misses_snr(row.mixture)):
        warn(
            f"{len(missed)} mixtures miss their SNR by over {SNR_TOLERANCE_DB} dB, since the noise "
            f"is too faint for 16 bits ({some(missed)}). {store.TABLE} has the levels achieved."
        )
