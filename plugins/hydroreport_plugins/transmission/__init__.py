"""`adduction`: a gravity or pumped main, with its long profile."""

from pathlib import Path

import hydroreport as hr
from hydroreport.pipes.inputs import WALL_DOUBTS
from hydroreport.sources import BONNIN, DUPONT, EN_805
from hydroreport_plugins.transmission.compute import compute
from hydroreport_plugins.transmission.inputs import Main
from hydroreport_plugins.transmission.links import LINKS

_LEADS = {
    "indice_cavitation": "nombre_vannes indice_cavitation_min",
    "heures_par_jour": "debit",
    "debit_forage": "debit forage.debit",
    "debit_preleve": "debit",
    "dn *pompage*": "type cote_amont cote_aval",
    "dn": "pn distances_brise_charge?",
    "vitesse": "diametre_interieur|dn debit",
    "pression_residuelle *diamètre*": "diametre_interieur|dn type",
    "pression_residuelle": "type cote_amont cote_aval",
    "pression_statique_max *admise*": "pression_statique_admise distances_brise_charge?",
    "pression_statique_max *brise-charge*": "pn brise_charge",
    "pression_statique_max": "pn",
    "pression_min_vanne_ouverte": "profil profondeur_axe",
    "pression_min_reservoir_vide": "profil profondeur_axe",
    "pression_min_seule": "profil profondeur_axe",
    "pression_min*": "diametre_interieur|dn profil profondeur_axe",
    "pression_tete": "diametre_interieur|dn",
    "pression_statique_min": "profil",
    "submergence": "profondeur_axe",
    "couverture_min": "profondeur_axe",
    "pente_*": "profil",
    "pression_max": "pn",
    "pression_vanne_fermee": "pn hauteur_debit_nul",
    "hmt *colonne*": "forage.colonne.pn|forage.colonne",
    "pression_vanne_fermee_aval": "adduction.pn",
    "hmt": "type cote_amont cote_aval",
    "charge_min_brise_charge": "diametre_interieur|dn distances_brise_charge",
}


CHAPTER = hr.Chapter(
    section="adduction",
    title="Étude de l'adduction",
    description="dimensionne les conduites d'adduction et vérifie leur fonctionnement",
    noun="Adduction",
    order=50,
    leads=_LEADS,
    links=LINKS,
    inputs=Main,
    compute=compute,
    text=Path(__file__).with_name("text.md"),
    digest=Path(__file__).with_name("digest.md"),
    conclusion=Path(__file__).with_name("conclusion.md"),
    assumed=WALL_DOUBTS,
    stakes={"energie": "Énergie de pompage"},
    summary=(
        "debit",
        "longueur",
        "dn",
        "diametre_interieur",
        "vitesse",
        "perte_totale",
        "pression_residuelle",
        "hmt",
        "puissance",
        "pression_min",
    ),
    sources=(DUPONT, BONNIN, EN_805),
)


@hr.hookimpl
def hydroreport_chapters() -> list[hr.Chapter]:
    """Declare the chapter."""
    return [CHAPTER]
