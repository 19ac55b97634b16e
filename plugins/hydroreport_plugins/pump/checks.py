"""The design checks of a pumping station."""

import hydroreport as hr
from hydroreport.hydraulics.pumps import Station, System
from hydroreport_plugins.pump import sources
from hydroreport_plugins.pump.inputs import MODE_NAMES, Pumping

PREFERRED_RANGE = (0.7, 1.2)
"""The flows at which a pump runs well, as shares of that of its best efficiency."""
WORST_FIT = 0.03
"""The gap between a curve and the maker's points, as a share of their highest value."""
_LONGER = 1.02
"""How much longer than planned the pumps may run: some twenty minutes a day."""
_NPSH_LABEL = "Absence de cavitation"
_NPSH_ADVICE = "Abaisser la pompe, élargir l'aspiration, ou choisir une pompe moins exigeante."
_BEST_LABEL = "Proximité du meilleur rendement"
_RATING_LABEL = "Pression en service et PN du refoulement"
_SHUT_OFF_LABEL = "Pression vanne fermée et PN du refoulement"
VELOCITIES = {
    "aspiration": ("Vitesse à l'aspiration", None, 1.5),
    "refoulement": ("Vitesse au refoulement", 0.5, 2.0),
}


def velocity(sheet: hr.Sheet, name: str, found: float) -> None:
    """Check the velocity in the pipe `name`, "aspiration" or "refoulement"."""
    label, slowest, fastest = VELOCITIES[name]
    sheet.check(
        f"{name}.vitesse",
        label,
        minimum=slowest,
        maximum=fastest,
        advice=f"Prendre un diamètre plus {'grand' if found > fastest else 'petit'}.",
        severity="avertissement",
    )


def highest_velocity(sheet: hr.Sheet, name: str, label: str) -> None:
    """Check the velocity in the pipe `name` at the highest flow that it usually carries."""
    sheet.check(
        f"{name}.vitesse_max",
        label,
        maximum=VELOCITIES[name][2],
        advice="Prendre un diamètre plus grand, ou limiter le débit par un autre réglage.",
        severity="avertissement",
    )


def fit(sheet: hr.Sheet) -> None:
    """Check that the parabolas follow the maker's points."""
    sheet.check(
        "ecart_ajustement",
        "Ajustement des courbes de la pompe",
        maximum=WORST_FIT,
        advice="Vérifier les points, et ne garder que ceux de la plage de fonctionnement.",
        severity="avertissement",
    )


def duty_point(sheet: hr.Sheet, station: Station, system: System, flow: float | None) -> None:
    """Check that the curves cross, and that the pumps can start."""
    curve = station.head
    if flow is not None:
        message, advice = f"Les deux courbes se coupent à {hr.show(flow, 'l/s')}.", ""
    elif curve(curve.high) > system(curve.high):
        message = (
            "Les deux courbes ne se coupent pas : au dernier point du constructeur, les pompes "
            "fournissent encore plus de hauteur que l'installation n'en demande."
        )
        advice = "Choisir une pompe de moindre hauteur, ou donner des points à plus fort débit."
    else:
        message = (
            "Les deux courbes ne se coupent pas : en aucun point du constructeur les pompes "
            "ne fournissent la hauteur que l'installation demande."
        )
        advice = "Choisir une pompe de plus grande hauteur, ou en coupler plusieurs en série."
    sheet.verdict(
        "debit_fonctionnement",
        "Point de fonctionnement",
        flow is not None,
        message,
        advice=advice,
        found=hr.show(flow, "l/s") if flow else "aucun",
        limit=f"entre {hr.show(curve.low, 'l/s')} et {hr.show(curve.high, 'l/s')}",
    )
    if flow is not None and curve(curve.low) < system(curve.low) * (1 - 1e-6):
        sheet.verdict(
            "hmt_fonctionnement",
            "Démarrage des pompes",
            False,
            "À faible débit, les pompes ne fournissent pas la hauteur demandée : elles peuvent "
            "ne pas démarrer, ou fonctionner de façon instable.",
            advice="Choisir une pompe dont la hauteur à débit nul dépasse la hauteur géométrique.",
            found=hr.show(curve(curve.low), "m", 2),
            limit=f"au moins {hr.show(system(curve.low), 'm', 2)}",
            severity="avertissement",
        )


