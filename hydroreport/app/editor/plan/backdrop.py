"""What lies under a plan: the study's background picture, and a layer to trace."""

import base64
import math
import posixpath
import zlib
from collections.abc import Iterable
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from hydroreport.app.editor import paths
from hydroreport.app.editor.notes import place_of, read_notes
from hydroreport.app.editor.plan.draft import Draft, Unanswered
from hydroreport.app.editor.plan.model import Plan
from hydroreport.app.editor.plan.site import declared, set_setting, setting
from hydroreport.app.editor.tables import cells
from hydroreport.app.editor.tables.sheets import HeldFiles
from hydroreport.app.editor.workspace import Workspace
from hydroreport.errors import InputError
from hydroreport.study.folder import Folder
from hydroreport.study.geo import Projection
from hydroreport.study.geo.background import read_background
from hydroreport.study.geo.files import companion, is_layer, split_layer, suffix_of
from hydroreport.study.geo.layers import Selection, read_layers, select
from hydroreport.study.geo.projection import read_projection
from hydroreport.study.quantities.parser import parse_quantity
from hydroreport.values.arrays import Floats

_WORLDS = {".png": ".pgw", ".jpg": ".jgw", ".jpeg": ".jgw"}
_BESIDE = (".pgw", ".jgw", ".pngw", ".jpgw", ".wld", ".prj", ".dbf", ".shx", ".cpg")
_PLACED: WeakKeyDictionary[Workspace, dict[str, Any]] = WeakKeyDictionary()
"""The latest picture of each study: placing one decodes all of it."""


def _stamp(plan: Plan, name: str) -> str:
    """A text that changes with a file, with those beside it, and with the plan's system."""
    folder, file = plan.site.workspace.folder(), split_layer(name)[0]
    names = filter(None, [file, *(companion(folder, file, suffix) for suffix in _BESIDE)])
    systems = f"{name} {plan.site.typed} {plan.site.drawn}".encode()
    return "-".join(f"{zlib.crc32(data):x}" for data in (systems, *map(folder.read_bytes, names)))


def picture(plan: Plan) -> dict[str, Any] | None:
    """The name, size and place of the picture under the plan."""
    workspace = plan.site.workspace
    if not (name := setting(workspace, "fond")):
        return None
    stamp = _stamp(plan, name)
    if _PLACED.get(workspace, {}).get("stamp") != stamp:
        found = read_background(workspace.folder(), name, declared(workspace), plan.site.drawn)
        place = {"size": found.size, "affine": found.affine.tolist()}
        _PLACED[workspace] = {"name": name, "stamp": stamp, **place}
    return _PLACED[workspace]


def layer_name(plan: Plan) -> str:
    """The layer under the plan; empty if there is none."""
    name = read_notes(plan.site.workspace).get(plan.layer_note)
    return name if isinstance(name, str) and is_layer(name) else ""


def layer(plan: Plan) -> dict[str, str] | None:
    """The name of that layer, with what tells one state of it from another."""
    return {"name": name, "stamp": _stamp(plan, name)} if (name := layer_name(plan)) else None


def system_of(plan: Plan, features: Selection) -> Projection | None:
    """The system to draw a layer in: the plan's, or its own under a plan that has none."""
    return plan.site.drawn or features.metres(None)


def shapes(plan: Plan, folder: Folder, name: str) -> list[list[list[float]]]:
    """The vertices of each line, ring and point of a layer."""
    found = select(folder, name, declared(plan.site.workspace), ("line", "area", "point"))
    xy = found.xy(system_of(plan, found) if found.projection else None).round(2)
    sizes = [len(part) for feature in found.features for part in feature.parts]
    return [part.tolist() for part in np.split(xy, np.cumsum(sizes)[:-1])]


def _uploaded(draft: Draft, is_main: Any) -> tuple[str, dict[str, bytes]]:
    """The name of the main file, and every file sent, under a stem that overwrites nothing."""
    sent = draft.asked.get("files")
    try:
        files = {str(k): base64.b64decode(v, validate=True) for k, v in dict(sent or {}).items()}
    except (TypeError, ValueError):
        raise InputError("ces fichiers n'ont pas été reçus.", "Recommencez.") from None
    if not (main := next(filter(is_main, files), "")):
        raise InputError(
            "aucun de ces fichiers ne peut servir de fond de plan.",
            "Donnez une image PNG ou JPEG, ou une couche : DXF, KML, GPX, GeoJSON, Shapefile…",
        )
    for name, data in files.items():
        paths.check_size(name, len(data))
    kept = {suffix_of(n): data for n, data in files.items() if n == main or suffix_of(n) in _BESIDE}
    folder, own = draft.workspace.folder(), posixpath.splitext(main)[0].replace("#", " ").strip()

    def is_free(stem: str) -> bool:
        present = [suffix for suffix in {*kept, *_BESIDE} if folder.has(stem + suffix)]
        return all(folder.read_bytes(stem + suffix) == kept.get(suffix) for suffix in present)

    stem = next(filter(is_free, (f"{own}-{n}" if n > 1 else own for n in range(1, 10_000))))
    return stem + suffix_of(main), {stem + suffix: data for suffix, data in kept.items()}


