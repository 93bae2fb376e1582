"""Enhancing a data directory, a folder of audio, a list or one recording."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from babblebench.enhancers.pipeline import Enhanced, Enhancer
from babblebench.enhancers.settings import EnhancerSettings
from babblebench.errors import InputError
from babblebench.kaldi.datadir import DataDir
from babblebench.kaldi.datadir_writer import in_kaldi_order
from babblebench.kaldi.utterance import Recording, Utterance
from babblebench.steps.audio import by_recording, open_audio
from babblebench.steps.enhance.folder import SETTINGS_FILE, EnhancedFolder
from babblebench.steps.mix.sets import read_speech, sources_of
from babblebench.steps.shards import SHARD_FILE
from babblebench.support.audio import AUDIO_SUFFIXES, Audio
from babblebench.support.messages import note, progress, warn
from babblebench.support.outputs import output_folder
from babblebench.support.parallel import Shard, ordered_map
from babblebench.support.text import write_lines

Batch = dict[Utterance, Audio]

_TO_CALIBRATE = 8
"""Utterances, from all through the data. Every shard takes the same, and so finds the same."""
_SECONDS_A_FOLDER = 1800


def enhance(
    source: Path,
    out: Path,
    settings: EnhancerSettings,
    *,
    shard: Shard | None = None,
    threads: int = 1,
) -> None:
    """Write a data directory with the ids, lengths, rate and timing of ``source``."""
    if settings.chooses_keep:
        raise InputError(
            "`keep` can be chosen only in a recipe, which has a recogniser and dev speech. Give "
            "one share, as with `--set keep=0.5`."
        )
    data = _speech_in(source)
    read = open_audio(data, any_length=True)
    every = sorted(in_kaldi_order(data.utterances), key=by_recording)
    number, total = shard or (1, 1)
    ours = every[(number - 1) * len(every) // total : number * len(every) // total]
    with output_folder(out, inputs=[*sources_of(data), *settings.files()]) as output:
        enhancer = Enhancer(settings, read(every[0]).rate)
        enhancer.calibrate((utterance.id, read(utterance)) for utterance in _spread(every))

        def work(batch: Batch) -> Iterable[tuple[Utterance, Audio, Enhanced]]:
            results = enhancer({utterance.id: audio for utterance, audio in batch.items()})
            return zip(batch, batch.values(), results, strict=True)

        heard = ((each, read(each)) for each in progress(ours, "Enhancing", len(ours)))
        batches = _batches(heard, _SECONDS_A_FOLDER if enhancer.takes_many else 0)
        folder = EnhancedFolder(output)
        for done in ordered_map(work, batches, threads if enhancer.is_parallel else 1):
            for utterance, noisy, enhanced in done:
                folder.add(utterance, noisy, enhanced, settings.keep[0])
        _tell_of_timing(enhancer)
        folder.finish()
        write_lines(output.staging / SETTINGS_FILE, settings.as_yaml().splitlines())
        if shard:
            write_lines(output.staging / SHARD_FILE, [str(shard)])


def _speech_in(source: Path) -> DataDir:
    if source.suffix.lower() not in AUDIO_SUFFIXES or not source.is_file():
        return read_speech(source)
    key = "_".join(source.stem.split()) or "_"
    return DataDir(source, (Utterance(key, key, recording=Recording(key, source.absolute())),))


def _spread(utterances: Sequence[Utterance]) -> list[Utterance]:
    count = min(_TO_CALIBRATE, len(utterances))
    return [utterances[at * len(utterances) // count] for at in range(count)]


def _batches(speech: Iterable[tuple[Utterance, Audio]], seconds: float) -> Iterator[Batch]:
    batch, held = Batch(), 0.0
    for utterance, audio in speech:
        batch[utterance] = audio
        if (held := held + len(audio.samples) / audio.rate) >= seconds:
            yield batch
            batch, held = Batch(), 0.0
    if batch:
        yield batch


def _tell_of_timing(enhancer: Enhancer) -> None:
    lag, sign = enhancer.timing
    if lag:
        milliseconds = abs(1000 * lag / enhancer.rate)
        note(f"The enhancer {'lags' if lag > 0 else 'leads'} by {milliseconds:.4g} ms: removed.")
    if sign < 0:
        note("The enhancer turns the waveform upside down: turned back.")
    if not enhancer.is_timed:
        warn(
            "the enhancer's output does not follow the waveform of its input at any one delay, so "
            "none is removed, and `keep` and SI-SDR mean little. Give its `latency` in ms, or 0."
        )
