"""Forms made from the input models, with their results beside them."""

from hydroreport.app.editor.forms import chapters, entry, figures, files, outline, page, pickers

ROUTES = {
    "GET /api/sommaire": outline.outline,
    "GET /api/formulaire": page.page,
    "GET /api/figure": figures.picture,
    "GET /api/resultats": pickers.results,
    "GET /api/donnees": pickers.inputs,
    "GET /api/fichiers": files.listing,
    "GET /api/chapitre/catalogue": outline.catalogue,
    "GET /api/chapitre/usages": chapters.uses,
    "POST /api/saisir": entry.save,
    "POST /api/joindre": files.upload,
    "POST /api/chapitre/ajouter": chapters.add,
    "POST /api/chapitre/renommer": chapters.rename,
    "POST /api/chapitre/supprimer": chapters.remove,
    "POST /api/chapitre/deplacer": outline.move,
}
