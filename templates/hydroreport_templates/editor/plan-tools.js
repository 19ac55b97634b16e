// The plan's tools: what a click, a drag or a key does on it. The keys move a cursor that clicks.

import { ARROWS, french } from "./canvas.js";
import { middleOf, nounOf } from "./plan-network.js";

export const TOOLS = {
  select: { label: "Choisir", icon: "pointer", key: "s", hint: "" },
  reservoirs: { label: "Réservoir", icon: "tank", key: "r", hint: "Cliquez à l’emplacement du réservoir ; sur un nœud, il le remplace." },
  conduites: { label: "Conduite", icon: "pipe", key: "c", hint: "Cliquez le départ de la conduite." },
  noeuds: { label: "Nœud", icon: "node", key: "n", hint: "Cliquez à l’emplacement du nœud ; sur une conduite, il la coupe." },
};

export const KEYS = [
  ["Flèches", "Déplacer le viseur ; avec Maj, à grands pas ; avec Ctrl, finement"],
  ["Entrée", "Cliquer sous le viseur"],
  ["Page suiv., Page préc.", "Passer d’un élément à l’autre"],
  ["F", "Chercher un élément par son nom"],
  ["S, R, C, N", "Outils Choisir, Réservoir, Conduite et Nœud"],
  ["D", "Déplacer le nœud choisi, que pose Entrée"],
  ["Suppr", "Supprimer l’élément choisi"],
  ["Échap", "Terminer un tracé, ou renoncer"],
  ["+ − T", "Agrandir, réduire, tout voir"],
  ["Alt + clic", "Poser un nœud sans qu’il s’accroche"],
];

export class Tools {
  // `plan` gives its `network`, `view`, `guides` and `selected`, and does `select`, `gesture`,
  // `remove`, `announce` and `refresh`.
  constructor(plan, surface) {
    Object.assign(this, { plan, surface, tool: "select", queue: Promise.resolve() });
    this.reset();
    surface.addEventListener("pointerdown", (event) => this.press(event));
    surface.addEventListener("pointermove", (event) => this.hover(event));
    surface.addEventListener("pointerleave", () => this.cursor || this.point(null));
    surface.addEventListener("keydown", (event) => this.key(event));
    surface.addEventListener("contextmenu", (event) => {
      event.preventDefault();
      this.escape();
    });
  }

  reset() {
    this.picking?.resolve(null);
    // `start` names the node that the next pipe leaves; `carried` is the node being moved.
    this.start = this.carried = this.picking = this.aim = this.hovered = null;
  }

  choose(tool) {
    this.reset();
    this.tool = tool;
    this.point(this.cursor);
  }

  // The place of the next click, or null if the user gives up. A line is drawn to it `from` there.
  pick(hint, from = null) {
    this.choose("select");
    this.surface.focus();
    return new Promise((resolve) => {
      this.picking = { hint, from, resolve };
      this.plan.refresh();
    });
  }

  carry(node) {
    this.choose("select");
    this.carried = node;
    this.cursor = middleOf(node);
    this.surface.focus();
    this.point(this.cursor);
  }

  get hint() {
    if (this.picking) return `${this.picking.hint} Échap pour renoncer.`;
    if (this.carried) return `Posez ${this.carried.name} : sur un nœud il s’y joint, sur une conduite il la coupe.`;
    if (this.start) return `Cliquez le nœud qui suit ${this.start}, ou Échap pour terminer.`;
    return TOOLS[this.tool].hint;
  }

  get bands() {
    const { carried, picking, start } = this;
    if (carried) return carried.pipes.map((pipe) => pipe.ends.find((end) => end !== carried) ?? carried);
    return [picking?.from ?? (start && this.plan.network.named(start))].filter(Boolean);
  }

  snapped(place, free = false) {
    const { network, view, guides } = this.plan;
    if (free || this.picking) return place;
    const choosing = this.tool === "select" && !this.carried;
    return network.snap(place, view.scale, { moved: this.carried, guides: choosing ? [] : guides });
  }

  point(place, free = false) {
    const aim = place && this.snapped(place, free);
    const placing = this.tool !== "select" || this.carried || this.picking;
    this.place = place;
    this.aim = placing ? aim : null;
    this.hovered = placing ? null : (aim?.node ?? aim?.pipe);
    this.plan.refresh();
    return aim;
  }

  hover(event) {
    if (event.buttons) return;
    this.cursor = null;
    this.point(this.plan.view.toWorld(this.plan.view.pointOf(event)), event.altKey);
  }

  press(event) {
    if (event.button === 2) return;
    const { view, network } = this.plan;
    const idle = event.button === 0 && this.tool === "select" && !this.picking && !this.carried;
    const node = idle && network.editable && this.snapped(view.toWorld(view.pointOf(event))).node;
    const click = (at, last) => event.button === 0 && this.click(view.toWorld(at), last.altKey);
    const drag = (at, last) => {
      this.carried = node;
      this.point(view.toWorld(at), last.altKey);
    };
    this.cursor = null;
    view.follow(event, node ? { click, drag, drop: click, cancel: () => this.choose("select") } : { click });
  }

