"""The design checks of a penstock."""

import math

import hydroreport as hr
from hydroreport import units
from hydroreport.hydraulics import transients
from hydroreport.hydraulics.constants import ATMOSPHERE
from hydroreport.sources import GORDON
from hydroreport_plugins.penstock import sources
from hydroreport_plugins.penstock.design import VACUUM, Design, Designer
from hydroreport_plugins.penstock.inputs import Bend, Penstock
from hydroreport_plugins.penstock.layout import Layout, profile_bends

_MOST_LOST = 0.1
_THIN = 0.1
"""The wall, as a share of the bore, past which the thin-tube formula is not safe."""
LOWEST_PRESSURE = -8.0
"""At sea level. The same absolute pressure is kept at any altitude."""
BUCKLING_SAFETY = 2.0
"""The formula is that of a perfect circle, which no pipe is."""
ANCHOR_SAFETY = 1.5
_SAME_BEND = 10.0
"""How far, in metres, a listed bend may be from the profile's."""
_SUBMERGENCE = "Submergence de la prise d'eau, au niveau le plus bas"
_SERVICE = "Pression en marche, au niveau le plus bas"
_BEND_STRESS = "Contrainte à l'intrados des coudes"
_SLOWER = "Allonger temps_fermeture, ou prévoir une cheminée d'équilibre ou une vanne de décharge."


def check_flow(inputs: Penstock, sheet: hr.Sheet) -> None:
    """Check the velocity and the share of the head that is lost."""
    wider = "Prendre un diamètre plus grand."
    sheet.check(
        "vitesse", "Vitesse dans la conduite forcée", maximum=inputs.max_velocity, advice=wider
    )
    label = "Part de la chute perdue"
    sheet.check("part_pertes", label, maximum=_MOST_LOST, advice=wider, severity="avertissement")


def check_submergence(sheet: hr.Sheet, required: float) -> None:
    """Check that no vortex draws air into the pipe."""
    advice = "Abaisser l'entrée, l'évaser (prise.diametre), ou relever le plan d'eau."
    sheet.check("submergence", _SUBMERGENCE, minimum=required, advice=advice, source=GORDON)


def submergence_unknown(sheet: hr.Sheet) -> None:
    """Warn that nothing says how deep the entrance lies."""
    advice = "Renseigner « profil », ou « prise.submergence »."
    sheet.unchecked("submergence", _SUBMERGENCE, "profil", advice=advice)


def check_service_pressure(sheet: hr.Sheet, bore: float) -> None:
    """Check that the whole pipe, up to its crown, stays under the piezometric line."""
    advice = "Abaisser la conduite sous la ligne piézométrique, ou prendre un diamètre plus grand."
    label = f"{_SERVICE} (un rayon au moins sur l'axe)"
    sheet.check("pression_min_service", label, minimum=bore / 2, advice=advice)


def service_pressure_unknown(sheet: hr.Sheet) -> None:
    """Warn that the high points of the pipe are not known."""
    sheet.unchecked("pression_min_service", _SERVICE, "profil")


def check_wall(designer: Designer, sheet: hr.Sheet, design: Design, needed: float) -> None:
    """Check the wall against the `needed` one, and the range of the thin-tube formula."""
    sheet.check(
        "epaisseur",
        "Épaisseur de la paroi",
        minimum=needed,
        advice="Épaissir la paroi, ou retirer la clé epaisseur pour qu'elle soit calculée."
        if designer.inputs.wall
        else "Choisir un tube plus résistant, ou allonger temps_fermeture.",
        source=sources.ESHA,
    )
    if design.pipe.pn is None and design.last.wave.wall > _THIN * design.pipe.bore:
        sheet.verdict(
            "epaisseur_requise",
            "Domaine de la formule des tubes minces",
            False,
            "La paroi dépasse le dixième du diamètre : la formule sous-estime sa contrainte.",
            advice="Choisir un matériau plus résistant.",
            severity="avertissement",
        )


def check_simulation(
    designer: Designer, sheet: hr.Sheet, simulation: transients.Simulation
) -> None:
    """Check the simulated extremes, and that they have converged."""
    sheet.check(
        "simulation.contrainte",
        "Contrainte sous la pression simulée",
        maximum=designer.material.stress,
        advice="Épaissir la paroi, ou allonger temps_fermeture.",
    )
    key, scenario = "simulation.pression_min", simulation.result.scenario
    limit = round(LOWEST_PRESSURE + ATMOSPHERE - scenario.atmosphere, 2)
    # Hot water boils above that limit, and the simulation goes no lower.
    limit = max(limit, round(scenario.floor + 0.5, 2))
    label = "Pression minimale simulée"
    if drawdown := designer.inputs.intake.drawdown:  # The run is at the highest level.
        label, limit = f"{label}, limite relevée du marnage", limit + drawdown
    met = sheet.check(key, label, minimum=limit, advice=_SLOWER)
    if met and not designer.layout.surveyed:
        sheet.unchecked(key, "Dépression de la partie haute, à la fermeture", "profil")
    if not (simulation.accurate and simulation.settled):
        sheet.verdict(
            "simulation.ecart_maillage",
            "Convergence de la simulation",
            False,
            "Les pressions extrêmes changent encore avec le maillage ou la durée du calcul : "
            "elles ne sont qu'un ordre de grandeur.",
            advice=_SLOWER,
            severity="avertissement",
        )


def simulation_unknown(sheet: hr.Sheet) -> None:
    """Warn that the closure was not simulated."""
    sheet.unchecked(
        "simulation.pression_min",
        "Pressions extrêmes simulées",
        reason="La fermeture est trop lente, devant le parcours de l'onde, pour être simulée.",
        advice="Refaire le calcul avec un temps_fermeture plus court, qui est plus sévère.",
    )


