"""Works that several chapters cite."""

from hydroreport.formula import Source

__all__ = ["BONNIN", "CARLIER", "DUPONT"]

BONNIN = Source(
    "bonnin1977",
    ("Bonnin, Jacques",),
    "Hydraulique urbaine appliquée aux agglomérations de petite et moyenne importance",
    1977,
    publisher="Eyrolles",
    place="Paris",
)
CARLIER = Source(
    "carlier1972",
    ("Carlier, Michel",),
    "Hydraulique générale et appliquée",
    1972,
    publisher="Eyrolles",
    place="Paris",
)
DUPONT = Source(
    "dupont1979",
    ("Dupont, André",),
    "Hydraulique urbaine, tome 2 : ouvrages de transport, élévation et distribution des eaux",
    1979,
    publisher="Eyrolles",
    place="Paris",
)
EN_805 = Source(
    "en805",
    ("AFNOR",),
    "NF EN 805. Alimentation en eau : exigences pour les systèmes et les composants à l'extérieur "
    "des bâtiments",
    2000,
)
EPANET = Source(
    "rossman2020",
    ("Rossman, L. A.", "Woo, H.", "Tryby, M.", "Shang, F.", "Janke, R.", "Haxton, T."),
    "EPANET 2.2 User Manual",
    2020,
    publisher="U.S. Environmental Protection Agency",
    note="EPA/600/R-20/133",
)
GORDON = Source(
    "gordon1970",
    ("Gordon, J. L.",),
    "Vortices at intakes",
    1970,
    journal="Water Power",
    volume="22",
    number="4",
    pages="137-138",
)
WHO = Source(
    "oms2022",
    ("Organisation mondiale de la Santé",),
    "Guidelines for drinking-water quality",
    2022,
    publisher="OMS",
    place="Genève",
    note="Quatrième édition, avec ses deux additifs",
)
