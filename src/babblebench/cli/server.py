"""The process that a run's jobs are copied from: see support/warm_start.py."""

import gc
import socket
import sys
import tempfile
from importlib import import_module

from babblebench import cli
from babblebench.support.warm_start import serve

_WORTH_IMPORTING = """
    steps.extract.features steps.extract.prior_files steps.mix.sets
    steps.train.models steps.decode.tune steps.decode.recognise steps.score.count
    decoding.training.digits decoding.training.triphones decoding.words.training
    decoding.search.word_loop decoding.search.decoder decoding.storage frontends.mel
"""


def _prepare(used: set[str]) -> None:
    """Nothing here may start a thread or read a user's file."""
    cli.set_up_process()
    for module in (f"babblebench.{name}" for name in _WORTH_IMPORTING.split()):
        if module in used:
            import_module(module)
    import_module("kaldiio.matio")
    import_module("babblebench.store.tickets")
    from babblebench.support.settings import Settings

    waiting = [Settings]
    while waiting:
        (model := waiting.pop()).model_rebuild(raise_errors=False)
        waiting += model.__subclasses__()
    gc.freeze()


def _forget() -> None:
    """What a new process would not have."""
    tempfile.tempdir = None
    if random := sys.modules.get("numpy.random"):
        random.seed()


if __name__ == "__main__":
    _prepare(set(sys.argv[2:]))
    serve(socket.socket(fileno=int(sys.argv[1])))
    _forget()
    cli.main()
