"""Mixing a data directory, a folder of audio or a list."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path

from babblebench.corpora.own import survey_source
from babblebench.errors import InputError, raise_faults, some
from babblebench.kaldi.datadir import DataDir, copy_frame_shift, is_data_dir, read_data_dir
from babblebench.kaldi.datadir_writer import write_data_dir
from babblebench.kaldi.tables import write_table
from babblebench.kaldi.utterance import CLEAN, Recording, Utterance
from babblebench.noise.copies import PlannedCopy, plan_copies
from babblebench.noise.dealing import BankCuts, Cut
from babblebench.noise.mixer import SNR_TOLERANCE_DB, ChainOutput, MixedUtterance, Mixer, misses_snr
from babblebench.noise.mixtures import (
    SPEECH,
    SPEECH_TYPE,
    TABLE,
    StoredMixture,
    write_mixing_table,
    write_tracks,
)
from babblebench.noise.settings import Mixing
from babblebench.noise.tracks import Track
from babblebench.steps.audio import AudioReader, by_recording, mixed_recording
from babblebench.steps.mix.babble import Talkers, noise_or_babble
from babblebench.steps.mix.mixings import fixed_offsets
from babblebench.support.arrays import Float32
from babblebench.support.audio import write_wav
from babblebench.support.audio_formats.encodings import RawFormat
from babblebench.support.messages import note, progress, warn
from babblebench.support.outputs import output_folder
from babblebench.support.parallel import ordered_map
from babblebench.support.paths import FileNames, stem_for

_WAV_FOLDER = "wav"


def mix(
    source: Path,
    out: Path,
    mixing: Mixing,
    *,
    seed: int = 0,
    deal: int | None = None,
    babble_from: Path | None = None,
    offset: str | None = None,
    raw: RawFormat | None = None,
    write_audio: bool = False,
    keep_ids: bool = False,
    threads: int = 1,
) -> None:
    """Write one data directory that holds every condition of ``mixing``.

    Unless ``write_audio``, it holds the speech and each noise once and is mixed on the fly.
    ``keep_ids`` is for a mixing that copies each utterance once. ``offset`` is a sample of the
    noise, or a file of them. ``raw`` is the format of any speech without a header. ``deal``
    takes the place of ``seed`` in dealing and cutting a bank, and in nothing else.
    """
    data = read_speech(source, raw)
    if not mixing.changes_audio:
        with output_folder(out, inputs=sources_of(data)) as output:
            write_data_dir(output.staging, data.utterances)
            copy_frame_shift(data.path, output.staging)
        return
    offsets = {} if offset is None else fixed_offsets(offset, [u.id for u in data.utterances])
    talkers = read_speech(babble_from, raw) if babble_from and mixing.needs_speech else data
    copies = plan_copies(data.utterances, mixing, seed, keep_ids=keep_ids)
    _check_copies(copies)
    data.require_audio()
    read = AudioReader(raw=raw)
    rate = read(data.utterances[0]).rate  # The reader holds the rest to it.
    with output_folder(
        out, inputs=[*sources_of(data), *sources_of(talkers), *mixing.files()]
    ) as output:
        mixer = _load_mixer(mixing, data, Talkers.of(talkers, raw), rate, seed)
        mixer = replace(mixer, offsets=offsets)
        if mixing.banks:
            cuts = BankCuts(rate, mixing.weighting, output.staging)
            _cut_banks(cuts, mixing, copies, read, seed if deal is None else deal)
            mixer = replace(mixer, cuts=cuts)
        dealt = mixer.cuts.of_copy if mixer.cuts else {}
        wavs = _wav_files(copies) if write_audio else {}
        if write_audio:
            (output.staging / _WAV_FOLDER).mkdir()
        else:
            tracks = {name: track.samples for name, track in mixer.tracks.items()}
            write_tracks(
                output.staging, rate, tracks, list(mixing.banks), distorted=bool(mixer.effects)
            )
        mixed = _mix_each(mixer, read, copies, output.staging, wavs, threads)
        outcome = _gather(mixed, dealt, None if write_audio else output.staging / SPEECH)
        _refuse_silent(data, outcome.silent)
        write_mixing_table(output.staging, outcome.rows)
        seconds = ((row.id, round(row.length / rate, 6)) for row in outcome.rows)
        write_table(output.staging / "utt2dur", seconds)
        utterances = (_as_heard(copy.utterance, output.final, wavs, dealt) for copy in copies)
        write_data_dir(output.staging, utterances)
    _report(outcome, is_one_of_several_sets=not keep_ids)


def read_speech(source: Path, raw: RawFormat | None = None) -> DataDir:
    """Whatever `import` takes, with or without transcripts, in its own order."""
    if is_data_dir(source):
        return read_data_dir(source)
    listing = survey_source(source, need_text=False, raw=raw)
    raise_faults(source, listing.faults)
    return DataDir(source, tuple(listing.utterances))


def _load_mixer(mixing: Mixing, data: DataDir, talkers: Talkers, rate: int, seed: int) -> Mixer:
    stretch, tested = mixing.stretch, {u.origin.speaker for u in data.utterances}
    effects = {link: each.effect(rate, stretch, seed) for link, each in mixing.distortions.items()}
    tracks = {}
    for name, noise in mixing.noises.items():
        samples = noise_or_babble(
            noise, talkers, tested=tested, rate=rate, stretch=stretch, seed=seed
        )
        tracks[name] = Track.of(name, samples, rate, mixing.channel, mixing.weighting)
    return Mixer(effects, mixing.channel, mixing.weighting, tracks, seed)


def _cut_banks(
    cuts: BankCuts, mixing: Mixing, copies: Sequence[PlannedCopy], read: AudioReader, seed: int
) -> None:
    sources = {copy.source.id: copy.source for copy in copies if copy.noise in mixing.banks}
    lengths = {u.id: len(read(u).samples) for u in sorted(sources.values(), key=by_recording)}
    for name, bank in mixing.heard_banks.items():
        cuts.add(bank, [copy for copy in copies if copy.noise == name], lengths, seed)


def _mix_each(
    mixer: Mixer,
    read: AudioReader,
    copies: Sequence[PlannedCopy],
    folder: Path,
    wavs: Mapping[str, Path],
    threads: int,
) -> Iterable[tuple[str, MixedUtterance]]:
    of_source = defaultdict(list)
    for copy in copies:
        of_source[copy.source.id].append(copy)
    in_id_order = (own[0].source for _, own in sorted(of_source.items()))
    sources = sorted(in_id_order, key=by_recording)

    def mix_one(source: Utterance) -> tuple[str, MixedUtterance]:
        mixed = mixer.mix(read(source), of_source[source.id])
        if wavs:
            for output in mixed.outputs:
                for key in output.mixtures:
                    write_wav(folder / wavs[key], mixer.render(output, key), output.speech.rate)
        return source.id, mixed

    return progress(ordered_map(mix_one, sources, threads), "mixing", len(sources))


@dataclass
class _Outcome:
    """The rows of the table, and the source utterances of which there is something to say."""

    rows: list[StoredMixture] = field(default_factory=list)
    silent: list[str] = field(default_factory=list)
    rescaled: list[str] = field(default_factory=list)
    with_dc: list[str] = field(default_factory=list)


def _gather(
    results: Iterable[tuple[str, MixedUtterance]],
    dealt: Mapping[str, Cut],
    speech_path: Path | None,
) -> _Outcome:
    """Write the speech that mixtures are rendered from as it comes, and keep only the rest."""
    outcome, start = _Outcome(), 0
    with speech_path.open("wb") if speech_path else nullcontext() as speech_file:
        for source, mixed in results:
            outcome.silent += [source] * (not mixed.outputs)
            outcome.rescaled += [source] * (mixed.scale != 1)
            outcome.with_dc += [source] * mixed.counts_dc
            for output in mixed.outputs:
                for samples, cells, keys in _pieces(output, dealt):
                    place = start, len(samples), cells
                    outcome.rows += [StoredMixture(k, output.mixtures[k], *place) for k in keys]
                    if speech_file:
                        speech_file.write(samples.astype(SPEECH_TYPE).tobytes())
                        start += len(samples)
    return outcome


def _pieces(
    output: ChainOutput, dealt: Mapping[str, Cut]
) -> Iterator[tuple[Float32, dict[str, object], list[str]]]:
    """What is stored of an utterance: samples, their cells of the table, and whose they are."""
    if on_the_fly := [key for key in output.mixtures if key not in output.rendered]:
        yield output.speech.samples, output.cells, on_the_fly
    for key, samples in output.rendered.items():
        yield samples, output.cells | {"recording": dealt[key].noise.recording}, [key]


def _as_heard(
    utterance: Utterance, folder: Path, wavs: Mapping[str, Path], dealt: Mapping[str, Cut]
) -> Utterance:
    if (key := utterance.id) in dealt:
        utterance = replace(utterance, bank_noise=dealt[key].noise)
    if wavs:
        return replace(utterance, recording=Recording(key, folder / wavs[key]))
    return replace(utterance, recording=mixed_recording(folder, key))


def sources_of(data: DataDir) -> Iterable[Path]:
    """The directory, and the folders of the audio and features that it names."""
    return [data.path, *{path.parent: path for u in data.utterances for path in u.files}.values()]


def _wav_files(copies: Sequence[PlannedCopy]) -> dict[str, Path]:
    names, keys = FileNames(stem_for), [copy.utterance.id for copy in copies]
    return {key: Path(_WAV_FOLDER, f"{names.of(key)}.wav") for key in keys}


def _check_copies(copies: Sequence[PlannedCopy]) -> None:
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


def _report(outcome: _Outcome, *, is_one_of_several_sets: bool) -> None:
    rows = outcome.rows
    if outcome.rescaled:
        said = (
            f"{len(outcome.rescaled)} utterances lie far outside the range of 16-bit audio and are "
            f"rescaled ({some(sorted(outcome.rescaled))}): see speech_gain in {TABLE}."
        )
        if is_one_of_several_sets:
            warn(f"{said} A set that is not mixed keeps its scale, so save them as 16-bit audio.")
        else:
            note(said)
    if outcome.with_dc:
        warn(
            f"{len(outcome.with_dc)} utterances have a constant offset that counts as speech, so "
            f"they get over 1 dB too much noise ({some(sorted(outcome.with_dc))}). Remove the "
            "offset, or measure levels through g712."
        )
    if scaled := sum(row.mixture.gain * row.mixture.speech_gain < 1 for row in rows):
        note(f"{scaled} of {len(rows)} mixtures are scaled down, not clipped: see {TABLE}.")
    if missed := sorted(row.id for row in rows if misses_snr(row.mixture)):
        warn(
            f"{len(missed)} mixtures miss their SNR by over {SNR_TOLERANCE_DB} dB, since the noise "
            f"is too faint for 16 bits ({some(missed)}). {TABLE} has the levels achieved."
        )
