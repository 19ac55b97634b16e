"""A Jinja environment that runs no code of the study's, and whose work and output are bounded."""

import copy
import dataclasses
import operator
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from types import SimpleNamespace
from typing import Any, cast

import jinja2
import pydantic
from jinja2 import nodes
from jinja2.runtime import Context, LoopContext
from jinja2.sandbox import SandboxedEnvironment
from jinja2.utils import Namespace
from jinja2.visitor import NodeTransformer

from hydroreport.document.templating import views
from hydroreport.document.typography import uncapitalized
from hydroreport.errors import InputError
from hydroreport.study.limits import MAX_TEMPLATE_OUTPUT, MAX_TEMPLATE_STEPS

MAX_SECONDS = 10
_CHARACTERS_A_STEP = MAX_TEMPLATE_OUTPUT / MAX_TEMPLATE_STEPS
_LARGEST_INTEGER = 10**30
_FILTERS = (
    "abs count d default dictsort first float groupby int items last length list lower map max min "
    "reject rejectattr reverse select selectattr sort sum title trim unique upper"
)
_METHODS: dict[type, str] = {
    str: "capitalize endswith lower lstrip partition removeprefix removesuffix replace rstrip "
    "split startswith strip upper",
    dict: "get items keys values",
    list: "append count index",
    tuple: "count index",
    LoopContext: "changed cycle",
}
_RECORDS = (LoopContext, Namespace, SimpleNamespace, pydantic.BaseModel, tuple)
_OPERATORS = {"+": operator.add, "*": operator.mul, "%": operator.mod, "**": operator.pow}


def _too_much() -> InputError:
    return InputError(
        "ce texte dépasse la limite de calcul ou de longueur",
        "Réduisez ses boucles {% for %} et les valeurs qu'il répète.",
    )


class Budget:
    """What one rendering may still do."""

    def __init__(self) -> None:
        self.steps: float = MAX_TEMPLATE_STEPS
        self.deadline = time.thread_time() + MAX_SECONDS

    def spend(self, steps: float) -> None:
        """Count some work, and refuse the text once it has done too much."""
        self.steps -= steps
        if self.steps < 0 or time.thread_time() > self.deadline:
            raise _too_much()


BUDGET: ContextVar[Budget] = ContextVar("budget")


@contextmanager
def budget() -> Iterator[None]:
    """Give the rendering inside a fresh `Budget`."""
    token = BUDGET.set(Budget())
    try:
        yield
    finally:
        BUDGET.reset(token)


@contextmanager
def off_the_clock() -> Iterator[None]:
    """The time taken inside is the product's own, and is not counted against the text."""
    start = time.thread_time()
    yield
    BUDGET.get().deadline += time.thread_time() - start


def _charge(value: Any) -> Any:
    """Charge for all that a value holds, since shared parts can make it exponentially large."""
    budget, waiting, steps = BUDGET.get(), [value], 0.0
    while waiting and steps <= budget.steps:
        item = waiting.pop()
        steps += 1
        if isinstance(item, str):
            steps += len(item) / _CHARACTERS_A_STEP
        elif isinstance(item, Mapping):
            waiting += item.items()
        elif isinstance(item, list | tuple) and not isinstance(item, views.Result):
            waiting += item
        elif isinstance(item, int) and abs(item) > _LARGEST_INTEGER:
            raise _too_much()
    budget.spend(steps)
    return value


def _charge_loop(items: Iterable[Any], cost: int) -> list[Any]:
    found = list(items)
    BUDGET.get().spend(len(found) * cost)
    return found


