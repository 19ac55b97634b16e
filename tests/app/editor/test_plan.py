"""What the plan shows of a network, and what each gesture on it writes."""

import base64
import io
import json
import random
import tomllib

import pytest
from PIL import Image

NETWORK = """
[reseau]
materiau = "PEHD"
pn = 10
debit_pointe = 12
pression_requise = 20
reservoirs = [{ nom = "R", cote_eau = 150, hauteur_eau = 4, x = 0, y = 0 }]
noeuds = [
  { nom = "A", cote = 110, x = 400, y = 0 },  # la place
  { nom = "B", cote = 135, x = 400, y = 300, debit = 2 },
  { nom = "C", cote = 100, x = 800, y = 0, debit = 1 },
]
conduites = [
  { de = "R", vers = "A", longueur = 400, dn = 160 },
  { de = "A", vers = "B", longueur = 340, dn = 110, debit_route = 2 },
  { de = "A", vers = "C", longueur = 400, dn = 110 },
]
"""
SKETCH = "".join(
    line.partition(", x =")[0] + line[line.rindex(" }") :] if ", x =" in line else line
    for line in NETWORK.splitlines(keepends=True)
)
# The ground falls by 1 m every 100 m eastwards, from 114 m at x = 0.
SLOPE = "ncols 12\nnrows 8\nxllcorner -150\nyllcorner -250\ncellsize 100\n" + 8 * (
    " ".join(str(115 - column) for column in range(12)) + "\n"
)
ON_A_SLOPE = NETWORK + '[situation]\nterrain = "sol.asc"\n'
INP = """[JUNCTIONS]
J1 100 5
J2 95 3
[RESERVOIRS]
S 140
[PIPES]
P1 S J1 500 150 120
P2 J1 J2 300 100 120
[COORDINATES]
S 0 0
J1 500 0
J2 500 300
[VERTICES]
P2 520 150
[OPTIONS]
Units LPS
"""


def layer(*lines):
    features = [
        {"type": "Feature", "properties": {"dn": 110}, "geometry": geometry}
        for geometry in ({"type": "LineString", "coordinates": line} for line in lines)
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})


STREETS = layer([[0, 0], [300, 400], [600, 0], [900, 0]], [[750, 0.2], [750, -200]])


class Plan:
    def __init__(self, editor):
        self.editor = editor

    shown = property(lambda self: self.editor.get("/api/plan").json)
    study = property(lambda self: tomllib.loads(self.editor.study.read_text("utf-8")))
    rows = property(lambda self: self.study["reseau"])

    def results(self, case=""):
        return self.editor.get("/api/plan/resultats", section="reseau", cas=case).json

    def column(self, table, key):
        found = self.results()["tables"][table]
        values = next(column["values"] for column in found["columns"] if column["key"] == key)
        return dict(zip(found["names"], values, strict=True))

    def item(self, name):
        shown = self.shown
        found = next(item for item in shown["nodes"] + shown["pipes"] if item["name"] == name)
        return {key: found[key] for key in ("table", "row", "name")}

    def do(self, action, item=None, status=200, **details):
        body = {"section": "reseau", "action": action, "item": item and self.item(item), **details}
        answer = self.editor.post("/api/plan/geste", body)
        assert answer.status == status, answer.json
        return answer.json

    def at(self, x, y, **on):
        return {"x": x, "y": y} | {kind: self.item(name) for kind, name in on.items()}


@pytest.fixture
def plan_of(open_editor):
    return lambda study=NETWORK, files=None: Plan(open_editor(study, files))


def sent(**files):
    return {name.replace("_", "."): base64.b64encode(data).decode() for name, data in files.items()}


def picture():
    file = io.BytesIO()
    Image.new("RGB", (200, 100), "white").save(file, "PNG")
    return file.getvalue()


def test_a_level_is_asked_for_and_a_new_pipe_is_one_step(plan_of):
    plan = plan_of()
    asked = plan.do("relier", "C", to=plan.at(1100, 400))
    assert [question["key"] for question in asked["questions"]] == ["cote"]
    plan.do("relier", "C", to=plan.at(1100, 400), answers={"cote": " "}, status=422)
    assert plan.editor.study.read_text("utf-8") == NETWORK

    plan.do("relier", "C", to=plan.at(1100, 400), answers={"cote": "97,5"})
    assert plan.rows["noeuds"][-1] == {"nom": "N1", "cote": 97.5, "x": 1100, "y": 400}
    assert plan.rows["conduites"][-1] == {"de": "C", "vers": "N1", "longueur": 500}
    assert "# la place" in plan.editor.study.read_text("utf-8")
    plan.editor.post("/api/annuler")
    assert plan.editor.study.read_text("utf-8") == NETWORK


