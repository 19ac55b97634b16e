// The tables under the plan, one at a time. They share its selection.

import { button, fill, h } from "./core.js";

export class Tables {
  constructor() {
    this.current = "noeuds";
    this.folded = false;
    this.tabs = h("div", { class: "tabs grow", role: "tablist", "aria-label": "Tableaux du réseau", onkeydown: (event) => this.key(event) });
    this.fold = h("div");
    this.body = h("div", { class: "plan-grid", role: "tabpanel" });
    this.element = h("section", { class: "plan-tables" }, h("div", { class: "plan-tabs" }, this.tabs, this.fold), this.body);
  }

  destroy() {
    this.mounted = "";
    this.grid?.destroy();
    this.grid = null;
  }

  show(network) {
    this.tables = network.origin === "epanet" ? [] : network.tables;
    this.element.hidden = !this.tables.length;
    this.draw();
  }

  // Turns to a table, but leaves the tables folded if they are.
  open(key) {
    if (key === this.current || !this.tables.some((table) => table.key === key)) return;
    this.current = key;
    this.draw();
  }

  choose(key, folded = false) {
    Object.assign(this, { current: key, folded });
    this.draw();
    (folded ? this.fold.firstChild : this.tabs.querySelector("[aria-selected=true]")).focus();
  }

  key(event) {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    const rank = this.tables.findIndex((table) => table.key === this.current);
    if (step) this.choose(this.tables.at((rank + step) % this.tables.length).key);
  }

  async draw() {
    const path = !this.folded && this.tables.find((table) => table.key === this.current)?.path;
    const wanted = JSON.stringify([path, this.current]);
    if (wanted === this.mounted) return;
    this.destroy();
    this.mounted = wanted;
    const tab = ({ key, label }) =>
      h("button", { type: "button", role: "tab", tabindex: key === this.current ? 0 : -1, "aria-selected": Boolean(path) && key === this.current, onclick: () => this.choose(key) }, label);
    const label = this.folded ? "Montrer le tableau" : "Masquer le tableau";
    fill(this.tabs, this.tables.map(tab));
    fill(this.fold, button(label, () => this.choose(this.current, !this.folded), { icon: this.folded ? "up" : "down", kind: "quiet small" }));
    const holder = h("div");
    fill(this.body, holder);
    this.body.hidden = !path;
    const grid = path && (await (await import("./grid.js")).mount(holder, { path, fill: true }));
    if (holder.isConnected && this.mounted === wanted) this.grid = grid || null;
    else if (grid) grid.destroy();
  }
}