  // Clicks wait their turn: each lands on the network that the one before has left.
  click(place, free = false) {
    const { tool, carried, picking, plan } = this;
    if (picking) {
      this.picking = null;
      picking.resolve(place);
      return this.point(null);
    }
    const aim = this.snapped(place, free);
    if (carried) {
      this.carried = null;
      this.point(place);
      return this.later(() => plan.gesture("deplacer", { item: reference(carried), to: anchor(aim) }));
    }
    if (tool === "select") return plan.select(aim.node ?? aim.pipe ?? null);
    return this.later(() => tool === this.tool && this.draw(tool, this.snapped(place, free)));
  }

  later(step) {
    this.queue = this.queue.then(step).catch(reportError).then(() => this.point(this.place));
  }

  async draw(tool, aim) {
    const { plan } = this;
    const from = tool === "conduites" && this.start && plan.network.named(this.start);
    if (from && from === aim.node) {
      this.start = null;
    } else if (from) {
      const done = await plan.gesture("relier", { item: reference(from), to: anchor(aim) });
      if (done && this.start) this.start = done.node;
    } else if (aim.node && !(tool === "reservoirs" && aim.node.table === "noeuds")) {
      plan.select(aim.node);
      if (tool === "conduites") this.start = aim.node.name;
    } else {
      const table = tool === "reservoirs" ? tool : "noeuds";
      const done = await plan.gesture("ajouter", { table, to: anchor(aim) });
      if (done && tool === "reservoirs" && !aim.node) this.choose("conduites");
      if (done && this.tool === "conduites") this.start = done.node;
    }
  }

  escape() {
    if (this.start || this.carried || this.picking) this.choose(this.tool);
    else if (this.tool !== "select") this.choose("select");
    else this.plan.select(null);
  }

  key(event) {
    if (event.metaKey || event.altKey || (event.ctrlKey && !ARROWS[event.key])) return;
    const { view, network, selected } = this.plan;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const zoom = (factor) => view.zoom(factor, this.cursor ? view.toScreen(this.cursor) : undefined);
    const actions = {
      Escape: () => this.escape(),
      Enter: () => (this.cursor ? this.click(this.cursor) : this.step([0, 0], 0)),
      PageDown: () => this.visit(1),
      PageUp: () => this.visit(-1),
      "+": () => zoom(1.4),
      "=": () => zoom(1.4),
      "-": () => zoom(1 / 1.4),
      t: () => this.plan.fit(),
      f: () => this.plan.search(),
    };
    actions[" "] = actions.Enter;
    if (network.editable) {
      for (const [tool, entry] of Object.entries(TOOLS)) actions[entry.key] = () => this.choose(tool);
      actions.Delete = actions.Backspace = () => selected && this.plan.remove(selected);
      actions.d = () => selected?.kind === "node" && this.carry(selected);
    }
    if (ARROWS[key]) this.step(ARROWS[key], event.ctrlKey ? 2 : event.shiftKey ? 70 : 14);
    else if (actions[key]) actions[key]();
    else return;
    event.preventDefault();
  }

  step([dx, dy], pixels) {
    const { view, selected } = this.plan;
    const from = view.toScreen(this.cursor ?? (selected ? middleOf(selected) : view.centre));
    this.moveCursor(view.toWorld({ x: from.x + dx * pixels, y: from.y + dy * pixels }));
  }

  moveCursor(place) {
    this.cursor = { x: place.x, y: place.y };
    this.plan.view.reveal(place);
    const aim = this.point(this.cursor);
    const item = aim.node ?? aim.pipe;
    this.plan.announce(item ? `${nounOf(item)} ${item.name}` : `X ${french(place.x, 0)}, Y ${french(place.y, 0)}`);
  }

  // Takes the cursor to an item, and chooses it unless something is being placed.
  reach(item) {
    this.visited = item;
    this.moveCursor(middleOf(item));
    if (!this.aim) this.plan.select(item);
  }

  visit(way) {
    const { network, selected } = this.plan;
    const last = this.aim ? this.visited : selected;
    const rank = network.items.findIndex((item) => item.table === last?.table && item.row === last.row);
    const item = network.items.at(rank < 0 && way < 0 ? -1 : (rank + way) % network.items.length);
    if (item) this.reach(item);
  }
}

// How the server knows an item. The name shows whether the row is still the one that was meant.
export const reference = ({ table, row, name }) => ({ table, row, name });

function anchor({ x, y, node, pipe }) {
  return { x, y, node: node && reference(node), pipe: pipe && reference(pipe) };
}