def test_levels_come_from_the_terrain_as_far_as_it_goes(plan_of):
    plan = plan_of(ON_A_SLOPE, {"sol.asc": SLOPE})
    plan.do("ajouter", to=plan.at(250, 100))
    assert plan.rows["noeuds"][-1]["cote"] == 111.5
    assert plan.do("ajouter", to=plan.at(5000, 0))["questions"][0]["key"] == "cote"
    plan.do("deplacer", "N1", to=plan.at(600, 100))
    plan.do("deplacer", "B", to=plan.at(600, 300))
    assert [node["cote"] for node in plan.rows["noeuds"]] == [110, 135, 100, 108]


def test_a_cut_shares_the_typed_length_and_the_flow_along_the_way(plan_of):
    plan = plan_of()
    quarter = plan.at(400, 75, pipe="A-B")
    assert plan.do("ajouter", to=quarter)["questions"][0]["value"] == 116.25
    plan.do("ajouter", to=quarter, answers={"cote": "116"})
    first, rest = plan.rows["conduites"][1], plan.rows["conduites"][3]
    assert first == {"de": "A", "vers": "N1", "longueur": 85, "dn": 110, "debit_route": 0.5}
    assert rest == {"de": "N1", "vers": "B", "longueur": 255, "dn": 110, "debit_route": 1.5}


def test_cutting_the_pipe_out_of_a_tank_changes_no_pressure(plan_of):
    plan = plan_of()
    before = plan.column("noeuds", "pression")
    plan.do("ajouter", to=plan.at(100, 0, pipe="R-A"), answers={"cote": "120"})
    after = plan.column("noeuds", "pression")
    assert {name: after[name] for name in before} == pytest.approx(before)


def test_a_move_keeps_a_typed_length_and_tells_of_a_measured_one(plan_of):
    plan = plan_of()
    plan.do("mesurer", items=[plan.item("R-A")])
    plan.do("saisir", "A", key="nom", text="D")
    answer = plan.do("deplacer", "D", to=plan.at(400, -300))
    # D-C was as long as it was drawn, but nobody measured it there.
    assert [pipe["longueur"] for pipe in plan.rows["conduites"]] == [500, 340, 400]
    assert answer["kept"] == ["D-B", "D-C"]
    assert "R-D, 400 → 500" in answer["remark"]
    plan.do("mesurer", items=[plan.item("D-B")])
    plan.do("saisir", "R-D", key="longueur", text="500")
    plan.do("deplacer", "D", to=plan.at(400, -400))
    assert [pipe["longueur"] for pipe in plan.rows["conduites"]] == [500, 700, 400]


def test_merged_nodes_add_their_flows_and_their_pipes_keep_distinct_names(plan_of):
    plan = plan_of()
    assert plan.do("deplacer", "B", to=plan.at(800, 0, node="C"))["questions"] == []
    plan.do("deplacer", "B", to=plan.at(800, 0, node="C"), answers={})
    assert [(node["nom"], node.get("debit")) for node in plan.rows["noeuds"]][1:] == [("C", 3)]
    assert list(plan.column("conduites", "debit")) == ["R-A", "A-C.2", "A-C"]


def test_names_are_followed_in_pipes_and_in_lists(plan_of):
    plan = plan_of(NETWORK + '[reseau.incendie]\nnoeuds = ["A", "C"]\n')
    plan.do("saisir", "A", key="nom", text="C", status=422)
    plan.do("saisir", "A", key="cote", text="haut", status=422)
    plan.do("saisir", "A", key="nom", text="Place")
    plan.do("supprimer", "C")
    assert [(p["de"], p["vers"]) for p in plan.rows["conduites"]] == [
        ("R", "Place"),
        ("Place", "B"),
    ]
    assert plan.rows["incendie"]["noeuds"] == ["Place"]


