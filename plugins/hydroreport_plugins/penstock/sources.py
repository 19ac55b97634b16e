"""The works that the chapter cites."""

import hydroreport as hr

ESHA = hr.Source(
    "esha2004",
    ("European Small Hydropower Association",),
    "Guide on How to Develop a Small Hydropower Plant",
    2004,
    publisher="ESHA",
    place="Bruxelles",
)
ASCE = hr.Source(
    "asce1993",
    ("American Society of Civil Engineers",),
    "Steel Penstocks",
    1993,
    publisher="ASCE",
    place="New York",
    note="Manuals and Reports on Engineering Practice, n° 79",
)
ASME = hr.Source(
    "asme2016",
    ("American Society of Mechanical Engineers",),
    "ASME B31.3. Process Piping",
    2016,
    publisher="ASME",
    place="New York",
    note="Paragraphe 304.2.1",
)
USBR = hr.Source(
    "usbr1977",
    ("United States Bureau of Reclamation",),
    "Welded Steel Penstocks",
    1977,
    publisher="U.S. Government Printing Office",
    place="Washington",
    note="Engineering Monograph n° 3",
)
