"""`pretrained`: a tiny CTC model with random weights, and the real whisper-tiny and wav2vec2."""

import json
import shutil
import sys
from pathlib import Path

import numpy as np
import pytest
import yaml
from helpers.signals import bursts

from babblebench import InputError
from babblebench.decoding.kinds import pretrained
from babblebench.kaldi.datadir import read_data_dir
from babblebench.steps.decode.models import trained_elsewhere
from babblebench.steps.decode.recognise import decode
from babblebench.support.audio import Audio, read_audio, resample, write_wav
from babblebench.support.parallel import Shard

pytestmark = pytest.mark.xdist_group("learned")

WHISPER, WAV2VEC2 = "openai/whisper-tiny", "facebook/wav2vec2-base-960h"


def transcriber(model, *assignments):
    loaded = pretrained.load(trained_elsewhere(Path(model), assignments))
    return loaded.without_graph(loaded.search).transcribe


def plain_call(transformers, folder, utterances, **options):
    """As on the models' pages."""
    processor = transformers.AutoProcessor.from_pretrained(folder)
    is_whisper = "Whisper" in type(processor).__name__
    auto = transformers.AutoModelForSpeechSeq2Seq if is_whisper else transformers.AutoModelForCTC
    model = auto.from_pretrained(folder)
    for audio in utterances:
        samples = resample(audio, 16000).samples / 32768
        heard = processor(samples, sampling_rate=16000, return_tensors="pt")
        if is_whisper:
            tokens = model.generate(heard.input_features, **options)
            yield processor.batch_decode(tokens, skip_special_tokens=True)[0]
        else:
            yield processor.batch_decode(model(**heard).logits.argmax(-1))[0]


@pytest.fixture(scope="module")
def tiny(transformers, tmp_path_factory):
    folder = tmp_path_factory.mktemp("ctc")
    vocabulary = {token: at for at, token in enumerate(["<pad>", "<unk>", "|", *"abcde"])}
    (folder / "vocab.json").write_text(json.dumps(vocabulary))
    tokenizer = transformers.Wav2Vec2CTCTokenizer(str(folder / "vocab.json"))
    extractor = transformers.Wav2Vec2FeatureExtractor()
    transformers.Wav2Vec2Processor(extractor, tokenizer).save_pretrained(folder)
    transformers.set_seed(0)
    sizes = {"hidden_size": 16, "intermediate_size": 16, "conv_dim": [8] * 7, "vocab_size": 8}
    sizes |= {"num_hidden_layers": 1, "num_attention_heads": 2, "num_conv_pos_embedding_groups": 2}
    transformers.Wav2Vec2ForCTC(transformers.Wav2Vec2Config(**sizes)).save_pretrained(folder)
    return folder


@pytest.fixture(scope="module")
def utterances(an4):
    """Of different lengths. One is at 8 kHz."""
    first, *others = (
        read_audio(each.recording.path) for each in read_data_dir(an4 / "test").utterances[::50]
    )
    return [resample(first, 8000), *others]


def test_a_folder_gives_the_plain_text_in_any_shard_and_thread(transformers, tiny, in_scratch):
    speech = {f"u{n}": Audio(np.rint(bursts(16000)[: 4000 * n]), 16000) for n in (1, 2, 3)}
    Path("data").mkdir()
    for key, audio in speech.items():
        write_wav(Path(f"{key}.wav"), *audio)
    Path("data/wav.scp").write_text("".join(f"{k} {Path.cwd()}/{k}.wav\n" for k in speech))
    Path("data/utt2spk").write_text("".join(f"{k} {k}\n" for k in speech))
    texts = plain_call(transformers, tiny, speech.values())
    expected = [[key, *text.split()] for key, text in zip(speech, texts, strict=True)]

    def decoded(**options):
        decode(tiny, Path("data"), Path("out"), **options)
        return [line.split() for line in Path("out/text").read_text().splitlines()]

    assert all(len(line) > 1 for line in expected)
    assert decoded(threads=2) == expected and decoded(shard=Shard(1, 2)) == expected[::2]
    assert yaml.safe_load(Path("out/recogniser.yaml").read_text())["revision"][:7] == "sha256:"


