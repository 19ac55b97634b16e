"""Jinja text to Markdown in which everything printed is a placeholder, so never read as markup.

Unicode noncharacters mark the placeholders and the line that each piece comes from.
"""

import re
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache, partial
from types import CodeType
from typing import Any

import jinja2
from jinja2 import nodes
from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream

from hydroreport.cache import Cache, fingerprint
from hydroreport.cache.code import remembered
from hydroreport.document import blocks as b
from hydroreport.document.drafts import Origin, Problems
from hydroreport.document.templating import views
from hydroreport.document.templating.braces import HIDDEN_BRACE, hide_formula_braces
from hydroreport.document.templating.sandbox import BUDGET, Meter, Sandbox, budget, filtered
from hydroreport.document.typography import printable
from hydroreport.errors import InputError, PluginError, describe_fault
from hydroreport.study import limits

MAX_TEXT = 2_000_000
"""Characters in one Markdown text, before and after its template runs."""

_HELD, _END, _LINE, _CASE, _AFTER_TAG, _HASH = "\ufdd0\ufdd1\ufdd2\ufdd3\ufdd4\ufdd5"
PLACEHOLDER = re.compile(f"{_HELD}([0-9]{{1,9}}){_END}")
_MARK = re.compile(f"([{_LINE}{_CASE}])([0-9]{{0,9}}){_END}")
_ATTRIBUTES = re.compile(
    r"\{#(?=\w(?:[^#\n]|\n(?= *(?:\.\w|[\w-]+=))){0,300}\}(?![^\n]{0,300}#\}))"
)
_TAG = re.compile(r"\{[{%](?:(?!\{[{%]|[}%]\}).)*[}%]\}", re.DOTALL)
_DOTTED = re.compile(r"""(?<![\w.])[a-z]\w*(?:\.\w[\w-]*)+|"[^"]*"|'[^']*'""")
_FILE = "<texte>"
_BRACES = "Pour imprimer deux accolades de suite, écrivez \\{\\{."

Held = b.Inline | list[b.Block] | InputError


@dataclass
class Rendering:
    """One run of a text: what it printed, and where each line of its Markdown comes from."""

    origin: Origin
    held: list[Held] = field(default_factory=list)
    markdown: str = ""
    origins: list[Origin] = field(default_factory=list)

    def hold(self, item: Held) -> str:
        """Keep something printed, and give its placeholder."""
        self.held.append(item)
        return f"{_HELD}{len(self.held) - 1}{_END}"

    def pieces(self, text: str) -> Iterator[tuple[bool, Held]]:
        """Each piece of a text, and whether it was printed rather than typed."""
        for index, part in enumerate(PLACEHOLDER.split(text)):
            if index % 2 and int(part) < len(self.held):
                yield True, self.held[int(part)]
            elif part:
                yield False, part

    def at(self, line: int) -> Origin:
        """Where a line of the Markdown, counted from 0, comes from."""
        return self.origins[min(line, len(self.origins) - 1)] if self.origins else self.origin


class _Lines(Extension):
    """Marks the source line of all output, and the line ends that follow a tag."""

    def filter_stream(self, stream: TokenStream) -> Iterable[Token]:
        for index, token in enumerate(stream):
            if token.type == "variable_begin":
                yield Token(token.lineno, "data", f"{_LINE}{token.lineno}{_END}")
            elif token.type == "data":
                lines = token.value.split("\n")
                for offset, line in enumerate(lines):
                    if text := line.lstrip():
                        mark = f"{_LINE}{token.lineno + offset}{_END}"
                        lines[offset] = line[: -len(text)] + mark + text
                if len(lines) > 1 and index:
                    lines[0] += _AFTER_TAG
                token = Token(token.lineno, "data", "\n".join(lines))
            yield token


class _Repeats(Meter):
    """Marks which repeat each turn of `for c in cas` is about."""

    def visit_For(self, node: nodes.For) -> nodes.Node:
        over_cases = isinstance(node.iter, nodes.Name) and node.iter.name == "cas"
        if over_cases and isinstance(node.target, nodes.Name):
            case = nodes.Name(node.target.name, "load", lineno=node.lineno)
            node.body.insert(0, nodes.Output([filtered(case, "_enter")]))
            node.body.append(nodes.Output([nodes.TemplateData(_CASE + _END)]))
        return self.generic_visit(node)


@jinja2.pass_context
def _enter(context: jinja2.runtime.Context, case: Any) -> str:
    run: Rendering = context["_run"]
    return run.hold(getattr(case, "prefix", run.origin.prefix)).replace(_HELD, _CASE)


@jinja2.pass_context
def _finalize(context: jinja2.runtime.Context, value: Any) -> str:
    run: Rendering = context["_run"]
    if isinstance(value, views.Missing):
        return run.hold(value.error(name for name in context.parent if name[0] != "_"))
    try:
        text = views.spelt(value)
    except InputError as error:
        return run.hold(error)
    if _MARK.search(text):
        return text  # A macro's output: Markdown whose own values are already held.
    BUDGET.get().spend(len(text) / 20)
    parts = PLACEHOLDER.split(text)
    return "".join(
        f"{_HELD}{part}{_END}" if index % 2 else run.hold(part)
        for index, part in enumerate(parts)
        if part
    )


@cache
def _environment() -> Sandbox:
    environment = Sandbox(extensions=[_Lines, "jinja2.ext.do"], finalize=_finalize)
    environment.meter, environment.filters["_enter"] = _Repeats, _enter
    return environment


@lru_cache(maxsize=128)
def _compiled(source: str, store: Cache) -> jinja2.Template:
    environment = _environment()
    code = remembered(store, fingerprint("template", source), partial(_code, source))
    return jinja2.Template.from_code(environment, code, environment.make_globals(None))


