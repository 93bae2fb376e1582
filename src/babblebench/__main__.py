"""The program `babblebench`."""

import os


def main() -> None:
    if "BABBLEBENCH_TICKET" in os.environ:  # A job of a run may be spared all further imports.
        from babblebench.support.warm_start import hand_over

        hand_over()
    from babblebench import cli

    cli.main()


if __name__ == "__main__":
    main()
