"""Each formula of a penstock, against statics, `fluids`, the guides or a sum on paper."""

import math

import fluids

from hydroreport_plugins.penstock import formulas as f
from known import Known

MM, MPA, KN, HOUR, MWH = 1e-3, 1e6, 1e3, 3600, 3.6e9
SITE = {"n": 0.012, "Q": 3, "L": 173, "H": 85}
REFERENCE = "the reference study, 3 m³/s under 85 m"
STEEL = {"E": 206e9, "c": 1 * MM}
# A long ring buckles under 3·E'·I/R³, with I = t³/12 and E' = E/(1 − ν²).
RING = 3 * 206e9 / 0.91 * (0.007**3 / 12) / 0.6**3
# The inertia of a thin tube is π·R³·t.
INERTIA = math.pi * 0.6**3 * 0.007
# What 85 m of pressure and 4 m/s push with on each end of a bend of 0.8 m².
END = (9810 * 85 + 1000 * 4**2) * 0.8
SLOPE = math.atan2(3, 4)


def manning_head(bore):
    """The fall of which Manning's law loses 4 %, by `fluids`."""
    speed = 3 / (math.pi * bore**2 / 4)
    return 173 * (speed / fluids.V_Manning(Rh=bore / 4, S=1, n=0.012)) ** 2 / 0.04


def inner_side(radius, bore):
    """The pull on a metre of a torus's inner wall for each pascal, by the balance of its half.

    Cut in its plane, the water between the axis and the inner wall is held by that wall alone.
    """
    inner = radius - bore / 2
    return math.pi * (radius**2 - inner**2) / (2 * math.pi * inner)


