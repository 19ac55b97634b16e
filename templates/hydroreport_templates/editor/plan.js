// The plan of the network: its drawing, its tools, the panel beside it and the tables below.

import { Viewport, boxOf, french, roundStep } from "./canvas.js";
import { inTurn, keepingFocus, keysButton, sidePanel, zoomButtons } from "./canvas-parts.js";
import { api, button, fill, go, h, icon, offerUndo, onChange, pick, selection, stylesheet, toast } from "./core.js";
import { Backdrop } from "./plan-backdrop.js";
import { THEMES, colouring } from "./plan-colours.js";
import { Network, middleOf, nounOf } from "./plan-network.js";
import { paintNetwork, paintPointer } from "./plan-paint.js";
import { ask, itemPanel, networkPanel } from "./plan-panel.js";
import { Tables } from "./plan-tables.js";
import { KEYS, TOOLS, Tools, reference } from "./plan-tools.js";

const LEAST_SPAN = 600; // metres shown around a network that has hardly begun

class Plan {
  constructor(container, params) {
    Object.assign(this, { container, section: params.section, theme: "verdict", load: "", selected: null });
    this.canvases = [h("canvas"), h("canvas")];
    const label = "Plan du réseau. Les flèches déplacent le viseur, Entrée clique, Page suivante passe d’un élément à l’autre.";
    this.surface = h("div", { class: "canvas-surface", tabindex: 0, role: "application", "aria-label": label }, this.canvases);
    this.view = new Viewport(this.surface, { up: true, changed: () => this.redraw() });
    this.tools = new Tools(this, this.surface);
    this.backdrop = new Backdrop(this);
    this.tables = new Tables();
    this.reload = inTurn(() => this.fetchPlan());
    this.recompute = inTurn(() => this.fetchResults());
    this.build();
    this.stops = [onChange(() => this.reload()), selection.subscribe(() => this.followSelection(true))];
  }

  build() {
    const part = (name, props) => (this[name] = h("div", { class: `canvas-${name}`, ...props }));
    const use = (tool) => {
      this.tools.choose(tool);
      this.surface.focus();
    };
    this.buttons = Object.entries(TOOLS).map(([tool, { label, icon: name, key }]) =>
      button(label, () => use(tool), { icon: name, title: `${label} (${key.toUpperCase()})`, dataset: { tool } }));
    const ondrop = (event) => this.backdrop.guarded(() => this.backdrop.add([...event.dataTransfer.files]));
    this.panel = sidePanel(() => (this.selected ? itemPanel(this, this.selected) : networkPanel(this)), () => this.surface);
    this.root = h("div", { class: "screen canvas-screen plan" },
      h("div", { class: "screen-head" },
        h("h1", null, "Plan"), part("networks"),
        h("div", { class: "row", role: "group", "aria-label": "Outils" }, this.buttons),
        h("span", { class: "separator" }),
        button("Fond de plan", () => this.backdrop.menu(), { icon: "layers" }),
        h("span", { class: "grow" }), part("shown"),
        button("Chercher un nœud ou une conduite (F)", () => this.search(), { icon: "search", kind: "quiet square" }),
        keysButton(KEYS)),
      h("div", { class: "canvas-middle" },
        h("div", { class: "canvas-main" },
          h("div", { class: "canvas-stage", ondrop }, this.surface, part("hint", { role: "status" }), part("ruler"), part("welcome"), zoomButtons(this.view, () => this.fit())),
          h("div", { class: "canvas-status" }, part("legend"), part("place")),
          this.tables.element),
        this.panel.element),
      part("voice", { class: "unseen", "aria-live": "polite" }));
  }

  destroy() {
    this.gone = true;
    for (const stop of this.stops) stop();
    this.tools.reset();
    this.view.destroy();
    this.tables.destroy();
  }

  async fetchPlan() {
    const answer = await api.get("/api/plan", { section: this.section });
    if (this.gone) return;
    if (!answer.key) return this.offerNetwork(answer.addable);
    const former = this.network;
    const network = new Network(answer);
    await this.backdrop.follow(network).catch((error) => network.notes.push(`fond de plan : ${error.message}`));
    if (this.gone) return;
    if (former?.key !== network.key) this.results = null;
    this.network = network;
    this.section = network.key;
    if (!this.root.isConnected) fill(this.container, this.root);
    if (["key", "system", "origin"].some((key) => former?.[key] !== network[key])) {
      this.tools.choose("select");
      this.fit();
    }
    this.tables.show(network);
    this.show(true);
    this.recompute();
  }

