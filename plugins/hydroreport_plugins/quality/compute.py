"""An analysis against its limits, and the balance of its ions."""

from typing import Any

import hydroreport as hr
from hydroreport_plugins.quality import checks, figures, formulas
from hydroreport_plugins.quality.findings import Finding, findings
from hydroreport_plugins.quality.inputs import QualityInputs
from hydroreport_plugins.quality.parameters import COMFORT, GERM, HEALTH, MAJOR_IONS

_FRENCH_DEGREES = 5
"""In one milliequivalent a litre."""


def compute(inputs: QualityInputs, sheet: hr.Sheet) -> None:
    """Judge one sample."""
    found = findings(inputs)
    measured = {item.parameter.key: item.value for item in found}
    ph, limits = inputs.analysis.ph, inputs.limits
    odd_ph = ph is not None and not limits.lowest_ph <= ph <= limits.highest_ph
    _table(inputs, sheet, found, odd_ph=odd_ph)
    compared = [item for item in found if item.limit is not None]
    over = {
        kind: [
            item.parameter.name for item in compared if item.exceeds and item.parameter.kind == kind
        ]
        for kind in (HEALTH, GERM, COMFORT)
    }
    over[COMFORT] += ["pH"] * odd_ph
    sheet.result(
        "parametres_compares", len(compared) + (ph is not None), "Paramètres comparés à une limite"
    )
    sheet.result("depassements", sum(map(len, over.values())), "Paramètres hors limite")
    checks.limits(inputs, sheet, compared)
    if measured.get("nitrates") and measured.get("nitrites"):
        sheet.apply(
            "indice_azote",
            formulas.NITROGEN,
            decimals=2,
            c3=measured["nitrates"],
            c2=measured["nitrites"],
        )
        if not checks.nitrogen(sheet):
            over[HEALTH].append("Nitrates et nitrites cumulés")
    sheet.tell(
        hors_annexe=["analyse"],
        toxiques=over[HEALTH],
        germes=over[GERM],
        genants=over[COMFORT],
        absents=checks.completeness(sheet, measured),
        limites_propres=any(item.own for item in found),
    )
    figures.add_shares(sheet, compared)
    _ions(inputs, sheet, [item for item in found if item.parameter.charge])


def _table(inputs: QualityInputs, sheet: hr.Sheet, found: list[Finding], *, odd_ph: bool) -> None:
    def number(item: Finding, value: float) -> str:
        return hr.show(hr.from_si(value, item.parameter.unit))

    rows = [
        [item.parameter.name, item.parameter.unit, number(item, item.value)]
        + (
            ["", "", ""]
            if item.limit is None
            else [
                number(item, item.limit) + " *" * item.own,
                item.parameter.kind,
                "dépassée" if item.exceeds else "respectée",
            ]
        )
        for item in found
    ]
    if inputs.analysis.ph is not None:
        own = bool({"lowest_ph", "highest_ph"} & inputs.limits.model_fields_set)
        span = (
            f"{hr.show(inputs.limits.lowest_ph)} à {hr.show(inputs.limits.highest_ph)}" + " *" * own
        )
        rows.insert(
            0,
            [
                "pH",
                "",
                hr.show(inputs.analysis.ph),
                span,
                COMFORT,
                "dépassée" if odd_ph else "respectée",
            ],
        )
    titles = {
        "parametre": "Paramètre",
        "unite": "Unité",
        "valeur": "Résultat",
        "limite": "Limite",
        "motif": "Motif",
        "avis": "Avis",
    }
    starred = any(row[3].endswith("*") for row in rows)
    sheet.table(
        "resultats",
        "Résultats de l'analyse et limites",
        [
            hr.Column(key, title, [row[i] or None for row in rows])
            for i, (key, title) in enumerate(titles.items())
        ],
        highlight=[index for index, row in enumerate(rows) if row[5] == "dépassée"],
        note=f"* Limite propre à l'étude{f' : {inputs.standard}' if inputs.standard else ''}."
        * starred,
    )


def _ions(inputs: QualityInputs, sheet: hr.Sheet, ions: list[Finding]) -> None:
    terms: dict[str, dict[str, Any]] = {
        item.parameter.key: {
            "c": item.value,
            "z": abs(item.parameter.charge),
            "M": item.parameter.mass,
        }
        for item in ions
    }
    amounts = {key: float(formulas.EQUIVALENT(**values)) for key, values in terms.items()}
    if "calcium" in amounts and "magnesium" in amounts:
        hardness = _FRENCH_DEGREES * (amounts["calcium"] + amounts["magnesium"])
        sheet.result("durete", hardness, "Dureté totale", "°f", decimals=1)
    missing = [key for key in MAJOR_IONS if key not in amounts]
    if missing or not any(amounts.values()):
        checks.no_balance(sheet, missing)
        return
    sheet.apply(
        "equivalents_calcium", formulas.EQUIVALENT, label="Calcium", decimals=3, **terms["calcium"]
    )
    sides = [
        {
            item.parameter.name.split()[0]: amounts[item.parameter.key]
            for item in ions
            if item.parameter.charge * sign > 0
        }
        for sign in (1, -1)
    ]
    cations, anions = (sum(side.values()) for side in sides)
    names = [item.parameter.name.split()[0] for item in ions]
    sheet.table(
        "ions",
        "Balance ionique",
        [
            hr.Column("ion", "Ion", names, total="Somme"),
            hr.Column("teneur", "Teneur", [item.value for item in ions], "mg/l", decimals=2),
            hr.Column("valence", "Valence", [abs(item.parameter.charge) for item in ions]),
            hr.Column(
                "masse_molaire",
                "Masse molaire",
                [item.parameter.mass for item in ions],
                formulas.MOLAR,
                decimals=3,
            ),
            hr.Column(
                "cations",
                "Cations",
                [sides[0].get(name) for name in names],
                "meq/l",
                decimals=3,
                total=cations,
            ),
            hr.Column(
                "anions",
                "Anions",
                [sides[1].get(name) for name in names],
                "meq/l",
                decimals=3,
                total=anions,
            ),
        ],
    )
    sheet.apply("ecart_ionique", formulas.IMBALANCE, decimals=1, Sc=cations, Sa=anions)
    sheet.tell(ions_dominants=[max(side, key=side.__getitem__) for side in sides])
    checks.balance(inputs, sheet)