def _metered(function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def call(*args: Any, **kwargs: Any) -> Any:
        _charge([item for item in args if isinstance(item, str | list | tuple | dict)])
        found = function(*args, **kwargs)
        return _charge(list(found) if isinstance(found, Iterator) else found)

    return call


def _replace(text: Any, old: str, new: Any, count: int = -1) -> str:
    text, new = views.spelt(text), views.spelt(new)
    BUDGET.get().spend(text.count(old) * len(new) / _CHARACTERS_A_STEP)
    return str(text.replace(old, new, count))


@jinja2.pass_environment
def _join(env: jinja2.Environment, items: Any, joint: str = "", attribute: str = "") -> str:
    texts = [views.spelt(env.getattr(item, attribute) if attribute else item) for item in items]
    BUDGET.get().spend(len(texts) * len(joint) / _CHARACTERS_A_STEP)
    return joint.join(texts)


def _round(value: float, decimals: int = 0, method: str = "common") -> Any:
    if abs(decimals) > 15:
        raise _too_much()
    return jinja2.filters.do_round(float(value), decimals, method)  # type: ignore[arg-type]


def _bounded_join(pieces: Iterable[str]) -> str:
    found, budget = [], BUDGET.get()
    for piece in pieces:
        budget.spend(0.1 + len(piece) / _CHARACTERS_A_STEP)
        found.append(piece)
    return "".join(found)


def filtered(node: nodes.Expr, name: str, *args: nodes.Expr) -> nodes.Filter:
    """The expression `node | name(args)`."""
    return nodes.Filter(node, name, list(args), [], None, None, lineno=node.lineno)


class Meter(NodeTransformer):
    """Makes loops, literals and comparisons pay, which Jinja's own sandbox does not."""

    def generic_visit(self, node: nodes.Node, *args: Any, **kwargs: Any) -> nodes.Node:
        """The node, wrapped in the filter that charges for it if it needs one."""
        super().generic_visit(node)
        if isinstance(node, nodes.For):
            if node.recursive:
                raise jinja2.TemplateSyntaxError("recursive", node.lineno)
            cost = 1 + sum(1 for _ in node.find_all(nodes.Node)) // 20
            node.iter = filtered(cast(nodes.Expr, node.iter), "_charge_loop", nodes.Const(cost))
        elif isinstance(node, nodes.Concat):
            node.nodes = [filtered(item, "string") for item in node.nodes]
        elif isinstance(node, nodes.List | nodes.Dict | nodes.Compare) or (
            isinstance(node, nodes.Tuple | nodes.Getitem) and node.ctx == "load"
        ):
            return filtered(node, "_charge")
        return node


class Sandbox(SandboxedEnvironment):
    """An environment with only the listed filters and methods. Rendering needs a `budget()`."""

    meter: type[Meter] = Meter
    intercepted_binops = frozenset(_OPERATORS)
    concat = staticmethod(_bounded_join)

    def __init__(self, **options: Any) -> None:
        super().__init__(undefined=views.Missing, optimized=False, **options)
        kept = {name: self.filters[name] for name in _FILTERS.split()}
        kept |= {"join": _join, "replace": _replace, "round": _round, "string": views.spelt}
        kept |= {"liste": views.listing, "capitalize": views.capitalized}
        kept |= {"minuscule": lambda value: uncapitalized(views.spelt(value))}
        self.filters = {name: _metered(function) for name, function in kept.items()}
        self.filters |= {"_charge_loop": _charge_loop, "_charge": _charge}
        self.globals = {name: self.globals[name] for name in ("range", "dict", "namespace")}

    def _parse(self, source: str, name: str | None, filename: str | None) -> nodes.Template:
        tree = super()._parse(source, name, filename)
        self.meter().visit(tree).set_environment(self)
        return tree

    def getattr(self, obj: Any, attribute: str) -> Any:
        """`obj.attribute`, if a text may reach it; else `Missing`."""
        if isinstance(obj, views.View):
            found = obj.member(attribute)
            if not isinstance(found, views.Missing) or not isinstance(obj, str):
                return found
        if isinstance(obj, jinja2.Undefined):
            return obj
        if isinstance(obj, Mapping) and attribute in obj:
            return obj[attribute]
        if any(isinstance(obj, k) and attribute in names.split() for k, names in _METHODS.items()):
            return getattr(obj, attribute)
        if not attribute.startswith("_") and (
            isinstance(obj, _RECORDS) or dataclasses.is_dataclass(obj)
        ):
            found = getattr(obj, attribute, self)
            if not callable(found) and found is not self:
                return views.exposed(found)
        return views.Missing(name=attribute)

    def getitem(self, obj: Any, argument: Any) -> Any:
        """`obj[argument]`, if a text may reach it; else `Missing`."""
        if isinstance(obj, views.View) and (found := obj.item(argument)) is not None:
            return found
        if isinstance(obj, Mapping | list | tuple | str | range):
            try:
                return obj[argument]
            except (TypeError, LookupError):
                pass
        return self.getattr(obj, str(argument))

    def call(__self, __context: Context, __obj: Any, *args: Any, **kwargs: Any) -> Any:
        """A call, charged for its arguments and its result."""
        _charge((args, [v for name, v in kwargs.items() if not name.startswith("_")]))
        owner, name = getattr(__obj, "__self__", None), getattr(__obj, "__name__", "")
        if isinstance(owner, str) and name == "replace":
            return _replace(owner, *args)
        if isinstance(owner, list) and name == "append":
            # A copy, or lists appended to one another could grow exponentially uncharged.
            args = copy.deepcopy(args)
        return _charge(super().call(__context, __obj, *args, **kwargs))

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        """An operation, charged before it can make something large."""
        sized = [item for item in (left, right) if isinstance(item, str | list | tuple)]
        if operator == "%" and sized:
            raise TypeError("% ne s'applique qu'à des nombres")
        if operator == "*" and len(sized) == 1:
            BUDGET.get().spend(len(sized[0]) * max(0, right if sized[0] is left else left))
        if operator == "**":
            left = float(left)
        if operator == "+" and isinstance(left, str) and isinstance(right, int | float):
            right = views.spelt(right)
        return _charge(_OPERATORS[operator](left, right))