  offerNetwork(section) {
    this.network = null;
    const add = () => api.post("/api/schema/ajouter", { section });
    fill(this.container, h("div", { class: "screen" }, h("div", { class: "empty" },
      icon("map", "large"), h("h2", null, "Cette étude n’a pas de réseau de distribution"),
      h("p", null, "Ajoutez-en un pour le dessiner ici, sur une image ou une couche si vous en avez."),
      section && button("Ajouter un réseau", add, { icon: "plus", kind: "primary" }))));
  }

  async fetchResults() {
    const { network } = this;
    const results = network && (await api.get("/api/plan/resultats", { section: network.key, cas: this.load }).catch(() => null));
    if (this.gone || !network || network !== this.network) return;
    this.results = results;
    this.show(false);
  }

  // While it is `computing`, the results on show are those of the network as it last was.
  show(computing) {
    this.root.setAttribute("aria-busy", computing);
    this.network.annotate(computing && this.results ? { ...this.results, errors: [] } : this.results);
    const tables = this.results?.tables;
    this.colours = colouring(this.theme, this.network, tables && { noeuds: tables.noeuds.columns, conduites: tables.conduites.columns });
    this.showChoices();
    const { title, legend } = this.colours;
    const entry = ({ colour, label }) => h("li", null, h("i", { style: { background: colour } }), label);
    const fire = this.results?.fire && h("span", null, `Pire incendie : au nœud ${this.results.fire}`);
    fill(this.legend, this.network.nodes.length > 0 && [h("strong", null, title), h("ul", null, legend.map(entry)), fire]);
    fill(this.welcome, !this.network.nodes.length && !this.backdrop.picture && !this.backdrop.layer && [
      h("h2", null, "Le réseau reste à dessiner"),
      h("p", null, "Prenez l’outil Réservoir et cliquez son emplacement, puis chaque nœud à la suite. Une image ou une couche déposée ici sert de fond de plan.")]);
    this.followSelection(false);
    this.redraw();
  }

  showChoices() {
    const list = (label, options, value, set) =>
      h("select", { class: "input", "aria-label": label, title: label, value, dataset: { key: label }, onchange: ({ target }) => set(target.value) },
        options.map(([key, text]) => h("option", { value: key }, text)));
    const cases = this.results?.cases ?? [];
    const look = JSON.stringify([this.network.networks, this.section, cases]);
    if (look === this.look) return; // a list that is redrawn closes
    this.look = look;
    const themes = Object.entries(THEMES).map(([key, { label }]) => [key, label]);
    const changing = (key, then) => (value) => {
      this[key] = value;
      then();
    };
    keepingFocus(this.root.firstChild, () => {
      fill(this.networks, this.network.networks.length > 1 && list("Réseau", this.network.networks, this.section, changing("section", this.reload)));
      fill(this.shown, h("span", { class: "muted" }, "Couleurs"), list("Colorer selon", themes, this.theme, changing("theme", () => this.show(false))),
        cases.length > 1 && list("Cas de charge", cases, this.results.case, changing("load", this.recompute)));
    });
  }

  select(item) {
    const table = item && (this.network.tables.find(({ key }) => key === item.table)?.path ?? [...this.network.path, item.table]);
    selection.set(item && { path: item.row < 0 ? table : [...table, item.row], id: item.name });
  }

  // The selection is shared with the tables. A name tells a row better than its rank, which shifts.
  followSelection(moved) {
    const { network } = this;
    if (!network) return;
    const chosen = selection.get();
    const [table, row] = network.path.every((part, depth) => chosen?.path[depth] === part) ? chosen.path.slice(network.path.length) : [];
    const byRank = network.find(table, row);
    const named = table && byRank?.name !== chosen.id && network.named(chosen.id, table);
    this.selected = named || (byRank?.name === chosen?.id || moved || network.items.length === this.count ? byRank : null);
    this.count = network.items.length;
    if (moved && this.selected) {
      this.view.reveal(middleOf(this.selected));
      this.tables.open(table);
    }
    this.panel.show();
    this.refresh();
  }

