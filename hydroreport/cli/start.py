"""`hydroreport start`, which the desktop shortcut runs: no command has to be typed."""

import contextlib
import sys
from argparse import Namespace

from hydroreport.cli import console


def start(options: Namespace) -> int:
    """Open the editor, in a window that stays open on any error."""

    def run() -> int:
        console.say("Ouverture de l'éditeur dans le navigateur…")
        from hydroreport.cli import edit

        return edit.edit(options)

    status = console.guarded(run, options.traceback)
    if status in (console.BAD_INPUT, console.FAULT) and sys.stdin and sys.stdin.isatty():
        with contextlib.suppress(EOFError):
            input("Appuyez sur Entrée pour fermer.")
    return status