KNOWN = [
    Known(f.BEND_FACTOR, 1.25, "ASME B31.3, a long-radius elbow", r=1.5),
    Known(f.BEND_FACTOR, inner_side(3.6, 1.2) / 0.6, "the balance of half a torus", r=3),
    Known(
        f.BEND_STRESS,
        981_000 * inner_side(3.6, 1.2) / (0.9 * 0.006),
        "the balance of half a torus",
        I=1.1,
        H=100,
        D=1.2,
        k=0.9,
        e=7 * MM,
        c=1 * MM,
    ),
    Known(f.FOUR_PERCENT, 0.8835544, REFERENCE, **SITE),
    Known(f.EXACT_FOUR_PERCENT, 0.6, "fluids", rel=3e-4, **SITE | {"H": manning_head(0.6)}),
    Known(
        f.RACK_LOSS,
        2.4 / 16 * 0.64 / 19.62 * 0.6,
        "an eighth to the 4/3 is a sixteenth",
        K=2.4,
        t=10 * MM,
        b=80 * MM,
        V=0.8,
        phi=SLOPE,
    ),
    Known(
        f.BEND_COEFFICIENT,
        0.294 / 2,
        "Weisbach's table, for half a right angle",
        rel=2e-3,
        r=1,
        theta=math.pi / 4,
    ),
    Known(f.BEND_COEFFICIENT, 0.138, "Weisbach's table", rel=5e-3, r=2.5, theta=math.pi / 2),
    Known(f.RACK_COEFFICIENT, 0.1962 / 9, "10 mm at 3 m/s", h=0.01, V=3),
    Known(f.NET_HEAD, 82.7, "85 m less 2.3", Hb=85, h=2.3),
    Known(f.LOSS_SHARE, 0.04, "3.4 m of 85", h=3.4, Hb=85),
    Known(f.POWER, 2068.548e3, REFERENCE, Q=3, H=82.69066, eta=0.85),
    Known(f.ENERGY, 8000 * MWH, "2 MW for 4,000 h", P=2e6, t=4000 * HOUR),
    Known(f.STARTING_TIME, 4, "981 m at 2 m/s under 50 m", L=981, V=2, H=50),
    Known(
        f.RUNNING_PRESSURE,
        0.8 - 1.5 * fluids.head_from_K(1, 4.5, g=9.81),
        "Bernoulli, past an entrance of K = 0.5",
        Zw=115,
        Z=114.2,
        h=fluids.head_from_K(0.5, 4.5, g=9.81),
        V=4.5,
    ),
    Known(f.SUBMERGENCE, 0.15, "0.8 m over the axis of 1.3 m", Zw=115, Z=114.2, D=1.3),
    Known(
        f.REQUIRED_SUBMERGENCE,
        0.3 * 10 * 3 * 0.3048,
        "Gordon's 0.3·V·√D in feet: 10 ft/s in 9 ft",
        rel=7e-3,
        C=0.54,
        V=3.048,
        D=2.7432,
    ),
    Known(f.CAPITAL_COST, 72_000, "8 % of 900,000", A=0.075, m=0.005, p=9, M=1e5),
    Known(
        f.LOST_ENERGY_COST,
        15_068.16,
        "47.088 kW for 4,000 h at 0.08",
        Q=3,
        h=2,
        eta=0.8,
        t=4000 * HOUR,
        p=0.08,
    ),
    Known(f.YEARLY_COST, 87_000, "72,000 and 15,000", Cc=72_000, Cp=15_000),
    Known(f.DESIGN_PRESSURE, 1.2753 * MPA, "130 m of water", H=85, dH=45),
    Known(
        f.HOOP_WALL,
        7 * MM,
        "Barlow: 756 kN a metre on 126 MPa, and 1 mm",
        p=1.26 * MPA,
        D=1.2,
        s=140 * MPA,
        k=0.9,
        c=1 * MM,
    ),
    Known(
        f.HOOP_STRESS,
        109 * MPA,
        "Barlow: 588.6 kN a metre on 5.4 mm",
        H=100,
        D=1.2,
        k=0.9,
        e=7 * MM,
        c=1 * MM,
    ),
    Known(f.HANDLING_WALL, 3.77 * MM, REFERENCE, D=1),
    Known(f.BUCKLING, RING, "the buckling of a ring", e=8 * MM, D=1.2, **STEEL),
    Known(f.VACUUM_WALL, 8 * MM, "the buckling of a ring", D=1.2, p=RING, **STEEL),
    Known(f.SAFE_VACUUM_WALL, 8 * MM, "the buckling of a ring", D=1.2, F=2, p=RING / 2, **STEEL),
    Known(f.VACUUM_SAFETY, 2.5, "0.25 MPa for 0.1", pc=0.25 * MPA, p=0.1 * MPA),
    Known(
        f.MASS,
        7850 * 173 * math.pi * (0.608**2 - 0.6**2),
        "the area between two circles",
        rho=7850,
        D=1.2,
        e=8 * MM,
        L=173,
    ),
    Known(
        f.COLLAPSE, 0.8825 * MPA, "a wall of a hundredth of the bore", e=13 * MM, c=1 * MM, D=1.2
    ),
    Known(f.THIN_VENT, 0.1744331, REFERENCE, Q=3, P=0.3026975 * MPA),
    Known(f.THICK_VENT, 0.2682, "the root of 9 m³/s is 3", Q=9),
    Known(
        f.THRUST,
        math.dist((END, 0), (END * 0.8, END * 0.6)),
        "the forces on both ends, as vectors",
        H=85,
        V=4,
        S=0.8,
        theta=SLOPE,
    ),
    Known(
        f.BLOCK_WEIGHT,
        330 * KN,
        "120 kN to hold by friction, and 90 of uplift",
        R=100 * KN,
        F=1.5,
        beta=SLOPE,
        mu=0.5,
    ),
    Known(
        f.BLOCK_WEIGHT,
        240 * KN,
        "a downward thrust is not counted on",
        R=100 * KN,
        F=1.5,
        beta=-SLOPE,
        mu=0.5,
    ),
    Known(f.UPLIFT_SAFETY, 5.5, "330 kN against 60", W=330 * KN, R=100 * KN, beta=SLOPE),
    Known(f.BLOCK_VOLUME, 10, "23 t of concrete", W=225.63 * KN, rho=2300),
    Known(
        f.FULL_WEIGHT,
        9.81 * math.pi * (1000 * 0.6**2 + 7850 * (0.608**2 - 0.6**2)),
        "a disc of water in a ring of steel",
        D=1.2,
        rhom=7850,
        e=8 * MM,
    ),
    Known(
        f.BENDING_SPAN,
        15,
        "w·l²/8 on I/R",
        D=1.2,
        e=7 * MM,
        w=13e3,
        s=13e3 * 15**2 / 8 * 0.6 / INERTIA,
    ),
    Known(
        f.SAG_SPAN,
        30,
        "5·w·l⁴/384·E·I is l/360",
        E=206e9,
        D=1.2,
        e=7 * MM,
        w=384 * 206e9 * INERTIA / (5 * 30**3 * 360),
    ),
    Known(f.EXPANSION, 62.28 * MM, REFERENCE, alpha=12e-6, L=173, dT=30),
    Known(
        f.THERMAL_STRESS, 74.16 * MPA, "a strain of 0.036 % in steel", E=206e9, alpha=12e-6, dT=30
    ),
]
