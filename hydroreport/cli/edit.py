"""`hydroreport edit`."""

import contextlib
import threading
import webbrowser
from argparse import Namespace

from hydroreport.app.editor.desk import Desk
from hydroreport.app.editor.server import Server
from hydroreport.calculation.progress import silent
from hydroreport.cli import common, console
from hydroreport.study.loading import read_source


def edit(options: Namespace) -> int:
    """Serve the editor until its user quits, from the page or with Ctrl+C."""
    desk = Desk(common.builder(options, silent))
    if options.chosen:
        study = common.study_file(options.chosen)
        if not study.is_file():
            read_source(study)  # says why; any other mistake shows in the browser
        desk.open(study)
    with Server(desk, options.port) as server:
        console.say(f"Éditeur : {server.address}")
        console.say("Laissez cette fenêtre ouverte tant que vous travaillez (Ctrl+C pour arrêter).")
        threading.Thread(target=server.serve_forever, daemon=True).start()
        if not options.no_browser:
            threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
        with contextlib.suppress(KeyboardInterrupt):
            while not desk.closed.wait(0.5):  # on Windows, Ctrl+C does not end a wait
                pass
        server.shutdown()
    console.say("Éditeur arrêté. Tout est enregistré.")
    return console.DONE
