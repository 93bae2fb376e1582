"""The noise recordings that babblebench can download."""

from pathlib import Path
from typing import NamedTuple

_BLANKET = (
    "https://raw.githubusercontent.com/rafaelmardojai/blanket/"
    "8b1c27aedde1d6ad8053ce5ad351a2924bcdb766/data/resources/sounds"
)
_SPEECH_COMMANDS = (
    "https://raw.githubusercontent.com/abdulkaderghandoura/arabic-speech-commands-dataset/"
    "72f3438212ff6cf8fbe5ae8068361840646429bd/background_noise"
)


class NoiseRecording(NamedTuple):
    folder_url: str
    file: str
    sha256: str
    credit: str

    @property
    def name(self) -> str:
        return f"noise/{self.file}"

    def fetch(self) -> Path:
        from babblebench.support.downloads import fetch_file

        return fetch_file(self.name, f"{self.folder_url}/{self.file}", self.sha256)


RECORDINGS = {
    "rain": NoiseRecording(
        _BLANKET,
        "rain.ogg",
        "b84c1daf259a24283be40b7663656d17676df4eb60c1e0332820570db891848a",
        "alex36917, edited by Porrumentzio for Blanket (CC BY)",
    ),
    "machine": NoiseRecording(
        _SPEECH_COMMANDS,
        "washing_machine.wav",
        "2668f8b3f76a2addcedbc3c85355406deea4147bb73e90a4e8d4db24bc481ee8",
        "Ghandoura, Hjabo and Al Dakkak, Arabic Speech Commands Dataset (CC BY 4.0)",
    ),
    "restaurant": NoiseRecording(
        _BLANKET,
        "coffee-shop.ogg",
        "397b5d95f06df69ba2989147cf9c37a417b2dc5950c1a16fbe6be6fa372d25ef",
        "stephan, from Blanket (public domain)",
    ),
    "street": NoiseRecording(
        _BLANKET,
        "city.ogg",
        "3e9a574a0d93f75872e0f37304c622e6cb76b28714deb1a50af666293105ae75",
        "gezortenplotz, edited by Porrumentzio for Blanket (CC BY)",
    ),
    "train": NoiseRecording(
        _BLANKET,
        "train.ogg",
        "b749ecf8f04842075c061e2f5572c85b2827d9ecc0670476f3339a9288bb4d71",
        "SDLx, from Blanket (CC BY 3.0)",
    ),
    "wind": NoiseRecording(
        _BLANKET,
        "wind.ogg",
        "cfdc81be69cd5f434ebfeb708bdf094725f3052d76691f550ff0e10eee3e32d2",
        "felix.blume, edited by Porrumentzio for Blanket (CC0)",
    ),
}
