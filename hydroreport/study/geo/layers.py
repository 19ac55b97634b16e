"""The features that a study names as `file` or `file#layer`."""

import fnmatch
import posixpath
import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hydroreport.errors import InputError
from hydroreport.study.encoding import decode
from hydroreport.study.folder import Folder
from hydroreport.study.geo.features import Feature, Kind, Layer
from hydroreport.study.geo.files import blamed_on, companion, once, split_layer, suffix_of
from hydroreport.study.geo.formats import archives, dxf, geojson, geopackage, markup, shapefiles
from hydroreport.study.geo.projection import GIVE_PROJECTION, Projection
from hydroreport.study.geo.raster import HIGHEST, LOWEST
from hydroreport.values.arrays import Floats, Ints
from hydroreport.values.names import fold, shown

NOUNS = {"point": "point", "line": "ligne", "area": "polygone"}
_NEAR_THE_SEA = 5.0
"""A level of exactly 0 is believed only among levels that come this close to it."""
_FAR_OUTSIDE = 4.0


@dataclass(frozen=True, eq=False)
class Selection:
    """Some `features` of the file `name`, in its `projection`; None for local metres."""

    name: str
    features: Sequence[Feature]
    projection: Projection | None

    @cached_property
    def vertices(self) -> Floats:
        """Every vertex, feature after feature. A level that only stands for none is NaN."""
        found = np.concatenate([part for feature in self.features for part in feature.parts])
        levels = found[:, 2]
        levels[~((levels >= LOWEST) & (levels <= HIGHEST))] = np.nan
        if not ((np.abs(levels) <= _NEAR_THE_SEA) & (levels != 0)).any():
            levels[levels == 0] = np.nan
        return found

    @cached_property
    def starts(self) -> Ints:
        """Where each feature starts in `vertices`, then where the last one ends."""
        return np.cumsum([0, *(sum(map(len, feature.parts)) for feature in self.features)])

    @cached_property
    def chainages(self) -> Floats:
        """The distance on the ground from the first vertex to each, through all the others."""
        with blamed_on(self.name):
            return chainages(self.vertices[:, :2], self.projection)

    @cached_property
    def lengths(self) -> Floats:
        """The horizontal length of each feature."""
        return self.chainages[self.starts[1:] - 1] - self.chainages[self.starts[:-1]]

    def metres(self, declared: Projection | None) -> Projection | None:
        """The system that it is drawn in: the `declared` one if that is in metres."""
        if self.projection is None:
            return None
        system = declared or self.projection
        return system.for_drawing(self.xy(system))

    def xy(self, target: Projection | None) -> Floats:
        """Its vertices in the `target` system."""
        with blamed_on(self.name):
            if self.projection and target:
                return self.projection.convert(self.vertices[:, :2], target)
            if self.projection != target:
                cause = "ce fichier et le reste du plan ne sont pas situés dans un même système."
                raise InputError(cause, GIVE_PROJECTION)
        return self.vertices[:, :2]

    def split(self, values: Floats) -> list[Floats]:
        """One value a vertex, cut into features."""
        return np.split(values, self.starts[1:-1])


def chainages(xy: Floats, projection: Projection | None) -> Floats:
    """The distance from the first row of `xy` to each: geodesic, unless they are local metres."""
    steps = projection.steps(xy) if projection and len(xy) > 1 else np.hypot(*np.diff(xy, axis=0).T)
    return np.append(0.0, steps.cumsum())


def select(
    folder: Folder, name: str, declared: Projection | None, *wishes: tuple[Kind, ...]
) -> Selection:
    """The features of the first of these sets of kinds that the file, or its layer, has."""

    def read() -> Selection:
        file, wanted = split_layer(name)
        layers = once(folder, ("layers", file), lambda: read_layers(folder, file))
        layers = _named(layers, wanted) if wanted else layers
        for kinds in wishes:
            found = {i: [f for f in x.features if f.kind in kinds] for i, x in enumerate(layers)}
            if filled := [layers[i] for i in found if found[i]]:
                _require_one(filled, file, wanted)
                features = [feature for some in found.values() for feature in some]
                return placed(folder, name, features, filled[0].projection, declared)
        nouns = " ni de ".join(dict.fromkeys(NOUNS[kind] for kinds in wishes for kind in kinds))
        cause = f"{'cette couche' if wanted else 'ce fichier'} ne contient pas de {nouns}."
        raise InputError(cause, "Vérifiez le fichier, et la couche nommée après « # ».")

    with blamed_on(name):
        return once(folder, ("selection", name, declared, wishes), read)


def rows_layer(
    folder: Folder, name: str, declared: Projection | None, keys: Collection[str]
) -> Selection:
    """The features that suit rows with these `keys`: lines for pipes, points for nodes."""
    if "longueur" in keys or "distance" in keys:
        return select(folder, name, declared, ("line",), ("point",), ("area",))
    if "cote" in keys:
        return select(folder, name, declared, ("point",), ("area",))
    return select(folder, name, declared, ("point", "area"), ("line",))


