"""`command`: a user's program that turns WAV files into text, such as another toolkit's decoder."""

import threading
from collections.abc import Sequence
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, ValidationInfo, field_serializer, model_validator

from babblebench.decoding.loaded import LoadedModel
from babblebench.decoding.settings import Needs, RecogniserSettings
from babblebench.decoding.transcribers.transcriber import as_model, unit_samples
from babblebench.errors import InputError, some
from babblebench.support.audio import FULL_SCALE, Audio
from babblebench.support.commands import Command, Finished, words_of
from babblebench.support.settings import UserPath

_IN_A_FOLDER = 200


class CommandSettings(RecogniserSettings):
    description = "a program of our own"
    needs = Needs(input="audio", training=False)
    writes_freely = True

    kind: Literal["command"] = "command"
    command: Annotated[
        tuple[str, ...], Field(min_length=1), BeforeValidator(partial(words_of, may_print=True))
    ]
    """With `{in}` or `{in_dir}`, and perhaps `{out}` or `{out_dir}`. No shell reads it."""
    folder: UserPath
    """Where it runs: beside the file that names it, unless this says otherwise."""
    reads: tuple[UserPath, ...] | None = None
    """What it reads besides the files that it names."""
    rate: int | None = Field(None, ge=1000, le=384_000)
    """In Hz, which it gets. That of the speech by default."""
    parallel: bool | None = None
    """Whether it may run several times at once. By default it may, unless it takes folders."""

    @property
    def program(self) -> Command:
        return Command(self.command, self.folder)

    def warn_of_unseen_inputs(self) -> None:
        if self.reads is None:
            self.program.warn_of_unseen_inputs("decode")

    def described(self) -> str:
        return f"the program {Path(self.command[0]).name}"

    def files(self) -> list[Path]:
        return [*self.program.files(), *(self.reads or ())]

    @model_validator(mode="before")
    @classmethod
    def _beside_its_file(cls, values: Any, info: ValidationInfo) -> Any:
        folder = info.context.place("command").folder if info.context else Path()
        return {"folder": folder.resolve(), **values}

    @model_validator(mode="after")
    def _can_run(self) -> Self:
        self.program.require_runnable()
        return self

    @field_serializer("folder")
    def _as_a_folder(self, folder: Path) -> str:
        """With the slash, a key does not change when the study's own folder moves."""
        return f"{folder}/"


SETTINGS = CommandSettings


def load(settings: CommandSettings) -> LoadedModel:
    command = settings.program
    is_parallel = not command.takes_folders if settings.parallel is None else settings.parallel
    turn = nullcontext() if is_parallel else threading.Lock()

    def transcribe(utterances: Sequence[Audio]) -> list[str]:
        if len(utterances) > 1 and not command.takes_folders:
            return [text for audio in utterances for text in transcribe([audio])]
        rate = settings.rate or utterances[0].rate
        speech = [Audio(unit_samples(audio, rate) * FULL_SCALE, rate) for audio in utterances]
        with turn, command.run(speech, suffix=".txt") as done:
            return _texts(command, done)

    return as_model(transcribe, batch=_IN_A_FOLDER if command.takes_folders else 1)


def _texts(command: Command, done: Finished) -> list[str]:
    """From a file for each input, or from lines that begin with an input's name."""
    if command.prints:
        whole = _decoded(command, done.printed)
        found = _by_name(whole, done.stems) if command.takes_folders else {done.stems[0]: whole}
    elif table := next((path for path in done.written if path.name == "text"), None):
        found = _by_name(_decoded(command, table.read_bytes()), done.stems)
    else:
        files = (
            (s, path) for s in done.stems for path in done.files_of(s) if path.suffix == ".txt"
        )
        found = {}
        for stem, path in files:
            if stem in found:
                raise InputError(f"{command} wrote several texts of {stem}.wav. Leave one.")
            found[stem] = _decoded(command, path.read_bytes())
    if missing := [f"{stem}.wav" for stem in done.stems if stem not in found]:
        remedy = (
            "Give each input a line that begins with its name, printed or in {out_dir}/text, or a "
            "file NAME.txt in {out_dir}"
            if command.takes_folders
            else "Write the text to {out}, or leave {out} out and print it"
        )
        raise InputError(
            f"{command} gave no text for {some(missing)}. {remedy}, even if it is empty. It said: "
            f"{done.said}"
        )
    return [found[stem] for stem in done.stems]


def _by_name(lines: str, stems: Sequence[str]) -> dict[str, str]:
    found: dict[str, str] = {}
    for name, *words in filter(None, map(str.split, lines.splitlines())):
        if (stem := Path(name).stem) in found:
            raise InputError(f"the command gave two lines for {stem}.wav. Make it give one.")
        if stem in stems:
            found[stem] = " ".join(words)
    return found


def _decoded(command: Command, written: bytes) -> str:
    try:
        return written.decode("utf-8-sig")
    except UnicodeError:
        raise InputError(
            f"{command} wrote text that is not UTF-8. Pass it through iconv."
        ) from None