def test_a_gesture_on_a_row_that_has_changed_is_refused(plan_of):
    plan = plan_of()
    body = {"section": "reseau", "action": "supprimer", "item": plan.item("B")}
    plan.do("supprimer", "B")
    assert plan.editor.post("/api/plan/geste", body).status == 409


def test_verdicts_blame_the_items_of_each_load_case(plan_of):
    plan = plan_of(NETWORK.replace("pn = 10", "pn = 10\npression_admissible = 50"))

    def failed(case):
        faults = plan.results(case)["faults"]
        return {f["reason"]: f["names"] for f in faults if f["table"] == "noeuds"}

    # B is 15 m under the low level, and C 54 m under the full one.
    assert failed("") == {"Pression insuffisante": ["B"]}
    assert failed("nuit") == {"Pression trop forte": ["C"]}


def test_an_unfinished_network_is_still_drawn(plan_of):
    broken = NETWORK.replace("cote = 135, x = 400, y = 300, ", "").replace(
        'vers = "C"', 'vers = "Z"'
    )
    plan = plan_of(broken)
    shown = plan.shown
    assert [(node["name"], node["placed"]) for node in shown["nodes"]][2] == ("B", False)
    assert [pipe["name"] for pipe in shown["pipes"]] == ["R-A", "A-B"]
    assert "ligne 3" in shown["notes"][0]
    assert [(error["table"], error["row"]) for error in plan.results()["errors"]] == [("noeuds", 1)]


def test_a_sketch_asks_for_lengths_and_keeps_its_positions_out_of_the_study(plan_of):
    plan = plan_of(SKETCH)
    before = {node["name"]: (node["x"], node["y"]) for node in plan.shown["nodes"]}
    assert not plan.shown["scaled"]
    assert len(set(before.values())) == 4
    plan.do("deplacer", "B", to=plan.at(12, 34))
    assert plan.editor.study.read_text("utf-8") == SKETCH
    after = {node["name"]: (node["x"], node["y"]) for node in plan.shown["nodes"]}
    assert after == {name: pytest.approx(xy, abs=0.1) for name, xy in before.items()} | {
        "B": (12, 34)
    }
    asked = plan.do("relier", "B", to=plan.at(0, 0, node="C"))
    assert [question["key"] for question in asked["questions"]] == ["longueur"]
    plan.do("fixer", answers={})
    assert plan.shown["scaled"]
    assert [pipe["longueur"] for pipe in plan.rows["conduites"]] == [400, 340, 400]


def test_coordinates_in_degrees_are_drawn_in_metres(plan_of):
    tank = '[reseau]\nreservoirs = [{ nom = "R", x = 3, y = 0.5 }]\n'
    plan = plan_of(tank + '[situation]\nprojection = "EPSG:4326"\n')
    x, y = (plan.shown["nodes"][0][key] for key in "xy")
    assert x == pytest.approx(500_000)  # the middle of UTM zone 31
    plan.do("relier", "R", to=plan.at(x + 1113, y), answers={"cote": "10"})
    assert plan.rows["noeuds"][0]["x"] == pytest.approx(3.01, abs=1e-5)
    assert plan.rows["conduites"][0]["longueur"] == 1113


def test_a_picture_is_scaled_by_two_points_or_by_its_world_file(plan_of):
    plan = plan_of()
    # Pixels (50, 20) and (150, 20) are 250 m apart, and the first is at node A.
    points = {"first": {"x": 50, "y": -20}, "second": {"x": 150, "y": -20}}
    placing = {"affine": [[1, 0, 0], [0, -1, 0]], "answers": {"distance": "250", "noeud": "A"}}
    plan.do("poser_fond", files=sent(vue_png=picture()), **points, **placing)
    assert plan.shown["background"]["affine"] == [[2.5, 0, 275], [0, -2.5, 50]]

    plan.do("poser_fond", files=sent(vue_png=picture(), vue_pgw=b"2\n0\n0\n-2\n101\n199\n"))
    assert plan.study["situation"] == {"fond": "vue-2.png"}
    assert plan.shown["background"]["affine"] == [[2, 0, 100], [0, -2, 200]]
    plan.do("poser_fond", files=sent(faux_png=b"texte", faux_pgw=b"1 0 0 -1 0 0"), status=422)
    assert not (plan.editor.folder / "faux.png").exists()
    plan.do("retirer_fond")
    assert "situation" not in plan.study


