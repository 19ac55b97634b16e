// The diagram of the system: its works as boxes, and their links as lines.

import { ARROWS, Viewport, boxOf } from "./canvas.js";
import { STATUSES, inTurn, keysButton, sidePanel, zoomButtons } from "./canvas-parts.js";
import { api, button, dialog, fill, go, h, onChange, pick, stylesheet } from "./core.js";
import { arrange, course } from "./diagram-layout.js";
import { boxContent, boxPanel, edgePanel, systemPanel } from "./diagram-panel.js";
import { removeRepeat } from "./form-chapters.js";

const STEP = 10; // boxes are moved on a grid of this many pixels
const KEYS = [
  ["Flèches", "Passer à l’ouvrage voisin"],
  ["Maj + flèches", "Déplacer l’ouvrage"],
  ["Entrée", "Ouvrir ses données"],
  ["L", "Le relier à un autre"],
  ["A", "Ajouter un ouvrage"],
  ["Suppr", "Supprimer l’ouvrage ou le lien"],
  ["+ − T", "Agrandir, réduire, tout voir"],
];

class Diagram {
  constructor(container) {
    Object.assign(this, { boxes: [], edges: [], results: {}, whole: [], chosen: null, nodes: new Map() });
    const arrow = h("svg:marker", { id: "diagram-arrow", viewBox: "0 0 10 10", refX: 9, refY: 5, markerWidth: 9, markerHeight: 9, markerUnits: "userSpaceOnUse", orient: "auto" },
      h("svg:path", { d: "M0 0L10 5L0 10z" }));
    this.lines = h("svg:g");
    this.band = h("svg:path", { class: "diagram-line band" });
    this.world = h("div", { class: "diagram-world" }, h("svg", { "aria-hidden": true }, arrow, this.lines, this.band));
    this.surface = h("div", { class: "canvas-surface", tabindex: -1, role: "group", "aria-label": "Ouvrages du système" }, this.world);
    this.surface.addEventListener("pointerdown", (event) => this.press(event));
    this.surface.addEventListener("keydown", (event) => this.key(event));
    this.view = new Viewport(this.surface, { least: 0.15, most: 2, changed: () => this.follow() });
    const details = (item) => (!item ? systemPanel(this) : item.from ? edgePanel(this, item) : boxPanel(this, item));
    this.panel = sidePanel(() => details(this.selected), () => this.nodes.get(this.chosen) ?? this.surface);
    this.welcome = h("div", { class: "canvas-welcome" });
    this.root = h("div", { class: "screen canvas-screen diagram" },
      h("div", { class: "screen-head" },
        h("h1", { class: "grow" }, "Schéma du système"),
        button("Ajouter un ouvrage", () => this.add(), { icon: "plus", kind: "primary" }),
        button("Ranger", () => this.tidy(), { icon: "diagram", title: "Replacer les ouvrages dans le sens de l’eau" }),
        zoomButtons(this.view, () => this.fit()), keysButton(KEYS)),
      h("div", { class: "canvas-middle" },
        h("div", { class: "canvas-main" },
          h("div", { class: "canvas-stage" }, this.surface, this.welcome),
          h("div", { class: "canvas-status" }, "Pour relier deux ouvrages, tirez le rond du premier jusqu’au second. Un double clic ouvre leurs données.")),
        this.panel.element));
    fill(container, this.root);
    this.reload = inTurn(() => this.fetchDiagram());
    this.recompute = inTurn(() => this.fetchResults());
    this.stop = onChange(() => this.reload());
  }

  destroy() {
    this.gone = true;
    this.stop();
    this.view.destroy();
  }

  async fetchDiagram() {
    const { boxes, edges, places, kinds } = await api.get("/api/schema");
    if (this.gone || this.moving) return;
    const byId = new Map(boxes.map((box) => [box.id, box]));
    const grown = boxes.length !== this.boxes.length;
    Object.assign(this, { boxes, kinds, edges: edges.map((edge) => ({ ...edge, from: byId.get(edge.from), to: byId.get(edge.to) })) });
    arrange(boxes, this.edges, places);
    this.show(true);
    if (grown || this.view.fitted) this.fit();
    this.recompute();
  }

  async fetchResults() {
    const { boxes } = this;
    const answer = await api.get("/api/schema/resultats").catch(() => ({ boxes: {}, whole: [] }));
    if (this.gone || boxes !== this.boxes) return;
    this.results = answer.boxes;
    this.whole = answer.whole;
    this.show(false);
  }

  get selected() {
    return [...this.boxes, ...this.edges].find((item) => item.id && item.id === this.chosen) ?? null;
  }

