"""`function`: a user's `transcribe(samples, rate)`."""

import inspect
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import ConfigDict, Field, TypeAdapter, ValidationInfo, model_validator

from babblebench.decoding.loaded import LoadedModel
from babblebench.decoding.settings import Needs, RecogniserSettings
from babblebench.decoding.transcribers.transcriber import as_model, unit_samples
from babblebench.errors import InputError
from babblebench.support.audio import Audio
from babblebench.support.plug_ins import plug_in
from babblebench.support.settings import UserPath


class FunctionSettings(RecogniserSettings):
    """Any other key is an option of the function."""

    model_config = ConfigDict(extra="allow")
    description = "a function of our own"
    needs = Needs(input="audio", training=False)
    writes_freely = True

    kind: Literal["function"] = "function"
    file: UserPath
    """A Python file."""
    function: str = "transcribe"
    """Or a class, which gets the options, and whose one instance is then called."""
    rate: int | None = Field(None, ge=1000, le=384_000)
    """In Hz, which the function gets. That of the speech by default."""
    parallel: bool = False
    """Whether it may run several times at once."""

    @property
    def options(self) -> dict[str, Any]:
        return {} if self.model_extra is None else self.model_extra

    def described(self) -> str:
        return f"the function {self.function} of {self.file.name}"

    def files(self) -> list[Path]:
        return [self.file, *(v for v in self.options.values() if isinstance(v, Path))]

    @model_validator(mode="after")
    def _takes_its_arguments(self, info: ValidationInfo) -> Self:
        found = plug_in(self.file).function(self.function)
        speech = () if inspect.isclass(found) else ("samples", "rate")
        try:
            (declared := inspect.signature(found)).bind(*speech, **self.options)
        except TypeError as error:
            given = ", ".join([*speech, *(f"{key}=..." for key in self.options)])
            raise ValueError(f"{self.function}({given}) cannot be called: {error}") from None
        for name in self.options.keys() & declared.parameters.keys():
            if declared.parameters[name].annotation in (Path, Path | None, "Path", "Path | None"):
                anchored: TypeAdapter[Any] = TypeAdapter(UserPath | None)
                self.options[name] = anchored.validate_python(
                    self.options[name], context=info.context
                )
        return self


SETTINGS = FunctionSettings


def load(settings: FunctionSettings) -> LoadedModel:
    function = _set_up(settings)
    turn = nullcontext() if settings.parallel else threading.Lock()

    def transcribe(utterances: Sequence[Audio]) -> Iterator[str]:
        for audio in utterances:
            rate = settings.rate or audio.rate
            samples = unit_samples(audio, rate)
            with turn:
                returned = function(samples, rate) if len(samples) else ""
            yield _as_text(returned, settings.described())

    return as_model(transcribe)


def _set_up(settings: FunctionSettings) -> Callable[..., Any]:
    own = plug_in(settings.file)
    found = own.function(settings.function)
    ready = own.guarded(partial(found, **settings.options))
    return own.guarded(ready()) if inspect.isclass(found) else ready


def _as_text(returned: Any, name: str) -> str:
    if isinstance(returned, list | tuple) and all(isinstance(each, str) for each in returned):
        return " ".join(returned)
    if not isinstance(returned, str):
        raise InputError(
            f"{name} returned {repr(returned)[:60]}. Return the text or a list of its words, "
            "and an empty one where nothing was heard."
        )
    return returned