def test_long_audio_is_heard_in_pieces_that_hold_each_frame_once(tiny):
    ctc = transcriber(tiny)
    signal = np.random.default_rng(0).uniform(-1, 1, 61 * 16000).astype(np.float32)

    assert len(ctc._labels(signal)) == 1 + (len(signal) - 400) // 320
    assert list(ctc([Audio(signal[:99], 16000), Audio(signal[:0], 8000)])) == ["", ""]


def test_the_revision_of_a_folder_follows_its_vocabulary(tiny, tmp_path):
    copy = shutil.copytree(tiny, tmp_path / "copy")
    assert trained_elsewhere(copy, []).revision == trained_elsewhere(tiny, []).revision
    (copy / "vocab.json").write_text((copy / "vocab.json").read_text().replace('"e"', '"z"'))

    assert trained_elsewhere(copy, []).revision != trained_elsewhere(tiny, []).revision
    with pytest.raises(InputError, match="is no Whisper"):
        transcriber(tiny, "language=en")


def test_a_model_of_another_type_is_refused_before_its_weights(transformers, tmp_path, monkeypatch):
    (config := tmp_path / "config.json").write_text('{"architectures": ["Wav2Vec2Model"]}')
    asked = []
    monkeypatch.setattr(
        "huggingface_hub.hf_hub_download", lambda _, file, **__: asked.append(file) or config
    )

    with pytest.raises(InputError, match=r"it is a Wav2Vec2Model\. Name a Whisper"):
        transcriber("lab/encoder", f"revision={'a' * 40}")
    assert asked == ["config.json"]


def test_without_the_extra_the_message_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)

    with pytest.raises(InputError, match=r"pip install 'torch>=[0-9.]+' 'transformers>="):
        transcriber(WHISPER)


@pytest.mark.parametrize(
    ("model", "options"), [(WHISPER, {}), (WHISPER, {"language": "de"}), (WAV2VEC2, {})]
)
def test_real_models_give_the_text_of_a_plain_call(transformers, hub, utterances, model, options):
    expected = list(plain_call(transformers, hub(model), utterances, **options))
    assignments = [f"{key}={value}" for key, value in options.items()]

    assert all(expected)
    assert list(transcriber(model, "cut_loops=false", *assignments)(utterances)) == expected


def test_a_loop_is_cut_and_a_near_tie_is_decoded_alone(hub, utterances, monkeypatch):
    hub(WHISPER)
    whisper, alone = transcriber(WHISPER, "language=English"), []
    (no,) = whisper._tokenizer.encode(" no", add_special_tokens=False)
    second = Audio(utterances[1].samples[:16000], 16000)

    def insist(module, inputs, logits):
        logits[..., no] += 1000

    whisper._network.proj_out.register_forward_hook(insist)
    assert whisper([second, second]) == [" no" * 24] * 2
    monkeypatch.setattr("babblebench.decoding.transcribers.whisper._NEAR_TIE", 1e9)
    monkeypatch.setattr(whisper, "_alone", lambda signal: alone.append(signal) or [no])
    assert whisper([second]) == [" no"] and len(alone) == 1
    with pytest.raises(InputError, match="has no 'klingon'"):
        transcriber(WHISPER, "language=klingon")


def test_whisper_hears_what_comes_after_thirty_seconds(hub, utterances):
    hub(WHISPER)
    first, last = (each.samples for each in utterances[1:3])
    long = np.concatenate([first, np.zeros(30 * 16000 - len(first), np.float32), last])
    whisper = transcriber(WHISPER, "language=en")
    whole, cut, empty = whisper([Audio(long[:n], 16000) for n in (len(long), 30 * 16000, 0)])

    assert len(whole.split()) > len(cut.split()) > 0 and not empty