  // The element of a box is kept from one drawing to the next, and so is its focus.
  show(computing) {
    this.root.setAttribute("aria-busy", computing);
    const former = this.nodes;
    this.nodes = new Map();
    for (const box of this.boxes) box.results = this.results[box.id];
    for (const box of this.boxes) {
      const node = former.get(box.id) ?? h("div", { role: "button", dataset: { id: box.id }, onfocus: () => this.select(box.id), ondblclick: () => this.open(this.selected) });
      const status = box.results?.status;
      node.className = `diagram-box ${box.kind} ${box.main ? "main" : ""} ${status ?? ""}`;
      node.setAttribute("aria-label", [box.title, status && STATUSES[status].label].filter(Boolean).join(", "));
      node.title = box.title;
      fill(node, boxContent(box), h("span", { class: "diagram-handle", title: "Tirer jusqu’à un autre ouvrage pour les relier" }));
      this.nodes.set(box.id, node);
      if (!former.delete(box.id)) this.world.append(node);
    }
    for (const node of former.values()) {
      if (node === document.activeElement) this.surface.focus();
      node.remove();
    }
    fill(this.welcome, !this.boxes.length && [h("h2", null, "Cette étude n’a pas encore d’ouvrage"), h("p", null, "Ajoutez un captage, un réservoir et les besoins, puis reliez-les.")]);
    this.select(this.chosen);
  }

  select(id) {
    this.chosen = id;
    this.panel.show();
    this.draw();
  }

  draw() {
    const entry = this.nodes.has(this.chosen) ? this.chosen : this.boxes[0]?.id;
    for (const { id, x, y, width, height } of this.boxes) {
      const node = this.nodes.get(id);
      Object.assign(node.style, { left: `${x - width / 2}px`, top: `${y - height / 2}px`, width: `${width}px`, height: `${height}px` });
      node.tabIndex = id === entry ? 0 : -1;
      node.setAttribute("aria-pressed", id === this.chosen);
    }
    const line = (edge) => {
      const [{ id, kind }, d] = [edge, course(edge)];
      return [
        h("svg:path", { d, class: `diagram-line ${kind} ${id && id === this.chosen ? "chosen" : ""}` }),
        id && h("svg:path", { d, class: "diagram-reach", dataset: { edge: id } }),
      ];
    };
    fill(this.lines, this.edges.toReversed().map(line));
  }

