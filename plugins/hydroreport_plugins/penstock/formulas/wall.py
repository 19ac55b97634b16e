"""The formulas of the wall: pressure, thickness, mass, buckling and air vent."""

import hydroreport as hr
from hydroreport import symbols
from hydroreport.hydraulics import surge
from hydroreport_plugins.penstock.sources import ASME, ESHA

_Q, _D, _L = symbols.FLOW, symbols.BORE, symbols.LENGTH
_G, _RHO = symbols.GRAVITY, symbols.DENSITY
_BORE_MM = hr.Symbol("D", _D.description, "mm")
_WALL = hr.Symbol("e", symbols.WALL.description, "mm")
_ALLOWANCE = hr.Symbol("e_c", "surépaisseur de corrosion", "mm")
_PRESSURE = hr.Symbol("p", "pression de calcul", "MPa")
_STRESS = hr.Symbol(r"\sigma_a", "contrainte admissible", "MPa")
_WELD = hr.Symbol("k_f", "coefficient de soudure")
MODULUS = hr.Symbol("E", "module d'élasticité du matériau", "MPa")
_POISSON = hr.Symbol(r"\nu_p", "coefficient de Poisson", value=0.3)
MATERIAL_DENSITY = hr.Symbol(r"\rho_m", "masse volumique du matériau", "kg/m³")
_VENT = hr.Symbol("d_e", "diamètre de l'évent", "cm")
_COLLAPSE = hr.Symbol("P_c", "pression d'écrasement de référence de l'évent", "MPa")
BEND_HEAD = hr.Symbol("H_c", "pression au coude, surpression comprise", "m")
PIPE_MASS = hr.Symbol("M_c", "masse de la conduite", "kg")

DESIGN_PRESSURE = hr.Formula(
    "pression_calcul",
    "Pression de calcul",
    "p = rho*g*(H + dH)/1e6",
    p=_PRESSURE,
    rho=_RHO,
    g=_G,
    H=hr.Symbol("H_s", "charge statique au point considéré", "m"),
    dH=surge.SURGE,
)
HOOP_WALL = hr.Formula(
    "epaisseur_pression",
    "Épaisseur qui résiste à la pression intérieure",
    "e = p*D/(2*s*k) + c",
    e=hr.Symbol("e_p", "épaisseur requise par la pression", "mm"),
    p=_PRESSURE,
    D=_BORE_MM,
    s=_STRESS,
    k=_WELD,
    c=_ALLOWANCE,
    source=ESHA,
)
HOOP_STRESS = hr.Formula(
    "contrainte_paroi",
    "Contrainte dans la paroi",
    "s = rho*g*H*D/(2e6*k*(e - c))",
    s=hr.Symbol(r"\sigma", "contrainte dans la paroi, soudure comprise", "MPa"),
    rho=_RHO,
    g=_G,
    H=hr.Symbol("H_{max}", "pression maximale simulée", "m"),
    D=_BORE_MM,
    k=_WELD,
    e=_WALL,
    c=_ALLOWANCE,
)
BEND_FACTOR = hr.Formula(
    "majoration_coude",
    "Majoration de la contrainte à l'intrados d'un coude",
    "I = (4*r - 1)/(4*r - 2)",
    I=hr.Symbol("k_i", "majoration de la contrainte à l'intrados"),
    r=hr.Symbol("r_c", "rayon de courbure rapporté au diamètre"),
    source=ASME,
)
BEND_STRESS = hr.Formula(
    "contrainte_coude",
    "Contrainte à l'intrados d'un coude",
    "s = I*rho*g*H*D/(2e6*k*(e - c))",
    s=hr.Symbol(r"\sigma_i", "contrainte à l'intrados, soudure comprise", "MPa"),
    I=BEND_FACTOR.result,
    rho=_RHO,
    g=_G,
    H=BEND_HEAD,
    D=_BORE_MM,
    k=_WELD,
    e=_WALL,
    c=_ALLOWANCE,
)
# The guides' other rule, 2.5 mm a metre of bore plus 1.2, always gives 0.07 mm less.
HANDLING_WALL = hr.Formula(
    "epaisseur_manutention",
    "Épaisseur minimale de manutention",
    "e = (D + 508)/400",
    e=hr.Symbol("e_m", "épaisseur minimale de manutention", "mm"),
    D=_BORE_MM,
    source=ESHA,
)
VACUUM_WALL = hr.Formula(
    "epaisseur_vide",
    "Épaisseur qui résiste au vide",
    "e = D*(p*(1 - nu**2)/(2*E))**(1/3) + c",
    e=hr.Symbol("e_v", "épaisseur qui résiste au vide", "mm"),
    D=_BORE_MM,
    p=hr.Symbol("p_{atm}", "pression atmosphérique", "MPa"),
    nu=_POISSON,
    E=MODULUS,
    c=_ALLOWANCE,
)
SAFE_VACUUM_WALL = hr.Formula(
    "epaisseur_vide_securite",
    "Épaisseur qui résiste au vide, sécurité comprise",
    "e = D*(F*p*(1 - nu**2)/(2*E))**(1/3) + c",
    e=VACUUM_WALL.result,
    D=_BORE_MM,
    F=hr.Symbol("F_f", "coefficient de sécurité au flambage"),
    p=VACUUM_WALL.symbols["p"],
    nu=_POISSON,
    E=MODULUS,
    c=_ALLOWANCE,
)
MASS = hr.Formula(
    "masse_conduite",
    "Masse de la conduite",
    "M = rho*pi*(D + e)*e*L",
    M=PIPE_MASS,
    rho=MATERIAL_DENSITY,
    D=_D,
    e=symbols.WALL,
    L=_L,
)
BUCKLING = hr.Formula(
    "flambage",
    "Pression critique de flambage d'un tube long",
    "p = 2*E/(1 - nu**2)*((e - c)/D)**3",
    p=hr.Symbol("p_{cr}", "pression critique de flambage", "MPa"),
    E=MODULUS,
    nu=_POISSON,
    e=_WALL,
    c=_ALLOWANCE,
    D=_BORE_MM,
)
VACUUM_SAFETY = hr.Formula(
    "securite_vide",
    "Sécurité au flambage sous le vide total",
    "F = pc/p",
    F=hr.Symbol("F_v", "coefficient de sécurité sous le vide total"),
    pc=BUCKLING.result,
    p=VACUUM_WALL.symbols["p"],
)
COLLAPSE = hr.Formula(
    "ecrasement",
    "Pression d'écrasement pour le calcul de l'évent",
    "P = 882500*((e - c)/D)**3",
    P=_COLLAPSE,
    e=_WALL,
    c=_ALLOWANCE,
    D=_BORE_MM,
    source=ESHA,
)
THIN_WALL_LIMIT = 0.49e6
"""The collapse pressure above which the size of the air vent depends on the flow alone."""
THIN_VENT = hr.Formula(
    "event_paroi_mince",
    "Diamètre de l'évent d'une conduite à paroi mince",
    "d = 7.47*sqrt(Q/sqrt(P))",
    d=_VENT,
    Q=_Q,
    P=_COLLAPSE,
    source=ESHA,
)
THICK_VENT = hr.Formula(
    "event_paroi_epaisse",
    "Diamètre de l'évent d'une conduite à paroi épaisse",
    "d = 8.94*sqrt(Q)",
    d=_VENT,
    Q=_Q,
    source=ESHA,
)