  async send(action, details = {}) {
    const answer = await api.post("/api/plan/geste", { section: this.section, action, ...details });
    if (answer.questions || answer.layers) return answer;
    await this.reload();
    if (answer.select) this.select(this.network.named(answer.select.name, answer.select.table));
    const items = answer.kept?.map((name) => reference(this.network.named(name, "conduites")));
    if (items) toast(answer.remark, { action: { label: "Mesurer", run: () => this.gesture("mesurer", { items }) } });
    else if (answer.remark) offerUndo(answer.remark, answer.revision);
    return answer;
  }

  // Makes a gesture, with the dialog that it may call for. Gives null if it was not made.
  async gesture(action, details = {}) {
    try {
      const answer = await this.send(action, details);
      return answer.questions ? await ask(answer, (answers) => this.send(action, { ...details, answers })) : answer;
    } catch (error) {
      toast(error.message, { kind: "error" });
      return null;
    }
  }

  remove(item) {
    this.surface.focus();
    this.tools.later(async () => (await this.gesture("supprimer", { item: reference(item) })) && this.select(null));
  }

  async search(among = this.network.items, title = "Chercher sur le plan") {
    const items = among.map((item) => ({ label: item.name, detail: this.colours.text(item), aside: nounOf(item), item }));
    const found = items.length === 1 ? items[0] : await pick({ title, items });
    this.surface.focus();
    if (found) this.tools.reach(found.item);
  }

  openForm() {
    go("chapitre", { path: this.network.path });
  }

  announce(text) {
    this.voice.textContent = text;
  }

  get guides() {
    return this.backdrop.layer?.guides ?? [];
  }

  // Shows the whole network; what is under it too, on demand or while there is little else.
  fit(under = false) {
    const { nodes, pipes, home } = this.network;
    const places = [...nodes, ...pipes.flatMap((pipe) => pipe.points)];
    const all = under || !pipes.length ? [...places, ...this.backdrop.corners, ...this.guides] : places;
    this.view.fit(boxOf(all.length ? all : [{ x: home[0], y: home[1] }], all.length > 1 ? 0 : LEAST_SPAN), 50, 20);
  }

  redraw() {
    this.stale = true;
    this.refresh();
  }

  refresh() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      if (this.network && this.colours && this.view.width) this.paint();
    });
  }

  paint() {
    const { network, view, tools, backdrop, colours } = this;
    if (this.stale) {
      paintNetwork(this.canvases[0], view, { network, colours, picture: backdrop.picture, layer: backdrop.layer });
      const length = roundStep(120 / view.scale);
      const text = length < 1000 ? `${french(length)} m` : `${french(length / 1000)} km`;
      const scaled = network.scaled && !backdrop.trial;
      fill(this.ruler, scaled ? [text, h("i", { style: { width: `${length * view.scale}px` } })] : "Sans échelle");
    }
    this.stale = false;
    const { hovered, aim, bands, cursor, place } = tools;
    paintPointer(this.canvases[1], view, { selected: this.selected, hovered, aim, bands, cursor, scaled: network.scaled && !backdrop.trial });
    if (this.hint.textContent !== tools.hint) this.hint.textContent = tools.hint;
    this.welcome.hidden = Boolean(backdrop.picture);
    this.place.textContent = place && network.scaled ? `X ${french(place.x, 0)}  Y ${french(place.y, 0)}` : "";
    this.place.title = network.system;
    this.surface.dataset.pointer = aim ? "aim" : hovered ? "item" : "";
    for (const control of this.buttons) {
      control.setAttribute("aria-pressed", control.dataset.tool === tools.tool);
      control.disabled = !network.editable && control.dataset.tool !== "select";
    }
  }
}

export async function mount(container, params) {
  await Promise.all([stylesheet("canvas.css"), stylesheet("plan.css")]);
  const plan = new Plan(container, params);
  plan.reload();
  return { destroy: () => plan.destroy() };
}