def best_efficiency(sheet: hr.Sheet) -> None:
    """Check that the pumps run near their best efficiency."""
    sheet.check(
        "debit_relatif",
        _BEST_LABEL,
        minimum=PREFERRED_RANGE[0],
        maximum=PREFERRED_RANGE[1],
        advice="Choisir une pompe dont le meilleur rendement est plus près du débit voulu.",
        severity="avertissement",
    )


def best_efficiency_unknown(sheet: hr.Sheet) -> None:
    """Warn that the maker's points show no best efficiency."""
    sheet.unchecked(
        "debit_relatif",
        _BEST_LABEL,
        reason="Les données ne situent pas le meilleur rendement de la pompe.",
        advice="Renseigner « rendement » dans « courbe », de part et d'autre de son maximum.",
    )


def running_time(inputs: Pumping, sheet: hr.Sheet) -> None:
    """Check that the pumps need not run longer than the tank and the tariff were planned for."""
    sheet.check(
        "duree_retenue",
        "Durée de pompage prévue, à 2 % près",
        maximum=_LONGER * inputs.hours,
        advice="Choisir une pompe plus forte, ou allonger le pompage et l'apport du réservoir.",
        severity="avertissement",
    )


def standby(sheet: hr.Sheet) -> None:
    """Check that the station survives the loss of a pump."""
    advice = "Prévoir une pompe de secours, installée ou en magasin."
    sheet.check("secours", "Pompe de secours", minimum=1, advice=advice, severity="avertissement")


def daily_volume(
    inputs: Pumping, sheet: hr.Sheet, kept: str | None, best: str | None, reasons: dict[str, str]
) -> None:
    """Check that an adjustment delivers the wanted daily volume."""
    if kept:
        message = f"Le réglage par {MODE_NAMES[kept].lower()} fournit le volume journalier voulu."
    elif mode := inputs.mode:
        message = f"Le réglage par {MODE_NAMES[mode].lower()} est impossible : {reasons[mode]}."
    else:
        message = "Aucun réglage ne permet à ces pompes de fournir le volume journalier voulu."
    sheet.verdict(
        "debit",
        "Obtention du débit voulu",
        kept is not None,
        message,
        found=MODE_NAMES[kept].lower() if kept else "réglage impossible",
        limit=f"{hr.show(inputs.flow * inputs.hours, 'm³', 0)} par jour",
        advice=f"Régler par {MODE_NAMES[best].lower()}, ou changer de pompe."
        if best
        else "Choisir une pompe plus puissante, ou en ajouter une.",
    )


def npsh(inputs: Pumping, sheet: hr.Sheet, key: str) -> None:
    """Check the result `key` against the least NPSH margin."""
    sheet.check(key, f"{_NPSH_LABEL} en service", minimum=inputs.npsh_margin, advice=_NPSH_ADVICE)


def worst_npsh(inputs: Pumping, sheet: hr.Sheet, case: str, *, usual: bool) -> None:
    """Check the least NPSH margin of all runs. A run that is not `usual` only warns."""
    sheet.check(
        "marge_npsh_defavorable",
        f"{_NPSH_LABEL} ({case})",
        minimum=inputs.npsh_margin,
        advice=f"{_NPSH_ADVICE} À défaut, limiter le débit par la vanne de refoulement.",
        severity="non_conforme" if usual else "avertissement",
    )


def position_unknown(sheet: hr.Sheet) -> None:
    """Warn that nothing says how high the pump stands."""
    sheet.unchecked("marge_npsh", _NPSH_LABEL, "hauteur_aspiration")


def required_npsh_unknown(sheet: hr.Sheet, key: str, where: str) -> None:
    """Warn that the maker's points give no NPSH `where` it is needed."""
    sheet.unchecked(
        key,
        _NPSH_LABEL if key == "marge_npsh" else f"{_NPSH_LABEL} au plus fort débit",
        reason=f"Le NPSH requis est inconnu {where}.",
        advice="Renseigner « npsh » dans « courbe », en des points qui encadrent ce débit.",
    )


def suction_data(inputs: Pumping, sheet: hr.Sheet) -> None:
    """Warn of the absent inputs whose defaults flatter the available NPSH."""
    missing = []
    if inputs.altitude is None and not inputs.upstream:  # A level of 0 is a local datum.
        missing.append("altitude")
    if inputs.suction is None and (inputs.suction_lift or 0) > 0:
        missing.append("aspiration")
    sheet.tell(npsh_complet=not missing)
    if missing:
        sheet.unchecked("npsh_disponible", "NPSH disponible sur le site", *missing)