def check_rating(sheet: hr.Sheet, rating: float) -> None:
    """Check the highest pressure against the head that the pipe's class allows."""
    sheet.check(
        "pression_max",
        "Pression maximale et pression nominale",
        maximum=rating,
        advice="Choisir une PN supérieure, ou allonger temps_fermeture.",
    )


def check_buckling(
    designer: Designer, sheet: hr.Sheet, design: Design, collapse: float, lowest: float
) -> None:
    """Check the `collapse` pressure, with its safety, under vacuum and the `lowest` head met."""
    inputs, advice = designer.inputs, "Épaissir la paroi ou la raidir par des anneaux."
    safety = inputs.buckling_safety or BUCKLING_SAFETY
    if design.pipe.wall is None and inputs.vacuum and inputs.buckling_safety is None:
        advice = f"Ajouter securite_flambage = {hr.show(safety)} : la paroi sera épaissie d'autant."
    with_safety = f"avec une sécurité de {hr.show(safety)}"
    if inputs.vacuum:
        label = f"Flambage sous le vide total, {with_safety}"
        least = safety * VACUUM
        sheet.check(
            "pression_flambage", label, minimum=least, advice=advice, severity="avertissement"
        )
    if lowest < -0.01:
        suction = -lowest * units.PASCALS_PER_METRE
        binding = inputs.buckling_safety is not None or collapse < suction
        sheet.check(
            "pression_flambage",
            f"Flambage sous la dépression calculée, {with_safety}",
            minimum=safety * suction,
            advice=advice,
            severity="non_conforme" if binding else "avertissement",
        )


def check_anchors(sheet: hr.Sheet, *, lifted: bool) -> None:
    """Check the safety of the blocks against sliding and, if a thrust has `lifted` one, uplift."""
    labels = {"massifs.securite": "Sécurité des massifs au glissement"}
    if lifted:
        labels["securite_soulevement"] = "Sécurité des massifs au soulèvement"
    for key, label in labels.items():
        advice = "Augmenter massifs.securite."
        sheet.check(key, label, minimum=ANCHOR_SAFETY, advice=advice, severity="avertissement")


def check_bend_stress(designer: Designer, sheet: hr.Sheet) -> None:
    """Check the inner side of the bends. It only warns while their radius is an assumption."""
    sheet.check(
        "contrainte_coude",
        _BEND_STRESS,
        maximum=designer.material.stress,
        advice="Commander des coudes plus épais que le tube, ou augmenter rayon_coudes.",
        severity="non_conforme" if sheet.works.typed("rayon_coudes") else "avertissement",
        source=sources.ASME,
    )


def bend_stress_unknown(sheet: hr.Sheet) -> None:
    """Warn of bends too tight for the formula of a torus."""
    sheet.unchecked(
        "contrainte_coude",
        _BEND_STRESS,
        reason="Pour un rayon inférieur au diamètre, la formule du tore ne vaut plus.",
        advice="Augmenter rayon_coudes, ou faire calculer les coudes par leur fabricant.",
    )


def check_listed_bends(
    sheet: hr.Sheet, layout: Layout, bends: list[Bend], computed: list[float]
) -> None:
    """Warn of a bend of the profile that has no block, and of a typed pressure that is too low."""
    places = [bend.distance for bend in bends if bend.distance is not None]
    omitted = [
        corner
        for corner in profile_bends(layout)
        if all(abs((corner.distance or 0) - place) > _SAME_BEND for place in places)
    ]
    if len(omitted) > len(bends) - len(places):
        sheet.unchecked(
            "nombre_coudes",
            "Ancrage de tous les coudes du profil",
            reason="La liste « coudes » omet des changements de pente, comme celui qui est à "
            f"{hr.show(omitted[0].distance or 0.0, 'm', 0)} de la prise d'eau.",
            advice="Compléter « coudes », ou retirer cette liste pour prendre ceux du profil.",
        )
    for bend, head in zip(bends, computed, strict=True):
        if bend.pressure is not None and bend.distance is not None:
            sheet.check(
                f"coudes.{bend.name}.pression",
                f"Pression donnée au coude {bend.name}, surpression comprise",
                minimum=math.floor(head),
                advice="Retirer sa clé pression, pour que le massif reprenne la pression calculée.",
                severity="avertissement",
            )


def check_starting_time(sheet: hr.Sheet, longest: float) -> None:
    """Check that the turbine can be governed without a surge tank."""
    sheet.check(
        "temps_lancement",
        "Réglage de la turbine sans cheminée d'équilibre",
        maximum=longest,
        advice="Étudier une cheminée d'équilibre, ou prendre un diamètre plus grand.",
        severity="avertissement",
        source=sources.ESHA,
    )


def check_laying(sheet: hr.Sheet, plastic: bool, laying: str) -> None:
    """Warn of a plastic pipe above ground."""
    if plastic and laying == "aérienne":
        sheet.verdict(
            "pose",
            "Pose d'un tube plastique",
            False,
            "À l'air libre, un tube plastique vieillit au soleil et flue entre ses appuis, ce que "
            "le calcul de la portée ignore.",
            advice="Enterrer la conduite, ou prendre la portée prescrite par le fabricant.",
            found="aérienne",
            limit="enterrée",
            severity="avertissement",
        )


def check_buried_stress(sheet: hr.Sheet, allowable: float) -> None:
    """Check the thermal stress of a pipe that the ground restrains."""
    sheet.check(
        "contrainte_thermique",
        "Contrainte thermique de la conduite enterrée",
        maximum=allowable,
        advice="Poser la conduite par temps doux, ou prévoir des joints de dilatation.",
        severity="avertissement",
    )
