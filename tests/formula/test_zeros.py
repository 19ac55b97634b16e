import pytest

from hydroreport.formula import expression
from hydroreport.formula.zeros import pruned


@pytest.mark.parametrize(
    ("formula", "left"),
    [
        ("a - b*o/a", "a"),
        ("o - a", "-a"),
        ("a - (o - b)", "a--b"),
        ("a*(b + o)", "a*b"),
        ("a + b*(a - a)", "a"),
        ("max(o*a, b)", "max(0,b)"),
        ("a**o + b", "a**0+b"),
        ("a - a", "a-a"),
        ("a*sqrt(o)/b", None),
    ],
)
def test_what_is_left_when_o_is_zero(formula, left):
    tree = pruned(expression.parse(formula), {"a": "2", "b": "-3.5", "o": "0"}).tree
    assert (tree and expression.python(tree)) == left