def test_a_layer_is_traced_and_becomes_the_network_with_no_level_made_up(plan_of):
    plan = plan_of('[reseau]\nmateriau = "PEHD"\n')
    plan.do("poser_calque", files=sent(rues_geojson=STREETS.encode()))
    assert len(plan.editor.get("/api/plan/calque", section="reseau").json["shapes"]) == 2
    assert "4" in plan.do("adopter")["note"][-1]
    plan.do("adopter", answers={})
    assert [p["longueur"] for p in plan.rows["conduites"]] == pytest.approx(
        [1150, 150, 200], abs=0.3
    )
    assert {pipe["dn"] for pipe in plan.rows["conduites"]} == {110}
    assert not any("cote" in node for node in plan.rows["noeuds"])
    plan.do("ajouter", table="reservoirs", to=plan.at(0, 0, node="N1"), answers={"cote_eau": "90"})
    assert (plan.rows["conduites"][0]["de"], len(plan.rows["noeuds"])) == ("R1", 3)


def test_a_network_read_from_a_layer_keeps_its_results_once_converted(plan_of):
    study = NETWORK.partition("noeuds")[0] + 'conduites = "rues.geojson"\nterrain = "sol.asc"\n'
    plan = plan_of(study, {"rues.geojson": STREETS, "sol.asc": SLOPE})
    before, shown = plan.column("noeuds", "pression"), plan.shown
    assert [pipe["name"] for pipe in shown["pipes"]] == list(plan.column("conduites", "debit"))
    assert shown["pipes"][0]["via"] == [[300, 400], [600, 0]]
    plan.do("supprimer", "N1", status=422)
    plan.do("convertir", answers={})
    assert plan.shown["origin"] == "rows"
    assert plan.column("noeuds", "pression") == pytest.approx(before)


def test_an_epanet_file_is_drawn_and_converted_unless_rows_cannot_say_it(plan_of):
    study = '[reseau]\ninp = "ville.inp"\n'
    plan = plan_of(study, {"ville.inp": INP})
    before, shown = plan.column("noeuds", "pression"), plan.shown
    assert (shown["scaled"], shown["pipes"][1]["via"]) == (True, [[520, 150]])
    plan.do("convertir", answers={})
    assert plan.rows["noeuds"][1] == {"nom": "J2", "cote": 95, "debit": 3, "x": 500, "y": 300}
    assert plan.column("noeuds", "pression") == pytest.approx(before, abs=0.02)

    valved = plan_of(study, {"ville.inp": INP + "[VALVES]\nV J1 J2 100 TCV 5\n"})
    assert valved.shown["pipes"][2]["noun"] == "Vanne"
    assert "vannes" in valved.do("convertir", answers={}, status=422)["errors"][0]["cause"]


@pytest.mark.parametrize("study", [ON_A_SLOPE, SKETCH], ids=["plan", "sketch"])
def test_any_gestures_leave_a_whole_network_and_undo_one_by_one(plan_of, study):
    plan, chance = plan_of(study, {"sol.asc": SLOPE}), random.Random(21)
    states = [plan.shown]
    for _ in range(25):
        shown = states[-1]
        node, other = (chance.choice(shown["nodes"]) for _ in range(2))
        pipe = chance.choice(shown["pipes"])
        to = {"x": chance.uniform(0, 1200), "y": chance.uniform(-200, 400)}
        to |= chance.choice([{}, {"node": other}, {"pipe": pipe}])
        action = chance.choice(["ajouter", "relier", "relier", "deplacer", "inverser", "saisir"])
        body = {"section": "reseau", "action": action, "to": to, "key": "nom", "text": "Z"}
        body |= {"item": pipe if action == "inverser" else node}
        body |= {"answers": {"cote": "100", "longueur": "50"}}
        assert plan.editor.post("/api/plan/geste", body).status in (200, 422)
        if (after := plan.shown) != shown:
            states.append(after)
        assert not after["notes"]
        for items in (after["nodes"], after["pipes"]):
            assert len({item["name"] for item in items}) == len(items)
    assert len(states) > 12
    for earlier in reversed(states[:-1]):
        plan.editor.post("/api/annuler")
        assert plan.shown == earlier
