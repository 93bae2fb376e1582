"""The `likelihoods` step: a model's score of each pdf at each frame, for Kaldi's decoders."""

from pathlib import Path

import numpy as np

from babblebench.errors import InputError
from babblebench.kaldi.archive import write_archive
from babblebench.kaldi.utterance import Utterance
from babblebench.steps.decode.models import open_model
from babblebench.steps.decode.recognise import read_features, read_speech
from babblebench.support.arrays import Float32
from babblebench.support.messages import note, progress
from babblebench.support.outputs import output_folder
from babblebench.support.parallel import ordered_map

_ARK, _SCP = "loglikes.ark", "loglikes.scp"


def write_likelihoods(model: Path, data: Path, out: Path, *, threads: int = 1) -> None:
    if not (scorer := open_model(model).scorer):
        raise InputError(
            f"{model}: gives no scores of single frames. Name a model that was trained with "
            "`tdnn`, `triphone` or `digits`."
        )
    utterances = read_speech(data, model).utterances

    def scored(utterance: Utterance) -> tuple[str, Float32]:
        scores = scorer.scores(read_features(utterance, scorer.input_dimension))
        return utterance.id, scores.of_pdfs(np.arange(scores.num_pdfs, dtype=np.int32))

    with (
        output_folder(out, inputs=[model, data]) as output,
        write_archive(output.staging / _ARK, final_path=output.final / _ARK) as archive,
    ):
        found = ordered_map(scored, utterances, threads)
        for key, matrix in progress(found, "scoring", len(utterances)):
            archive.write(key, matrix)
        archive.write_scp(output.staging / _SCP)
    note(f"{out / _SCP}: {len(utterances):,} utterances")
