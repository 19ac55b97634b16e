"""What a chapter's computation leaves behind. Keys are whole dotted keys; numbers are SI."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from hydroreport.formula import Formula, Source
from hydroreport.formula.application import Application
from hydroreport.values.records import Value

Status = Literal["conforme", "avertissement", "non_conforme"]


@dataclass(frozen=True)
class Given:
    """An input as the annex lists it. `key` is relative to its section."""

    key: str
    value: Value
    origin: Literal["saisie", "defaut", "reference", "fichier"]
    detail: str = ""
    """The reference or the file's name."""


@dataclass(frozen=True)
class Step:
    """A formula applied to numbers, as the report prints it."""

    key: str
    label: str
    formula: Formula
    application: Application
    result: str
    """French digits and unit, then the same in the result's unit when it differs."""


@dataclass(frozen=True)
class Check:
    """The verdict on one design requirement."""

    key: str
    label: str
    status: Status
    message: str
    """A whole sentence."""
    found: str = ""
    limit: str = ""
    advice: str = ""
    """What to change; empty when the check is met."""
    source: Source | None = None
    is_usual_range: bool = False
    """Whether it can only warn, and never fail the design."""


@dataclass(frozen=True, eq=False)
class Figure:
    """A figure to be drawn later, by `draw(figure, **data)`."""

    key: str
    caption: str
    draw: Callable[..., None]
    data: Mapping[str, Any] = field(default_factory=dict)
    height: float = 8.0
    landscape: bool = False
