"""A recipe's `normaliser`, which references and hypotheses pass before they are counted."""

from pathlib import Path
from typing import Any, Self

from pydantic import model_serializer, model_validator

from babblebench.scoring.normalisers import AUTO, rewrite_of
from babblebench.support.settings import Settings, UserPath


class NormaliserSettings(Settings):
    name: str | None = None
    file: UserPath | None = None
    function: str | None = None

    @property
    def argument(self) -> str:
        """As `--normaliser` takes it."""
        return self.name or f"{self.file}:{self.function}"

    @property
    def description(self) -> str:
        if self.file:
            return f"the normaliser {self.function} of {self.file.name}"
        is_whispers = self.name == "english"
        return "Whisper's English normaliser" if is_whispers else f"the normaliser {self.name}"

    def files(self) -> list[Path]:
        return [self.file] if self.file else []

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, value: Any) -> Any:
        return {"name": value} if isinstance(value, str) else value

    @model_validator(mode="after")
    def _can_be_loaded(self) -> Self:
        is_own = self.file and self.function and not self.name
        is_named = self.name and ":" not in self.name and not (self.file or self.function)
        if not (is_own or is_named):
            raise ValueError("give a name, or your own as {file: FILE.py, function: NAME}")
        if self.name != AUTO:
            rewrite_of(self.argument)
        return self

    @model_serializer
    def _as_written(self) -> str | dict[str, str]:
        return self.name or {"file": str(self.file), "function": str(self.function)}
