"""The choice of the diameter, and the worked steps of the chosen pipe."""

from contextlib import suppress

import hydroreport as hr
from hydroreport import pipes
from hydroreport.hydraulics.friction import Friction
from hydroreport.links import Absent, Works
from hydroreport_plugins.economic_diameter import (
    checks,
    comparisons,
    first_guesses,
    formulas,
    pressure,
)
from hydroreport_plugins.economic_diameter.balance import Balance, assess
from hydroreport_plugins.economic_diameter.inputs import EconomicDiameter, Pumping


def _is_taken_up(study: Works) -> bool:
    """Whether a main refers to this diameter, and so stands for it among the works to build."""
    for main in study.others("pression_au_repos"):
        with suppress(Absent):
            if main.typed("dn") and main.source("dn").key == study.key:
                return True
    return False


def compute(inputs: EconomicDiameter, sheet: hr.Sheet) -> None:
    """Cost each priced pipe under each law, and work out the cheapest that is allowed."""
    _refuse_contradictions(inputs)
    mains = sheet.works.named("ouvrage")
    left_to_main = any(main.offers("pression_au_repos") for main in mains)
    sheet.tell(
        pompee=inputs.pumping is not None,
        sans_prix=not inputs.prices,
        liee=left_to_main,
        reprise=left_to_main or _is_taken_up(sheet.works),
        partagee=left_to_main and mains[0].offer("conduites_de_tete") != mains,
    )
    if not inputs.prices:
        first_guesses.write_sizes(inputs, sheet, first_guesses.write_guesses(inputs, sheet, None))
        checks.report_missing_prices(sheet)
        sheet.tell(admis=False)
        return
    pipes.check_length(
        sheet, inputs.length, inputs.pumping.lift if inputs.pumping else inputs.head or 0.0
    )
    priced = _priced_pipes(inputs, sheet)
    frictions = _frictions(inputs, sheet)
    balances = {}
    for key, friction in frictions.items():
        pipes.require_plausible_roughness(friction, priced[0].bore)
        candidates = [assess(inputs, pipe, friction, sheet.water.temperature) for pipe in priced]
        balances[key] = Balance.of(inputs, candidates)
    friction, balance = next(zip(frictions.values(), balances.values(), strict=True))

    factor = first_guesses.write_annuity(inputs, sheet)
    first_guesses.write_guesses(inputs, sheet, factor)
    _write_chosen(inputs, sheet, balance.chosen.pipe, friction, factor)
    comparisons.write_candidates(inputs, sheet, balance)
    comparisons.write_sensitivity(inputs, sheet, balance)
    if len(balances) > 1:
        comparisons.write_methods(inputs, sheet, balances, frictions)
    checks.check_choice(inputs, sheet, balance, friction)
    if not left_to_main:
        pressure.write_pressures(inputs, sheet, balance.chosen)
    checks.check_bracketing(inputs, sheet, balance, friction)
    sheet.tell(
        tube=balance.chosen.pipe.label,
        loi=friction.law.name,
        admis=balance.dn is not None,
    )


def _refuse_contradictions(inputs: EconomicDiameter) -> None:
    if inputs.slowest >= inputs.fastest:
        raise hr.InputError(
            f"la vitesse minimale, {hr.show(inputs.slowest, 'm/s')}, n'est pas inférieure à la "
            f"vitesse maximale, {hr.show(inputs.fastest, 'm/s')}",
            "Corrigez vitesse_min ou vitesse_max.",
            key="vitesse_min",
        )
    if inputs.pumping and inputs.head is not None:
        raise hr.InputError(
            "une conduite de refoulement n'a pas de charge disponible : la pompe la fournit",
            "Retirez charge_disponible, ou la table pompage.",
            key="charge_disponible",
        )
    if inputs.static is not None and inputs.static < (inputs.head or 0):
        raise hr.InputError(
            "la pression statique au point le plus bas vaut au moins la charge disponible",
            "Donnez la plus haute cote de l'eau, moins la plus basse cote de la conduite.",
            key="pression_statique",
        )
    if not inputs.methods:
        raise hr.InputError(
            "la liste des formules est vide", 'Écrivez methode = "colebrook".', key="methode"
        )


