"""The switch that refuses inputs which run code: pipes in wav.scp, plug-ins and commands."""

import os

from babblebench.errors import InputError

NO_CODE = "BABBLEBENCH_NO_CODE"


def require_permission_to_run(what: str) -> None:
    if os.environ.get(NO_CODE, "0").lower() not in {"", "0", "false", "no"}:
        raise InputError(
            f"{what} would run code, which --no-code ({NO_CODE}) refuses. "
            "If you trust it, leave the switch off."
        )