  follow() {
    const { x, y } = this.view.toScreen({ x: 0, y: 0 });
    this.world.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px) scale(${this.view.scale})`;
  }

  fit() {
    const corners = this.boxes.flatMap(({ x, y, width, height }) => [-0.5, 0.5].map((side) => ({ x: x + side * width, y: y + side * height })));
    this.view.fit(boxOf(corners, 1), 18, 1.1);
  }

  boxAt({ x, y }) {
    return this.boxes.findLast((box) => Math.abs(box.x - x) <= box.width / 2 && Math.abs(box.y - y) <= box.height / 2);
  }

  press(event) {
    if (event.button === 2) return;
    const { view } = this;
    const box = event.button === 0 && this.boxes.find(({ id }) => id === event.target.closest(".diagram-box")?.dataset.id);
    if (!box) return view.follow(event, { click: () => this.select(event.target.dataset.edge ?? null) });
    if (event.target.matches(".diagram-handle")) return this.pull(event, box);
    const held = view.toWorld(view.pointOf(event));
    const [dx, dy] = [box.x - held.x, box.y - held.y];
    const drag = (at) => {
      const { x, y } = view.toWorld(at);
      this.move(box, x + dx, y + dy);
    };
    const cancel = () => {
      this.moving = false;
      this.reload();
    };
    view.follow(event, { drag, drop: () => this.save(), cancel });
  }

  pull(event, box) {
    const aim = (target, d = "") => {
      for (const [id, node] of this.nodes) node.classList.toggle("aimed", target !== box && id === target?.id);
      this.band.setAttribute("d", d);
    };
    const drag = (at) => {
      const place = this.view.toWorld(at);
      aim(this.boxAt(place), `M${box.x} ${box.y + box.height / 2}L${place.x} ${place.y}`);
    };
    const drop = (at) => {
      const target = this.boxAt(this.view.toWorld(at));
      aim(null);
      if (target && target.id !== box.id) this.join(box, target);
    };
    this.view.follow(event, { drag, drop, click: () => this.chooseTarget(box), cancel: () => aim(null) });
  }

  // A box falls in line with another that is nearly so.
  move(box, x, y, snap = STEP * 0.9) {
    const aligned = (axis, value) => this.boxes.find((other) => other !== box && Math.abs(other[axis] - value) < snap)?.[axis] ?? Math.round(value);
    Object.assign(box, { x: aligned("x", x), y: aligned("y", y) });
    this.moving = true;
    this.view.fitted = null;
    this.draw();
  }

  save() {
    if (!this.moving) return;
    const places = Object.fromEntries(this.boxes.map(({ id, x, y }) => [id, [Math.round(x), Math.round(y)]]));
    this.moving = false;
    api.post("/api/schema/placer", { places }).finally(this.reload);
  }

  async tidy() {
    await api.post("/api/schema/placer", { places: {} });
    await this.reload();
    this.fit();
  }

  key(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const item = this.selected;
    const box = item && !item.from ? item : null;
    const actions = {
      enter: () => this.open(box),
      escape: () => this.select(null),
      delete: () => (box ? box.kind === "works" && this.remove(box) : item && this.part(item)),
      l: () => box && this.chooseTarget(box),
      a: () => this.add(),
      t: () => this.fit(),
      "+": () => this.view.zoom(1.25),
      "-": () => this.view.zoom(0.8),
    };
    const way = ARROWS[event.key];
    if (way && box && event.shiftKey) {
      this.move(box, box.x + way[0] * STEP * 2, box.y + way[1] * STEP * 2, STEP);
      this.view.reveal(box, 130, 50);
      this.saving ??= new AbortController();
      const done = (last) => {
        if (last.type === "keyup" && last.key !== "Shift") return;
        this.saving.abort();
        this.saving = null;
        this.save();
      };
      for (const type of ["keyup", "focusout"]) this.surface.addEventListener(type, done, { signal: this.saving.signal });
    } else if (way) this.focus(box ? this.neighbour(box, way) : this.boxes[0]);
    else if (actions[event.key.toLowerCase()]) actions[event.key.toLowerCase()]();
    else return;
    event.preventDefault();
  }

  neighbour(box, [dx, dy]) {
    const ahead = (other) => (other.x - box.x) * dx + (other.y - box.y) * dy;
    const cost = (other) => ahead(other) + (dx ? 5 : 0.3) * Math.abs((other.x - box.x) * dy - (other.y - box.y) * dx);
    return this.boxes.filter((other) => ahead(other) > 1).sort((a, b) => cost(a) - cost(b))[0];
  }

  focus(box) {
    if (!box) return;
    this.nodes.get(box.id).focus({ preventScroll: true });
    this.select(box.id);
    if (!this.view.fitted) this.view.reveal(box, 130, 50);
  }

  open(box) {
    if (box?.path) go("chapitre", { path: box.path });
  }

  async reach(path) {
    await this.reload();
    this.focus(this.boxes.find((box) => JSON.stringify(box.path) === JSON.stringify(path)));
  }

  async add() {
    const kind = await pick({ title: "Ajouter un ouvrage", items: this.kinds.map((one) => ({ ...one, detail: one.detail && `Ce chapitre ${one.detail}.` })) });
    if (kind) await this.reach((await api.post("/api/schema/ajouter", { section: kind.section })).added);
  }

  async remove(box) {
    if (await removeRepeat(box.path)) this.select(null);
  }

  async chooseTarget(box) {
    const items = this.boxes.filter((other) => other.id !== box.id).map((other) => ({ label: other.title, aside: other.noun !== other.title && other.noun, other }));
    const chosen = await pick({ title: `Relier « ${box.title} » à…`, items, empty: "Aucun autre ouvrage : ajoutez-en un." });
    if (chosen) await this.join(box, chosen.other);
  }

  async join(from, to) {
    const send = (way) => api.post("/api/schema/relier", { from: from.id, to: to.id, way });
    try {
      let answer = await send();
      if (answer.ways?.length === 1) {
        const [{ label, question }] = answer.ways;
        const box = dialog({ title: label, body: question, actions: [{ label: "Annuler" }, { label: "Relier", kind: "primary", run: () => send(0) }] });
        box.element.querySelector("[type=submit]").focus();
        answer = await box;
      } else if (answer.ways) {
        const way = await pick({ title: "Comment les relier ?", items: answer.ways.map(({ label, question }, rank) => ({ label, detail: question, rank })) });
        answer = way && (await send(way.rank));
      }
      if (answer?.added) await this.reach(answer.added);
    } catch (error) {
      await dialog({ title: "Ces ouvrages n’ont pas été reliés", body: error.message });
    }
  }

  part(edge) {
    return api.post("/api/schema/delier", { id: edge.id });
  }
}

export async function mount(container) {
  await Promise.all([stylesheet("canvas.css"), stylesheet("diagram.css")]);
  const diagram = new Diagram(container);
  diagram.reload();
  return { destroy: () => diagram.destroy() };
}
