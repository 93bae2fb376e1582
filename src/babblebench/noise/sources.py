"""What a noise is made from: a name that babblebench knows, or the user's own audio."""

from pathlib import Path
from typing import Any, Literal, Self

from pydantic import Field, TypeAdapter, ValidationInfo, field_validator, model_validator

from babblebench.errors import suggest
from babblebench.noise.recordings import RECORDINGS
from babblebench.support.settings import Settings, UserPath

AUDIO_SUFFIXES = {".wav", ".flac", ".ogg", ".opus", ".mp3", ".sph", ".aif", ".aiff", ".au"}

_BABBLE_CREDITS = {
    "data": "summed from talkers of the speech corpus",
    "an4": "summed from the training speakers of AN4, Carnegie Mellon University (BSD-style)",
    "synthetic": "summed from synthetic voices of eSpeak NG",
}
_CREDITS = {
    "car": "modelled (road rumble, wind and engine orders), not recorded",
    "white": "generated",
    "pink": "generated",
} | {name: recording.credit for name, recording in RECORDINGS.items()}
SOURCES = ("babble", *_CREDITS)


class Noise(Settings):
    """Written in full, or as its source alone: `rain`, `my/noise.wav`."""

    source: str
    """One of ``SOURCES``, or an audio file or a folder of them, made absolute."""
    credit: str | None = None
    talkers: int = Field(16, ge=1, le=256)
    """How many speak at once in babble."""
    speech: Literal["data", "an4", "synthetic"] = "data"
    """Who speaks in babble: a data directory, AN4's training speakers, or a synthesiser."""

    @model_validator(mode="before")
    @classmethod
    def _from_source_alone(cls, value: Any) -> Any:
        return {"source": value} if isinstance(value, str) else value

    @field_validator("source")
    @classmethod
    def _find(cls, source: str, info: ValidationInfo) -> str:
        if source in SOURCES:
            return source
        path = TypeAdapter(UserPath).validate_python(source, context=info.context)
        if not source or not path.exists():
            raise ValueError(
                f"'{source}' is neither a noise source nor a file or folder. "
                + suggest(source, SOURCES)
            )
        return str(path)

    @model_validator(mode="after")
    def _holds_audio(self) -> Self:
        if self.source not in SOURCES and not self.files():
            suffixes = ", ".join(sorted(AUDIO_SUFFIXES))
            raise ValueError(f"{self.source} holds no audio. Put {suffixes} files in it.")
        return self

    def files(self) -> list[Path]:
        """The user's audio files, in name order; none for a built-in source."""
        if self.source in SOURCES:
            return []
        root = Path(self.source)
        if not root.is_dir():
            return [root]
        return sorted(
            path
            for path in root.rglob("*")
            if path.suffix.lower() in AUDIO_SUFFIXES
            and path.is_file()
            and not any(part.startswith(".") for part in path.relative_to(root).parts)
        )

    @property
    def downloads(self) -> bool:
        return self.source in RECORDINGS or (self.source == "babble" and self.speech == "an4")

    @property
    def attribution(self) -> str:
        known = _CREDITS | {"babble": _BABBLE_CREDITS[self.speech]}
        return self.credit or known.get(self.source) or f"from {Path(self.source).name}"
