"""`hydroreport serve`."""

import contextlib
import threading
import time
import webbrowser
from argparse import Namespace

from hydroreport.app.loopback import LOOPBACK
from hydroreport.app.preview import Preview, Version
from hydroreport.app.server import Server
from hydroreport.calculation.progress import silent
from hydroreport.cli import common, console
from hydroreport.study.loading import read_source


def serve(options: Namespace) -> int:
    """Serve the live preview of a study until Ctrl+C."""
    study = common.study_file(options.study)
    if not study.is_file():
        read_source(study)  # says why; any other mistake shows in the browser
    preview = Preview(study, common.builder(options, silent), _announce)
    with Server(preview, options.port) as server:
        address = f"http://{LOOPBACK}:{server.port}/"
        console.say(f"Aperçu : {address} (Ctrl+C pour arrêter)")
        threading.Thread(target=server.serve_forever, daemon=True).start()
        if not options.no_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        with contextlib.suppress(KeyboardInterrupt):
            preview.follow()
        server.shutdown()
    console.say("Aperçu arrêté.")
    return console.DONE


def _announce(version: Version) -> None:
    console.say(f"{time.strftime('%H:%M:%S')}  " + ("\n".join(version.errors) or "À jour."))
