"""What the terminal shows, and the exit status of each way to end."""

import contextlib
import io
import os
import sys
import traceback
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from hydroreport.cli.bar import Bar
from hydroreport.errors import StudyError, explain, located

if TYPE_CHECKING:  # this module must load, and explain, even when NumPy does not
    from hydroreport.calculation.progress import Progress
    from hydroreport.pipeline.builder import Verdict

DONE, FAILED_CHECK, BAD_INPUT, FAULT, INTERRUPTED = 0, 1, 2, 3, 130
_MARKS = {"conforme": "conforme", "avertissement": "À SURVEILLER", "non_conforme": "NON CONFORME"}
# For consoles and pipes in a legacy code page.
_PLAIN = str.maketrans({"\u202f": " ", "\u00a0": " ", "−": "-", "→": "->", "’": "'", "…": "..."})
_CONTROLS = dict.fromkeys({*range(32), *range(127, 160)} - {ord("\n")}, " ")
_bars: list[Bar] = []


def prepare() -> None:
    """Let the streams print any character, whatever their code page."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


def _printable(text: str, encoding: str | None) -> str:
    """Names come from strangers' files, so they must not drive the terminal."""
    text = text.translate(_CONTROLS)
    return text if (encoding or "").lower().startswith("utf") else text.translate(_PLAIN)


def say(text: str) -> None:
    """A message, on standard error."""
    for bar in _bars:
        bar.erase()
    print(_printable(text, sys.stderr.encoding), file=sys.stderr, flush=True)


@contextlib.contextmanager
def following() -> Iterator["Progress"]:
    """What shows a long run: a bar in a terminal, and one line a stage elsewhere."""
    from hydroreport.calculation.progress import Meter

    if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        yield say
        return
    bar = Bar(sys.stderr, lambda text: _printable(text, sys.stderr.encoding))
    _bars.append(bar)
    try:
        yield Meter(bar.show, say)
    finally:
        _bars.remove(bar)
        bar.erase()


def warn(doubt: object) -> None:
    """A warning, on standard error."""
    say(f"Attention : {doubt}")


def show(text: str) -> None:
    """A command's product, on standard output."""
    print(_printable(text, sys.stdout.encoding))


def plugins_aside() -> contextlib.AbstractContextManager[object]:
    """While plugins run, what they print goes to standard error and spares a command's product."""
    return contextlib.redirect_stdout(sys.stderr)


def emit(text: str) -> None:
    """A file's content on standard output: UTF-8, whatever the console."""
    sys.stdout.flush()
    sys.stdout.buffer.write(text.encode())
    sys.stdout.buffer.flush()


def count(number: int, singular: str, plural: str = "") -> str:
    """A number with its noun, in the French plural from two."""
    return f"{number} {singular if number < 2 else plural or singular + 's'}"


def list_checks(found: Sequence["Verdict"], write: Callable[[str], None], every: bool) -> None:
    """The checks that are not met, with their advice, and the others too when `every`."""
    if not found:
        return
    tally = Counter(verdict.status for verdict in found)
    write(
        f"Vérifications : {count(tally['conforme'], 'conforme')}, "
        f"{tally['avertissement']} à surveiller, {count(tally['non_conforme'], 'non conforme')}"
    )
    for verdict in found:
        if every or verdict.status != "conforme":
            write(f"  [{_MARKS[verdict.status]}] {verdict.label} ({verdict.key})")
        if verdict.status != "conforme":
            write(f"      {verdict.message}\n      → {verdict.advice}")


def status_of(found: Sequence["Verdict"], strict: bool) -> int:
    """The exit status that these checks give."""
    failed = any(verdict.status == "non_conforme" for verdict in found)
    return FAILED_CHECK if strict and failed else DONE


def guarded(run: Callable[[], int], verbose: bool) -> int:
    """Run, and explain in French whatever goes wrong."""
    try:
        with located():
            return run()
    except StudyError as error:
        say(f"{count(len(error.problems), 'erreur')} à corriger :\n{error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        say("Interrompu. Les fichiers déjà présents sont intacts.")
        return INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has gone; Python must not flush to it on exit.
        with contextlib.suppress(OSError, ValueError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return DONE
    except Exception as error:
        say(*explain(error))
        say("".join(traceback.format_exception(error)) if verbose else "Détails avec --traceback.")
        return FAULT