def set_picture(draft: Draft) -> None:
    """Put a picture under the plans, placed by its world file or by two points."""
    workspace, site = draft.workspace, draft.plan.site
    name, files = setting(workspace, "fond"), dict[str, bytes]()
    if "files" in draft.asked or not name:
        name, files = _uploaded(draft, lambda name: suffix_of(name) in _WORLDS)
    stem, system, target = posixpath.splitext(name)[0], declared(workspace), site.drawn
    if "affine" in draft.asked:
        files[stem + _WORLDS.get(suffix_of(name), ".wld")] = _world_file(_calibrated(draft))
        files.pop(stem + ".prj", None)
        if target and (target != system or workspace.folder().has(stem + ".prj")):
            files[stem + ".prj"] = target.definition.encode()
    folder = HeldFiles(workspace.folder(), files)
    if not target and stem + ".prj" in files:
        own = read_projection(folder.read_text(stem + ".prj"))
        system = target = own.for_drawing(read_background(folder, name, own, own).affine.T[2:])
        draft.edits.append(set_setting(workspace, "projection", target.definition))
    read_background(folder, name, system, target)
    draft.label, draft.files = "Image de fond", {**files}
    draft.edits.append(set_setting(workspace, "fond", name))


def _calibrated(draft: Draft) -> Floats:
    """The place of the picture once two of its points are a known distance apart."""
    match draft.asked:
        case {
            "affine": [[_, _, _], [_, _, _]] as rows,
            "answers": dict(answers),
            "first": dict(),
            "second": dict(),
        } if all(cells.is_number(number) for row in rows for number in row):
            points = (draft.asked[key] for key in ("first", "second"))
            first, second = (place_of([point.get("x"), point.get("y")]) for point in points)
        case _:
            first = second = None
    if not first or not second or first == second:
        raise InputError("il faut deux points distincts de l'image.", "Recommencez le calage.")
    distance = parse_quantity(answers.get("distance", ""), "m")
    if not 0.1 <= distance <= 1e6:
        raise InputError("cette distance est invraisemblable.", "Donnez-la en mètres.")
    typed = [parse_quantity(answers[key], "m") for key in "xy" if str(answers.get(key, "")).strip()]
    if len(typed) == 1:
        raise InputError(
            "il manque une coordonnée du premier point.", "Donnez les deux, ou aucune."
        )
    nodes = [node.place for node in draft.plan.nodes if node.name == answers.get("noeud")]
    anchor = draft.plan.site.to_plan(np.array([typed]))[0] if typed else [*nodes, first][0]
    affine, ratio = np.array(rows, np.float64), distance / math.dist(first, second)
    affine[:, 2] -= first
    affine *= ratio
    affine[:, 2] += anchor
    return affine


def _world_file(affine: Floats) -> bytes:
    middle = affine @ (0.5, 0.5, 1)  # the file gives the middle of the first pixel
    numbers: Iterable[float] = (*affine[:, 0], *affine[:, 1], *middle)
    return "".join(f"{number:.12g}\r\n" for number in numbers).encode()


def remove_picture(draft: Draft) -> None:
    """Take the picture from under the plans. Its file stays."""
    draft.label = "Retrait de l'image de fond"
    if setting(draft.workspace, "fond"):
        draft.edits.append(set_setting(draft.workspace, "fond", None))


def set_layer(draft: Draft) -> None:
    """Put a layer under the plan. Of a file that has several, the page must choose."""
    name, files = _uploaded(draft, is_layer)
    folder, chosen = HeldFiles(draft.workspace.folder(), files), draft.asked.get("layer")
    layers = [found for found in read_layers(folder, name) if found.features]
    if len(layers) > 1 and not chosen:
        listed = [{"value": "*", "label": "Toutes les couches"}] + [
            {"value": x.name, "label": x.name, "aside": f"{len(x.features)} objet(s)"}
            for x in layers
            if x.name
        ]
        raise Unanswered(layers=listed)
    name = f"{name}#{chosen}" if chosen else name
    shapes(draft.plan, folder, name)
    draft.label, draft.files = "Couche sous le plan", {**files}
    draft.notes[draft.plan.layer_note] = name


def remove_layer(draft: Draft) -> None:
    """Take the layer from under the plan. Its file stays."""
    draft.label, draft.notes[draft.plan.layer_note] = "Retrait de la couche", None