def submergence(inputs: Pumping, sheet: hr.Sheet, required: float | None) -> None:
    """Check the water over the inlet against the `required` depth."""
    label = "Submergence de l'aspiration, au plus fort débit"
    if required is None or inputs.submergence is None:
        given = {"submergence": inputs.submergence, "diametre_entree": required}
        missing = [key for key, value in given.items() if value is None]
        names = " et ".join(f"« {key} »" for key in missing)
        advice = f"Renseigner {names}, ou indiquer surface_libre = false (forage, surpression)."
        sheet.unchecked("submergence", label, *missing, advice=advice)
        return
    sheet.check(
        "submergence",
        label,
        minimum=required,
        advice="Descendre l'entrée de l'aspiration ou l'évaser, pour éviter un vortex.",
        source=sources.HI_9_8,
    )


def rating(
    inputs: Pumping,
    sheet: hr.Sheet,
    allowed: float | None,
    in_service: float,
    *,
    shut_off_known: bool,
) -> None:
    """Check the pressures at the pumps' outlet against the head that the PN `allowed`."""
    if allowed is None:
        key = "refoulement.pn" if inputs.delivery else "installation.pn"
        sheet.unchecked("pression_refoulement", _RATING_LABEL, key)
        return
    advice = "Choisir une PN supérieure, ou fractionner le refoulement."
    sheet.check("pression_refoulement", _RATING_LABEL, maximum=allowed, advice=advice)
    if inputs.pressure_limit is not None and in_service < allowed:
        sheet.check(
            "pression_tarage",
            "Tarage entre la pression en service et la PN du refoulement",
            minimum=in_service,
            maximum=allowed,
            advice="Corriger le tarage, ou choisir une PN supérieure.",
        )
        return
    advice = "Choisir une PN supérieure, ou prévoir une soupape et donner pression_tarage."
    label = _SHUT_OFF_LABEL if shut_off_known else "Plus forte pression connue et PN du refoulement"
    met = sheet.check(
        "pression_vanne_fermee",
        label if inputs.curve else f"{label} (estimée)",
        maximum=allowed,
        advice=advice,
        severity="non_conforme" if inputs.curve else "avertissement",
    )
    if met and not shut_off_known:
        sheet.unchecked(
            "pression_vanne_fermee",
            _SHUT_OFF_LABEL,
            reason="La hauteur à débit nul est inconnue.",
            advice="Ajouter à « courbe » son point à debit = 0.",
        )


def extreme_levels(sheet: hr.Sheet, case: str, flow: float | None) -> None:
    """Check that a pump stays on its curve when the head to overcome is least."""
    sheet.verdict(
        "debit_pompe_max",
        "Fonctionnement aux niveaux extrêmes",
        flow is not None,
        f"Dans le cas « {case} », la pompe {'reste sur' if flow else 'sort de'} sa courbe.",
        found=hr.show(flow, "l/s") if flow else "hors courbe",
        limit="sur sa courbe",
        advice="Limiter le débit par la vanne, ou donner des points à plus fort débit.",
        severity="avertissement",
    )


def motor_unknown(sheet: hr.Sheet) -> None:
    """Warn that a run leaves the curves, so that the motor may be overloaded."""
    sheet.unchecked(
        "puissance_arbre",
        "Puissance du moteur au plus fort débit",
        reason="Vanne ouverte, une pompe sort des courbes du constructeur.",
        advice="Prolonger « courbe » vers les forts débits, ou limiter le débit par la vanne.",
    )


def single_pump(inputs: Pumping, sheet: hr.Sheet, flow: float | None, margin: float | None) -> None:
    """Check a pump that runs alone, at that flow and NPSH margin."""
    if flow is None:
        met, seen = False, "hors courbe"
        message = "Une pompe seule sortirait de la courbe du constructeur."
    else:
        met = margin is None or margin >= inputs.npsh_margin
        seen = hr.show(flow, "l/s")
        message = f"Une pompe seule débite {seen} et reste sur sa courbe"
        if margin is not None:
            link = "avec une marge de NPSH de" if met else "mais sa marge de NPSH tombe à"
            message += f", {link} {hr.show(margin, 'm', 2)}"
        message += "."
    sheet.verdict(
        "marches",
        "Marche d'une pompe seule",
        met,
        message,
        found=seen,
        limit="sur sa courbe, sans cavitation",
        advice="Limiter son débit par la vanne de refoulement quand elle tourne seule.",
        severity="avertissement",
    )