def _frictions(inputs: EconomicDiameter, sheet: hr.Sheet) -> dict[str, Friction]:
    """The friction under each law, by key; the first decides."""
    if "methods" not in inputs.model_fields_set:
        friction = pipes.resolve_friction(inputs, sheet)
        if friction.law is not sheet.laws["colebrook"]:
            sheet.assume("methode", "manning" if inputs.given_factor is None else friction.law.name)
        return {friction.law.key: friction}
    methods = [inputs.methods] if isinstance(inputs.methods, str) else inputs.methods
    frictions = {key: pipes.resolve_friction(inputs, sheet, method=key) for key in methods}
    pipes.check_coefficients(sheet, inputs, [friction.law for friction in frictions.values()])
    return frictions


def _priced_pipes(inputs: EconomicDiameter, sheet: hr.Sheet) -> list[pipes.Pipe]:
    series, found, errors = pipes.full_series(inputs, sheet), [], []
    for row, item in enumerate(inputs.prices):
        key = ("prix", row, "dn")
        try:
            pipe = pipes.find_pipe(series, item.dn, key)
        except hr.InputError as error:
            errors.append(error)
            continue
        if pipe in found:
            cause = f"le DN {item.dn} a déjà un prix"
            errors.append(hr.InputError(cause, "Gardez une seule ligne par DN.", key=key))
        found.append(pipe)
    if errors:
        raise ExceptionGroup("prix", errors)
    priced_dns = {pipe.dn for pipe in found}
    if priced := [pipe for pipe in pipes.resolve_series(inputs, sheet) if pipe.dn in priced_dns]:
        return priced
    raise hr.InputError(
        "aucun des diamètres disponibles n'a de prix",
        "Donnez le prix d'au moins un tube : prix = [{ dn = 200, prix = 2800 }].",
        key="prix",
    )


def _write_chosen(
    inputs: EconomicDiameter, sheet: hr.Sheet, pipe: pipes.Pipe, friction: Friction, factor: float
) -> None:
    pipes.write_pipe(sheet, pipe)
    losses = pipes.write_losses(sheet, friction, inputs.flow, pipe.bore, inputs.length)
    sheet.tell(etapes_pertes=losses.steps)
    price = next(row.price for row in inputs.prices if row.dn == pipe.dn)
    outlay = sheet.apply(
        "investissement", formulas.INVESTMENT, decimals=0, p=price, L=inputs.length
    )
    capital = sheet.apply(
        "cout_amortissement", formulas.CAPITAL_COST, decimals=0, A=factor, I=outlay
    )
    if inputs.pumping:
        energy = _write_pumping(inputs.pumping, sheet, inputs.flow, losses.total)
        sheet.apply("cout_total", formulas.TOTAL_COST, decimals=0, Ca=capital, Ce=energy)
    else:
        sheet.result("cout_total", capital, "Coût annuel total", "¤/an", decimals=0, symbol="C_t")


def _write_pumping(pumping: Pumping, sheet: hr.Sheet, flow: float, loss: float) -> float:
    shared, suction = pipes.formulas, pumping.suction_loss
    if pumping.given_lift is None:
        levels = pumping.upstream, pumping.downstream
        sheet.apply(
            "pompage.hauteur_geometrique", shared.GEOMETRIC_HEAD, Za=levels[0], Zb=levels[1]
        )
    if suction:
        head = sheet.apply("hmt", shared.HMT_WITH_SUCTION, Hg=pumping.lift, ha=suction, ht=loss)
    else:
        head = sheet.apply("hmt", shared.HMT, Hg=pumping.lift, ht=loss)
    power = sheet.apply("puissance", shared.POWER, Q=flow, Hmt=head, eta=pumping.efficiency)
    energy = pipes.write_energy(sheet, power, pumping.hours, pumping.days)
    return sheet.apply(
        "cout_energie", formulas.ENERGY_COST, decimals=0, E=energy, p=pumping.energy_price
    )
