"""The `[document]` table: cover, style, own text, front matter and bibliography."""

from typing import Literal

from hydroreport.study.inputs.fields import Inputs, field


class JurorRow(Inputs):
    """A member of the jury."""

    name: str = field("nom", "Nom du membre du jury")
    rank: str = field("grade", "Grade", default="")
    institution: str = field("etablissement", "Établissement", default="")
    role: str = field("qualite", "Qualité : président, examinateur…", default="")


class RevisionRow(Inputs):
    """A revision in a note's title block."""

    index: str = field("indice", "Indice de la révision")
    date: str = field("date", "Date", default="")
    subject: str = field("objet", "Objet de la révision", default="")
    author: str = field("redacteur", "Établi par", default="")
    checker: str = field("verificateur", "Vérifié par", default="")
    approver: str = field("approbateur", "Approuvé par", default="")


class CoverSettings(Inputs):
    """The cover of a memoir, or the title block of a note."""

    headings: list[str] = field(
        "entetes", "En-têtes : État, ministère, université, ou bureau d'études", default=[]
    )
    arabic_headings: list[str] = field("entetes_arabes", "En-têtes en arabe", default=[])
    logos: list[str] = field("logos", "Logos (fichiers PNG, JPEG ou SVG)", default=[])
    kind: str | None = field(
        "nature", "Nature du document, par exemple « Mémoire de fin d'études »", default=None
    )
    degree: str = field("diplome", "Diplôme préparé", default="")
    speciality: str = field("specialite", "Spécialité", default="")
    authors: list[str] = field("auteurs", "Auteurs", default=[])
    supervisors: list[str] = field("encadrants", "Encadrants", default=[])
    jury: list[JurorRow] = field("jury", "Membres du jury", default=[])
    date: str = field("date", "Date de la soutenance ou de l'émission", default="")
    year: str = field("annee", "Année universitaire", default="")
    client: str = field("maitre_ouvrage", "Maître d'ouvrage", default="")
    reference: str = field("reference", "Référence du document", default="")
    revisions: list[RevisionRow] = field("revisions", "Révisions du cartouche", default=[])


class Margins(Inputs):
    """The margins of a page."""

    top: float = field("haut", "Marge du haut", "mm", default=25, minimum=15, maximum=50)
    bottom: float = field("bas", "Marge du bas", "mm", default=25, minimum=15, maximum=50)
    inner: float = field(
        "gauche", "Marge de gauche, côté reliure", "mm", default=25, minimum=10, maximum=50
    )
    outer: float = field("droite", "Marge de droite", "mm", default=25, minimum=10, maximum=50)


class Override(Inputs):
    """An HTML template of the theme that the study replaces."""

    name: str = field("nom", "Nom du gabarit remplacé")
    file: str = field("fichier", "Gabarit HTML de l'étude")


class StyleSettings(Inputs):
    """The page layout."""

    font: str = field("police", "Police installée, à la place de celle fournie", default="")
    size: float = field("taille", "Corps du texte", "pt", default=12, minimum=8, maximum=16)
    line_spacing: float = field("interligne", "Interligne", default=1.3, minimum=1, maximum=2.5)
    margins: Margins = field("marges", "Marges", default={})
    colour: str = field("couleur", "Couleur des titres ; en hexadécimal", default="#1f4e79")
    two_sided: bool = field("recto_verso", "Impression recto verso", default=False)
    css: str | None = field("css", "Feuille de style ajoutée à celle du thème", default=None)
    templates: list[Override] = field("gabarits", "Gabarits HTML remplacés", default=[])


class ChapterRow(Inputs):
    """A chapter or an annex of the author's, or a computed chapter renamed or rewritten."""

    name: str = field("nom", "Section de calcul, ou nom court d'un chapitre de l'auteur")
    title: str | None = field("titre", "Titre imprimé", default=None)
    file: str | None = field("fichier", "Texte en Markdown ou en Word (.docx)", default=None)
    description: str | None = field(
        "description", "Annonce dans l'introduction, après « le chapitre I »", default=None
    )


