"""A recogniser that adapts is handed each speaker's utterances together."""

import numpy as np
import pytest

from babblebench.kaldi.archive import index_archive, write_archive
from babblebench.kaldi.utterance import Condition, Utterance
from babblebench.steps.decode.recognise import Listener, read_features, recognise_all
from babblebench.steps.extract.folder import Shard


class NamesItsCompany:
    """Its hypothesis is the numbers of all the utterances that it was handed."""

    adapts = True

    def recognise(self, utterances, weights):
        company = tuple(int(features[0, 0]) for features in utterances)
        return [[company] for _ in utterances[:]]


@pytest.mark.parametrize(("shards", "threads"), [(1, 1), (1, 3), (3, 1), (7, 2)])
def test_a_speaker_in_one_condition_stays_together(tmp_path, shards, threads):
    with write_archive(tmp_path / "ark") as archive:
        for number in range(40):
            archive.write(f"u{number:02}", np.full((2, 1), number, np.float32))
    utterances = [
        Utterance(key, "ab"[n % 2], features=place, condition=Condition(key, "s", "car", n // 20))
        for n, (key, place, _) in enumerate(index_archive(tmp_path / "ark"))
    ]
    listener = Listener(NamesItsCompany(), lambda utterance: read_features(utterance, 1))
    found = [
        (utterance.id, company)
        for part in range(1, shards + 1)
        for utterance, (company,) in recognise_all(
            listener, utterances, [None], threads, Shard(part, shards)
        )
    ]

    assert sorted(found) == [
        (f"u{n:02}", tuple(range(n // 20 * 20 + n % 2, n // 20 * 20 + 20, 2))) for n in range(40)
    ]
