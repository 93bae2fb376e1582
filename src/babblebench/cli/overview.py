"""The list of commands in `--help`, everyday ones first."""

from typing import Any

from typer.core import TyperGroup

GROUPS = {
    "Run a study": "init plan run rank list clean",
    "Score any recogniser": "score compare",
    "Prepare speech": "validate import corpus subset mix",
    "Front-ends": "enhance extract plot fit-prior",
    "Recognisers": "train language tune decode align export-kaldi likelihoods",
}
_THE_REST = "Steps that a run takes for you"


class GroupedCommands(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        groups = {title: names.split() for title, names in GROUPS.items()}
        listed = {name for names in groups.values() for name in names}
        groups[_THE_REST] = [name for name in self.commands if name not in listed]
        width = max(map(len, self.commands))
        for title, names in groups.items():
            with formatter.section(title):
                formatter.write_dl(
                    [
                        (name.ljust(width), self.commands[name].get_short_help_str(200))
                        for name in names
                    ]
                )