def placed(
    folder: Folder,
    name: str,
    features: Sequence[Feature],
    stated: Projection | None,
    declared: Projection | None,
) -> Selection:
    """These features in the system that their file states, or else in the study's."""
    found = Selection(name, features, stated or declared)
    xy = found.vertices[:, :2]
    # Within a square of two units away from the origin, on the globe: no works is that small.
    like_degrees = (np.abs(xy) <= (180, 90)).all() and np.ptp(xy, axis=0).max() < 2 and xy.all()
    if stated is None and like_degrees and not (declared and declared.in_degrees):
        raise InputError(
            "ces coordonnées semblent être en degrés, et le fichier ne dit pas leur datum.",
            'Joignez son fichier .prj, ou écrivez projection = "EPSG:4326" dans [situation] '
            "si elles viennent d'un GPS ou de Google Earth.",
        )
    if found.projection and found.projection.degrees_outside(xy) > _FAR_OUTSIDE:
        folder.warn(
            f"ces coordonnées sont loin de la zone d'emploi du système {found.projection.name}.",
            "Vérifiez le système, l'unité du dessin, et que x est l'est et y le nord.",
            file=name,
        )
    return found


def listed(names: Iterable[str]) -> str:
    """A few names for a message."""
    return shown(", ".join(dict.fromkeys(filter(None, names))), 200) or "aucun nom"


def _named(layers: list[Layer], wanted: str) -> list[Layer]:
    """The layers of that name, or else the features; `*` stands for any text."""
    pattern = re.compile(
        fnmatch.translate("*".join(map(fold, wanted.split("*"))).replace("[", "[[]"))
    )

    def matches(name: str) -> bool:
        return bool(pattern.match(fold(name)))

    exact = [layer for layer in layers if layer.name == wanted and layer.features]
    found = [x for x in layers if x.features and any(map(matches, (x.name, *x.parents)))]
    if len(exact) == 1 and not any(wanted in layer.parents for layer in found):
        return exact
    found = found or [
        Layer(layer.name, layer.projection, features)
        for layer in layers
        if (features := [feature for feature in layer.features if matches(feature.name)])
    ]
    if not found:
        names = [layer.name for layer in layers if layer.features]
        names += [feature.name for layer in layers for feature in layer.features[:20]]
        cause = f"ce fichier n'a ni couche ni objet nommé « {shown(wanted)} »."
        raise InputError(cause, f"Il contient : {listed(names)}.")
    return found


def _require_one(layers: list[Layer], file: str, wanted: str) -> None:
    """The folders of a KML merely tidy it; other layers hold different things."""
    tidy = suffix_of(file) in (".kml", ".kmz")
    if len({x.projection for x in layers}) > 1 or (len(layers) > 1 and not (wanted or tidy)):
        raise InputError(
            f"plusieurs couches peuvent convenir : {listed(layer.name for layer in layers)}.",
            f'Nommez celle qu\'il faut lire : "{file}#{shown(layers[0].name)}".',
        )


def read_layers(folder: Folder, name: str) -> list[Layer]:
    """Every layer of a file."""
    suffix = suffix_of(name)
    if suffix == ".dwg":
        raise InputError("un dessin DWG ne peut pas être lu.", "Enregistrez-le au format DXF.")
    data = folder.read_bytes(name)
    if suffix == ".gpkg":
        return geopackage.read_geopackage(data)
    if suffix == ".dxf":
        return dxf.read_dxf(data)
    if suffix == ".shp":
        beside = {s: companion(folder, name, s) for s in shapefiles.SUFFIXES}
        files = {s: folder.read_bytes(found) for s, found in beside.items() if found}
        return [shapefiles.read_shapefile(_stem(name), files)]
    if data.startswith(b"PK"):
        return _archive(data, name)
    text = decode(data, name)
    if suffix in (".geojson", ".json"):
        return geojson.read_geojson(text)
    return markup.read_gpx(text) if suffix == ".gpx" else markup.read_kml(text)


def _archive(data: bytes, name: str) -> list[Layer]:
    members = archives.unpack(data, ".kml", *shapefiles.SUFFIXES)
    groups: dict[str, dict[str, bytes]] = {}
    for member, content in members.items():
        groups.setdefault(posixpath.splitext(member)[0], {})[suffix_of(member)] = content
    if document := next((files[".kml"] for files in groups.values() if ".kml" in files), None):
        return markup.read_kml(decode(document, name))
    shapes = {stem: files for stem, files in groups.items() if ".shp" in files}
    if not shapes:
        raise InputError("cette archive ne contient ni KML ni Shapefile.", "Décompressez-la.")
    return [shapefiles.read_shapefile(posixpath.basename(s), files) for s, files in shapes.items()]


def _stem(name: str) -> str:
    return posixpath.splitext(posixpath.basename(name))[0]
