"""The arithmetic that formulas are written in: what a calculator can redo."""

import ast
import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from hydroreport.errors import DeclarationError

CALCULATOR: dict[str, Any] = {
    "__builtins__": {},
    "pi": math.pi,
    "sqrt": math.sqrt,
    "log10": math.log10,
    "ln": math.log,
    "exp": math.exp,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "abs": abs,
    "min": min,
    "max": max,
}
SCALARS: dict[str, Any] = CALCULATOR | {"sum": math.fsum}
ARRAYS: dict[str, Any] = SCALARS | {
    "sqrt": np.sqrt,
    "log10": np.log10,
    "ln": np.log,
    "exp": np.exp,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "min": lambda *terms: np.minimum.reduce(np.broadcast_arrays(*terms)),
    "max": lambda *terms: np.maximum.reduce(np.broadcast_arrays(*terms)),
}
_NODES = (ast.BinOp, ast.UnaryOp, ast.Call, ast.Name, ast.Constant, ast.Load)
_OPERATORS = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.USub)

Digits = Mapping[str, str | Sequence[str]]
"""The printed literal of each variable, or of each term of a summed one."""


_HINTS = {
    "^": "une puissance s'écrit **, et non ^",
    "log(": "un logarithme s'écrit ln ou log10",
    "np.": "les fonctions s'écrivent sans np.",
    "math.": "les fonctions s'écrivent sans math.",
}


def parse(text: str) -> ast.expr:
    """The tree of an expression that a calculator can redo; any other is refused."""
    text = text.strip()
    try:
        tree = ast.parse(text, mode="eval").body
    except SyntaxError:
        tree = None
    if tree is None or not all(map(_is_allowed, ast.walk(tree))):
        functions = ", ".join(name for name in SCALARS if not name.startswith("_"))
        allowed = f"sont permis + - * / **, le point décimal et {functions}"
        hint = next((hint for sign, hint in _HINTS.items() if sign in text), allowed)
        raise DeclarationError(f"« {text} » ne se refait pas à la calculatrice : {hint}")
    return tree


def _is_allowed(node: ast.AST) -> bool:
    match node:
        case ast.Call(func=ast.Name(id="min" | "max"), args=arguments):
            return len(arguments) > 1
        case ast.Call(func=ast.Name(id=name), args=[_]):
            return callable(SCALARS.get(name))
        case ast.Call():
            return False
        case ast.Constant(value=value):
            return type(value) in (int, float)
    return isinstance(node, _NODES + _OPERATORS)


def variables(tree: ast.expr) -> set[str]:
    """The names that an expression takes values for."""
    return {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)} - SCALARS.keys()


def summed(tree: ast.expr) -> set[str]:
    """The variables written `sum(x)`, which take a list."""
    calls = (node for node in ast.walk(tree) if isinstance(node, ast.Call))
    return {ast.unparse(call.args[0]) for call in calls if ast.unparse(call.func) == "sum"}


def is_sum(tree: ast.expr) -> bool:
    """Whether an expression only adds and subtracts its variables."""
    match tree:
        case ast.BinOp(left=left, op=ast.Add() | ast.Sub(), right=right):
            return is_sum(left) and is_sum(right)
        case ast.UnaryOp(operand=term) | ast.Call(func=ast.Name(id="sum"), args=[term]):
            return is_sum(term)
    return isinstance(tree, ast.Name)


def _number(text: str) -> ast.expr:
    """A number held as a name, since a constant would lose its trailing zeros."""
    if text.startswith("-"):
        return ast.UnaryOp(ast.USub(), _number(text[1:]))
    return ast.Name(text, ast.Load())


def substitute(node: ast.expr, digits: Digits) -> ast.expr:
    """A copy of the expression with numbers in place of its variables."""
    match node:
        case ast.Call(func=ast.Name(id="sum"), args=[ast.Name(id=name)]):
            total, *rest = map(_number, digits[name] or ["0"])
            for term in rest:
                total = ast.BinOp(total, ast.Add(), term)
            return total
        case ast.Call(func=function, args=arguments):
            return ast.Call(function, [substitute(item, digits) for item in arguments], [])
        case ast.BinOp(left=left, op=operator, right=right):
            return ast.BinOp(substitute(left, digits), operator, substitute(right, digits))
        case ast.UnaryOp(op=sign, operand=operand):
            return ast.UnaryOp(sign, substitute(operand, digits))
        case ast.Name(id=name) if name in digits:
            return _number(str(digits[name]))
    return node


def python(node: ast.expr) -> str:
    """The expression as a reader would type it."""
    return ast.unparse(node).replace(" ", "")
