"""The few numbers that the wizard asks for, read as those of a study are."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from hydroreport import units
from hydroreport.errors import InputError
from hydroreport.study.quantities.parser import parse_quantity
from hydroreport.values.digits import french, typed_literal, with_unit


class Question(NamedTuple):
    """A number in `unit`, from `low` to `high`. Left blank, it is assumed to be `usual`."""

    key: str
    label: str
    unit: str
    usual: float
    low: float
    high: float
    follows_needs: bool = False
    """Whether `usual` is a flow, for the usual population at the usual allowance."""

    @property
    def subject(self) -> str:
        """Its label with an article."""
        return f"{'le' if self.label.startswith('Débit') else 'la'} {self.label.lower()}"

    def spelt(self, value: float) -> str:
        """A value with its unit."""
        return with_unit(spelt(value), units.label(self.unit))


def spelt(value: float) -> str:
    """A number as French writes it."""
    return french(typed_literal(value))


def tidy(value: float, decimals: int = 2) -> float:
    """A number as one would type it."""
    rounded = round(value, decimals)
    return int(rounded) if rounded == int(rounded) else rounded


def read_answers(questions: Sequence[Question], typed: Mapping[str, Any]) -> dict[str, float]:
    """The answers that were given, each in its question's unit. Every mistake is raised at once."""
    answers, errors = {}, []
    for question in questions:
        if text := str(typed.get(question.key) or "").strip():
            try:
                answers[question.key] = _read(question, text)
            except InputError as error:
                errors.append(InputError(error.cause, error.fix, key=question.key))
    if errors:
        raise ExceptionGroup("answers", errors)
    return answers


def assumed_answers(questions: Sequence[Question], given: Mapping[str, float]) -> dict[str, float]:
    """A value for each question that was left blank."""
    needs = (q for q in questions if q.key in given and q.key in ("population", "dotation"))
    scale = math.prod(given[question.key] / question.usual for question in needs)
    return {
        q.key: tidy(max(q.usual * scale, q.low), 1) if q.follows_needs else q.usual
        for q in questions
        if q.key not in given
    }


def _read(question: Question, text: str) -> float:
    value = units.from_si(parse_quantity(text, question.unit), question.unit)
    if not question.low <= value <= question.high:
        raise InputError(
            f"l'assistant va de {spelt(question.low)} à {question.spelt(question.high)}.",
            "Une autre valeur pourra être saisie ensuite dans son chapitre.",
        )
    return tidy(value, 0 if question.unit == "hab" else 4)