def _code(source: str) -> CodeType:
    environment = _environment()
    tree = environment.parse(_ATTRIBUTES.sub("{" + _HASH, source))
    for node in tree.find_all((nodes.Include, nodes.Import, nodes.FromImport, nodes.Extends)):
        raise jinja2.TemplateSyntaxError("include", node.lineno)
    return environment.compile(tree, filename=_FILE)


def _whole_keys(source: str, exists: Callable[[str], bool], sections: set[str]) -> str:
    """Keys such as `reseau.conduites.R-1.debit` are look-ups, not arithmetic."""

    def dotted(found: re.Match[str]) -> str:
        key = found[0]
        if key.partition(".")[0] not in sections or not re.search(r"-|\.\d", key):
            return key
        cuts = [len(key), *(i for i in range(min(len(key), 300) - 1, 0, -1) if key[i] in ".-")]
        cut = next((i for i in cuts if exists(key[:i])), len(key))
        cut = len(key) if key[cut : cut + 1] == "." and key[cut + 1 :] not in _METHODS else cut
        return f"resultat({key[:cut]!r}){key[cut:]}"

    def tag(found: re.Match[str]) -> str:
        key = found[0][2:-2].strip()
        if found[0][1] == "{" and key.partition(".")[0] in sections and exists(key):
            return f"{{{{ resultat({key!r}){chr(10) * found[0].count(chr(10))} }}}}"
        return _DOTTED.sub(dotted, found[0])

    return _TAG.sub(tag, source)


_METHODS = views.Result.OFFERED


def render(
    source: str,
    names: Mapping[str, Any],
    run: Rendering,
    problems: Problems,
    keys: "views.Keys",
    store: Cache,
) -> None:
    """Fill `run.markdown`, which stays empty after a mistake that stops the template."""
    try:
        _check_length(len(source))
        sections = {name for name, value in names.items() if isinstance(value, views.Group)}
        source = printable(source)
        if not run.origin.plugin:
            source = hide_formula_braces(source, names.keys())
        source = _whole_keys(source, lambda key: isinstance(keys.get(key), views.Result), sections)
        with budget():
            output = _compiled(source, store).render({**names, "_run": run})
        _check_length(len(output) // 2)
        _unmark(output, run, problems)
    except PluginError:
        raise
    except Exception as error:
        run.markdown = ""
        _report(error, run.origin, problems)


def _check_length(length: int) -> None:
    if length > MAX_TEXT:
        raise InputError(
            f"ce texte dépasse la limite de {limits.spelled(MAX_TEXT)} caractères",
            "Répartissez-le entre plusieurs fichiers, ou réduisez ses boucles.",
        )


def _report(error: Exception, origin: Origin, problems: Problems) -> None:
    frames = traceback.extract_tb(error.__traceback__)
    line = next((frame.lineno for frame in reversed(frames) if frame.filename == _FILE), None)
    fix = "Vérifiez ce qui est écrit entre {{ }} ou {% %} sur cette ligne."
    if isinstance(error, InputError):
        cause, fix = error.cause, error.fix
    elif isinstance(error, jinja2.TemplateSyntaxError):
        line, cause = error.lineno, _syntax_cause(error.message or "")
        fix = f"Fermez chaque {{{{ par }}}}, et chaque {{% if %}} par {{% endif %}}. {_BRACES}"
    elif isinstance(error, RecursionError):
        cause = "ce texte dépasse la limite d'imbrication : une macro s'appelle elle-même"
    elif isinstance(error, OverflowError):
        cause = "ce calcul dépasse la limite des nombres"
    elif isinstance(error, ZeroDivisionError):
        cause = "division par zéro"
    else:
        cause = "cette expression ne peut pas être calculée"
    if origin.plugin and not isinstance(error, InputError):
        cause += f" ({describe_fault(error)})"
    problems.add(replace(origin, line=line), cause, fix)


def _syntax_cause(message: str) -> str:
    if found := re.match(r"No (?:filter|test) named '(\w+)'", message):
        return f"le filtre « {found[1]} » n'est pas disponible"
    if message in ("include", "recursive"):
        return "un texte ne peut ni en inclure un autre ni s'appeler lui-même"
    return "une balise {{ … }}, {% … %} ou {# … #} est mal écrite ou n'est pas fermée"


def _unmark(output: str, run: Rendering, problems: Problems) -> None:
    lines: list[str] = []
    number, prefix, length = 1, run.origin.prefix, 0
    for line in output.split("\n"):
        before = prefix
        for kind, digits in _MARK.findall(line):
            if kind == _LINE:
                number = int(digits or number)
            else:
                prefix = str(run.held[int(digits)]) if digits else run.origin.prefix
        own = before if prefix == run.origin.prefix else prefix
        origin = Origin(run.origin.file, number, run.origin.plugin, own)
        text = _MARK.sub("", line).replace(_AFTER_TAG, "").replace(_HASH, "#")
        text = text.replace(HIDDEN_BRACE, "{")
        if _AFTER_TAG in line and not text.strip():
            continue  # A line of tags that print nothing does not end a paragraph.
        held = [item for _, item in run.pieces(text)]
        length += sum(len(item) if isinstance(item, str) else 20 for item in held)
        _check_length(length)
        for item in held:
            if isinstance(item, InputError):
                problems.report(origin, item)
        alone = any(isinstance(item, list) for item in held)
        if alone and PLACEHOLDER.sub("", text).strip():
            cause = "un tableau, une figure, une équation ou un calcul est au milieu d'une phrase"
            problems.add(origin, cause, "Placez cet appel seul sur sa ligne.")
        added = ["", text.strip(), ""] if alone else [text]
        lines += added
        run.origins += [origin] * len(added)
    run.markdown = "\n".join(lines)
