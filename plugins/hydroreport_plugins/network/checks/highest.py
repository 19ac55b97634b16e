"""The checks of the highest pressures: against what is allowed, and against the pipes' classes."""

from collections.abc import Sequence

import numpy as np

import hydroreport as hr
from hydroreport import pipes
from hydroreport.inp.file import InpFile
from hydroreport.inp.structure import quoted
from hydroreport.values.arrays import Floats
from hydroreport_plugins.network.inputs import Distribution
from hydroreport_plugins.network.system import System, counted

_CLASS = "Classe de pression"
_DEEPEST_TANK = 15.0
"""A pipe with this much head to spare holds under any tank of unknown depth."""


def _reduction(inputs: Distribution, system: System, pressure: Floats) -> str:
    over = counted(int((pressure > inputs.allowed).sum()), "nœud")
    name = system.network.nodes[int(np.nanargmax(pressure))]
    return f"Réduire la pression en {over}, d'abord au nœud {name} : réducteur ou étagement."


def check_pressure(
    inputs: Distribution, system: System, pressure: Floats, sheet: hr.Sheet, key: str, label: str
) -> None:
    """Check the result `key`, the highest of `pressure`, against what is allowed."""
    sheet.check(key, label, maximum=inputs.allowed, advice=_reduction(inputs, system, pressure))


def check_night(
    inputs: Distribution, system: System, pressure: Floats, label: str, sheet: hr.Sheet
) -> None:
    """Check the night's pressure. Under a tank of unknown depth, it can fail but not pass."""
    unknown = unknown_depths(inputs)
    if not unknown or np.nanmax(pressure) > inputs.allowed:
        check_pressure(inputs, system, pressure, sheet, "nuit.pression_max", label)
    else:
        _lacks_depth("nuit.pression_max", label, unknown, sheet)


def check_static(
    inputs: Distribution, system: System, pressure: Floats, label: str, sheet: hr.Sheet
) -> None:
    """Check the static pressure. It only warns where the study vouches for a night demand."""
    if unknown_depths(inputs) and np.nanmax(pressure) <= inputs.allowed:
        return  # the night case has asked for the depths
    vouched = inputs.night is not None and inputs.night.share > 0
    sheet.check(
        "statique.pression_max",
        label,
        maximum=inputs.allowed,
        advice=_reduction(inputs, system, pressure),
        severity="avertissement" if vouched else "non_conforme",
    )


def cannot_check(key: str, label: str, pumps: Sequence[str], sheet: hr.Sheet) -> None:
    """Warn that a pressure at low demand is unknown: for these pumps, or else for no solution."""
    reason = "Le calcul ne converge pas à consommation nulle."
    advice = "Revoir les pompes et les vannes, et augmenter l'option Trials du fichier."
    if pumps:
        reason = (
            f"Il manque la courbe de {quoted(pumps)} : à puissance constante, la hauteur d'une "
            "pompe croît sans limite quand son débit baisse."
        )
        advice = "Dans le fichier EPANET, remplacer POWER par la courbe de la pompe (HEAD)."
    sheet.unchecked(key, label, reason=reason, advice=advice)


def unknown_depths(inputs: Distribution) -> list[str]:
    """The tanks whose highest level the study does not give."""
    return [tank.name for tank in inputs.tanks if "depth" not in tank.model_fields_set]


def _lacks_depth(key: str, label: str, tanks: list[str], sheet: hr.Sheet) -> None:
    sheet.unchecked(
        key,
        label,
        "hauteur_eau",
        reason=f"Il manque « hauteur_eau » pour {quoted(tanks)} : la pression n'est calculée "
        "qu'au niveau le plus bas, et non à réservoir plein.",
        advice="Renseigner « hauteur_eau », ou 0 pour un niveau fixe.",
    )


def allowable_heads(inputs: Distribution, system: System, sheet: hr.Sheet) -> Floats:
    """The pressure that each pipe holds; NaN without a class. A file's pipes take the section's."""
    heads, temperature = np.full(system.network.pipes, np.nan), sheet.water.temperature
    if isinstance(system.origin, InpFile) and inputs.pn:
        material = sheet.catalogues[inputs.material] if inputs.material else None
        usual = pipes.Pipe(0.0, material, pn=hr.from_si(inputs.pn, "bar"))
        heads[:] = usual.allowable_head(temperature)
    for index, pipe in system.products.items():
        heads[index] = pipe.allowable_head(temperature) or heads[index]
    return heads


def borne_by_pipes(system: System, at_junctions: Floats, at_sources: Floats) -> Floats:
    """The higher of the pressures at the ends of each pipe."""
    network, at_node = system.network, np.concatenate([at_junctions, at_sources])
    return np.asarray(np.fmax(at_node[network.start], at_node[network.end])[: network.pipes])


def check_classes(
    inputs: Distribution,
    system: System,
    allowed: Floats,
    pressure: Floats,
    at_sources: Floats,
    sheet: hr.Sheet,
) -> None:
    """Check the highest pressure on each pipe, in any case studied, against what it holds."""
    links, borne = system.network.links, borne_by_pipes(system, pressure, at_sources)
    if not np.isnan(borne / allowed).all():
        pipe = int(np.nanargmax(borne / allowed))
        label = f"Pression sur la conduite la plus sollicitée ({links[pipe]})"
        sheet.result("pression_conduite", float(borne[pipe]), label, "m", decimals=2)
        advice = f"Choisir une classe de pression supérieure pour {links[pipe]}."
        unknown = unknown_depths(inputs)
        if unknown and 0 <= np.nanmin(allowed - borne) < _DEEPEST_TANK:
            _lacks_depth("pression_conduite", _CLASS, unknown, sheet)
        else:
            sheet.check("pression_conduite", _CLASS, maximum=float(allowed[pipe]), advice=advice)
    if unrated := [links[pipe] for pipe in np.flatnonzero(np.isnan(allowed)).tolist()]:
        reason = "" if len(unrated) == len(allowed) else f"Il manque « pn » pour {quoted(unrated)}."
        sheet.unchecked("pression_conduite", _CLASS, "pn", reason=reason)


def check_shut_off(system: System, allowed: Floats, pressure: Floats, sheet: hr.Sheet) -> None:
    """Check the pipes under a pump against its `pressure` at no flow."""
    key, label = "pression_debit_nul", f"{_CLASS}, pompe sur vanne fermée"
    links = system.network.links
    borne = borne_by_pipes(system, pressure, np.full(len(system.network.level), np.nan))
    if not np.isnan(borne / allowed).all():
        pipe = int(np.nanargmax(borne / allowed))
        title = f"Pression sur la conduite {links[pipe]}, pompe sur vanne fermée"
        sheet.result(key, float(borne[pipe]), title, "m", decimals=2)
        sheet.check(
            key,
            label,
            maximum=float(allowed[pipe]),
            advice=f"Choisir une classe supérieure pour {links[pipe]}, ou protéger le refoulement "
            "par une soupape ou un pressostat.",
            severity="avertissement",
        )
    if system.power_pumps:
        cannot_check(key, label, [links[pump] for pump in system.power_pumps], sheet)
