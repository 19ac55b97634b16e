"""The works that this chapter cites."""

import hydroreport as hr

DIPRA = hr.Source(
    "dipra2006",
    ("Ductile Iron Pipe Research Association",),
    "Thrust Restraint Design for Ductile Iron Pipe",
    2006,
    edition="6",
)
