"""Two versions of a text, made from a third, brought together without losing a line of either."""

from difflib import SequenceMatcher


def _kept(base: list[str], other: list[str]) -> dict[int, int]:
    """Where each line of `base` that `other` keeps has gone."""
    blocks = SequenceMatcher(None, base, other, autojunk=False).get_matching_blocks()
    return {start + n: moved + n for start, moved, size in blocks for n in range(size)}


def merged(base: str, mine: str, theirs: str) -> tuple[str, bool]:
    r"""The text with both sets of changes, and whether some passage now stands in two versions.

    >>> merged("a\n\nb", "A\n\nb", "a\n\nB")
    ('A\n\nB', False)
    >>> merged("a", "b", "c")
    ('b\n\nc', True)
    """
    if theirs in (base, mine):
        return mine, False
    old, ours, others = (text.split("\n") for text in (base, mine, theirs))
    in_ours, in_others = _kept(old, ours), _kept(old, others)
    shared = [(i, in_ours[i], in_others[i]) for i in sorted(in_ours.keys() & in_others.keys())]
    lines: list[str] = []
    doubled, start = False, (0, 0, 0)
    for stop in [*shared, (len(old), len(ours), len(others))]:
        was, one, two = (
            text[a:z] for text, a, z in zip((old, ours, others), start, stop, strict=True)
        )
        if one == was:
            lines += two
        elif two in (was, one):
            lines += one
        else:
            both = bool(one and two)
            lines += [*one, *[""] * both, *two]
            doubled |= both
        lines += old[stop[0] : stop[0] + 1]
        start = stop[0] + 1, stop[1] + 1, stop[2] + 1
    return "\n".join(lines), doubled