class Edit(Inputs):
    """A change to a generated part or section."""

    target: str = field("section", "Partie visée : « besoins », ou « besoins.introduction »")
    title: str | None = field("titre", "Nouveau titre", default=None)
    before: str | None = field("avant", "Fichier Markdown ou Word placé avant", default=None)
    after: str | None = field("apres", "Fichier Markdown ou Word placé après", default=None)
    instead: str | None = field(
        "remplacer", "Fichier Markdown ou Word mis à la place", default=None
    )
    drop: bool = field("supprimer", "Ne pas imprimer cette partie", default=False)


class Abstract(Inputs):
    """An abstract in one language."""

    file: str | None = field("fichier", "Texte en Markdown ou en Word (.docx)", default=None)
    keywords: list[str] = field("mots_cles", "Mots-clés", default=[])


class Abstracts(Inputs):
    """The abstracts, by language."""

    french: Abstract = field("francais", "Résumé, tiré des résultats par défaut", default={})
    english: Abstract = field("anglais", "Résumé en anglais", default={})
    arabic: Abstract = field("arabe", "Résumé en arabe", default={})


class Abbreviation(Inputs):
    """An abbreviation and its meaning."""

    term: str = field("sigle", "Sigle", synonyms=("abreviation",))
    meaning: str = field("signification", "Signification", synonyms=("definition",))


class Claim(Inputs):
    """A value published elsewhere, to compare with a result."""

    key: str = field("cle", "Clé du résultat")
    value: str = field("valeur", "Valeur annoncée, avec son unité")
    label: str | None = field("libelle", "Intitulé, à la place de celui du résultat", default=None)
    comment: str = field("commentaire", "Origine de l'écart", default="")


class DocumentSettings(Inputs):
    """The whole `[document]` table."""

    title: str = field("titre", "Titre de l'étude", default="Étude d'alimentation en eau potable")
    subtitle: str = field("sous_titre", "Sous-titre", default="")
    theme: str = field(
        "type",
        "Type de document",
        default="memoire",
        choices=lambda registry: dict.fromkeys(registry.themes, ()),
    )
    detail: Literal["reduit", "normal", "complet"] = field(
        "detail",
        "Détail des calculs",
        default="normal",
        choices={"reduit": ("réduit",), "normal": (), "complet": ()},
    )
    sensitivity: bool = field(
        "sensibilite", "Faire varier les hypothèses, dans la conclusion générale", default=True
    )
    currency: str = field("devise", "Devise des prix", default="DA")
    attach_sources: bool = field(
        "joindre_sources", "Joindre au PDF l'étude, ses fichiers et ses résultats", default=True
    )
    cover: CoverSettings = field("couverture", "Page de garde ou cartouche", default={})
    style: StyleSettings = field("style", "Mise en page", default={})
    order: list[str] = field("ordre", "Noms des chapitres, dans l'ordre voulu", default=[])
    chapters: list[ChapterRow] = field(
        "chapitres", "Chapitres de l'auteur, et chapitres renommés ou réécrits", default=[]
    )
    annexes: list[ChapterRow] = field("annexes", "Annexes de l'auteur", default=[])
    edits: list[Edit] = field("retouches", "Textes ajoutés, remplacés ou supprimés", default=[])
    dedications: list[str] = field("dedicaces", "Dédicaces, un fichier par page", default=[])
    thanks: str | None = field(
        "remerciements", "Remerciements, en Markdown ou en Word", default=None
    )
    abstracts: Abstracts = field("resumes", "Résumés et mots-clés", default={})
    abbreviations: list[Abbreviation] = field("abreviations", "Abréviations", default=[])
    bibliography: list[str] = field("bibliographie", "Fichiers BibTeX", default=[])
    citations: Literal["numerique", "auteur_annee"] = field(
        "citations",
        "Style des citations",
        default="numerique",
        choices={"numerique": ("numeros",), "auteur_annee": ("auteur_date",)},
    )
    claims: list[Claim] = field(
        "valeurs_annoncees", "Valeurs publiées ailleurs, à comparer au calcul", default=[]
    )
