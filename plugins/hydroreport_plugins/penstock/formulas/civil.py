"""The formulas of what holds a penstock: anchor blocks, supports and expansion."""

import hydroreport as hr
from hydroreport import symbols
from hydroreport_plugins.penstock.formulas.flow import ANGLE
from hydroreport_plugins.penstock.formulas.wall import BEND_HEAD, MATERIAL_DENSITY, MODULUS
from hydroreport_plugins.penstock.sources import ASCE

_V, _D, _L = symbols.VELOCITY, symbols.BORE, symbols.LENGTH
_G, _RHO = symbols.GRAVITY, symbols.DENSITY
_THRUST = hr.Symbol("R_c", "poussée de l'eau sur le coude", "kN")
_BLOCK = hr.Symbol("W_m", "poids du massif", "kN")
_LOAD = hr.Symbol("w", "poids d'un mètre de conduite pleine", "N/m")
_EXPANSION = hr.Symbol(r"\alpha_T", "coefficient de dilatation", "K⁻¹")
_WARMING = hr.Symbol(r"\Delta T", "écart de température", "°C")

THRUST = hr.Formula(
    "poussee_coude",
    "Poussée de l'eau sur un coude",
    "R = 2*rho*(g*H + V**2)*S*sin(theta/2)/1000",
    R=_THRUST,
    rho=_RHO,
    g=_G,
    H=BEND_HEAD,
    V=_V,
    S=symbols.AREA,
    theta=ANGLE,
)
BLOCK_WEIGHT = hr.Formula(
    "poids_massif",
    "Poids d'un massif qui ne glisse ni ne se soulève",
    "W = F*R*(cos(beta)/mu + max(sin(beta), 0))",
    W=_BLOCK,
    R=_THRUST,
    F=hr.Symbol("F_g", "coefficient de sécurité au glissement et au soulèvement"),
    beta=hr.Symbol(r"\beta_c", "inclinaison de la poussée, positive vers le haut", "rad"),
    mu=hr.Symbol(r"\mu", "coefficient de frottement du massif sur le sol"),
)
UPLIFT_SAFETY = hr.Formula(
    "securite_soulevement",
    "Sécurité d'un massif au soulèvement",
    "F = W/(R*sin(beta))",
    F=hr.Symbol("F_s", "coefficient de sécurité au soulèvement"),
    W=_BLOCK,
    R=_THRUST,
    beta=BLOCK_WEIGHT.symbols["beta"],
)
BLOCK_VOLUME = hr.Formula(
    "volume_massif",
    "Volume de béton d'un massif",
    "U = 1000*W/(rho*g)",
    U=hr.Symbol("V_m", "volume du massif", "m³"),
    W=_BLOCK,
    rho=hr.Symbol(r"\rho_b", "masse volumique du béton", "kg/m³"),
    g=_G,
)
FULL_WEIGHT = hr.Formula(
    "poids_lineique",
    "Poids de la conduite pleine",
    "w = g*pi*(rho*D**2/4 + rhom*(D + e)*e)",
    w=_LOAD,
    g=_G,
    rho=_RHO,
    D=_D,
    rhom=MATERIAL_DENSITY,
    e=symbols.WALL,
)
_SOUND_WALL = hr.Symbol("e_n", "épaisseur nette de la surépaisseur de corrosion", "m")
BENDING_SPAN = hr.Formula(
    "portee_flexion",
    "Portée permise par la flexion",
    "l = sqrt(2*pi*D**2*e*s/w)",
    l=hr.Symbol("l_f", "portée permise par la flexion", "m"),
    D=_D,
    e=_SOUND_WALL,
    s=hr.Symbol(r"\sigma_f", "contrainte de flexion admise", "Pa"),
    w=_LOAD,
)
SAG_SPAN = hr.Formula(
    "portee_fleche",
    "Portée pour une flèche de 1/360",
    "l = (48*pi*E*D**3*e/(5*360*w))**(1/3)",
    l=hr.Symbol("l_d", "portée permise par la flèche", "m"),
    E=hr.Symbol("E", MODULUS.description, "Pa"),
    D=_D,
    e=_SOUND_WALL,
    w=_LOAD,
    source=ASCE,
)
EXPANSION = hr.Formula(
    "dilatation",
    "Dilatation libre",
    "dL = alpha*L*dT",
    dL=hr.Symbol(r"\Delta L", "dilatation de la conduite", "m"),
    alpha=_EXPANSION,
    L=_L,
    dT=_WARMING,
)
THERMAL_STRESS = hr.Formula(
    "contrainte_thermique",
    "Contrainte d'une conduite bridée",
    "s = E*alpha*dT",
    s=hr.Symbol(r"\sigma_T", "contrainte thermique de la conduite bridée", "MPa"),
    E=MODULUS,
    alpha=_EXPANSION,
    dT=_WARMING,
)
