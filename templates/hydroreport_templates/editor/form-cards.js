// The fields that hold others: sub-tables, grids of rows, rows that are small forms, and free keys.

import { button, change, h, icon, offerUndo, state } from "./core.js";
import { mistakeLines, provenance, refill } from "./form-field.js";
import { pickInput, pickResult } from "./form-pickers.js";
import { mount as mountGrid } from "./grid.js";

const FIELDS = "input, select, summary, button:not([hidden])";

/** A titled frame, with its own errors. */
class Block {
  constructor(field) {
    this.field = field;
    this.groups = [];
    this.title = h("h2");
    this.tools = h("div", { class: "row" });
    this.hint = h("small", { class: "hint" });
    this.mistakes = h("div", { role: "alert", class: "card-notes" });
    this.body = h("div", { class: "card-body" });
    this.element = h("section", { class: "card", "aria-label": field.label, dataset: { path: field.path.join("/") } },
      h("header", null, h("div", { class: "grow" }, this.title, this.hint), this.tools), this.mistakes, this.body);
  }

  get text() {
    return `${this.field.label} ${this.field.help}`;
  }

  update(field) {
    Object.assign(this, { field, seen: state.revision });
    refill(this.title, [field.label, field.required], field.label, field.required && h("span", { class: "required", title: "Donnée obligatoire", "aria-hidden": true }, " *"));
    this.hint.textContent = field.help;
  }

  showErrors(errors) {
    refill(this.mistakes, errors, mistakeLines(errors.map((error) => ({ ...error, missing: !this.field.typed }))));
  }

  focus() {
    (this.body.querySelector(FIELDS) ?? this.tools.querySelector(FIELDS))?.focus({ preventScroll: true });
  }

  async unset(path, label) {
    await change(`Retrait de « ${label} »`, [{ op: "unset", path }], this.seen);
    offerUndo(`Retiré : ${label}`);
  }

  /** Apply edits, then put the caret in what they add. */
  async grow(label, edits) {
    this.growing = true;
    await change(label, edits, this.seen);
  }

  focusIn(element) {
    if (this.growing) element.querySelector(FIELDS)?.focus();
    this.growing = false;
  }
}

/** A sub-table. An optional one is a mere button until it is added. */
export class Card extends Block {
  constructor(field, newGroup) {
    super(field);
    this.groups = [newGroup()];
    this.body.append(this.groups[0].element);
    this.toggle = button("", () => (this.field.typed ? this.unset(field.path, field.label) : this.grow(`Ajout de « ${field.label} »`, [{ op: "set", path: field.path, value: {} }])));
    this.tools.append(this.toggle);
  }

  update(field) {
    super.update(field);
    const absent = !field.fields.length && !field.typed;
    this.groups[0].update(field.fields);
    this.element.classList.toggle("absent", absent);
    this.toggle.hidden = !field.optional || (!absent && !field.typed);
    this.toggle.className = `button small ${absent ? "option" : "quiet"}`;
    this.toggle.setAttribute("aria-label", `${absent ? "Ajouter" : "Retirer"} : ${field.label}`);
    refill(this.toggle, absent, absent ? [icon("plus"), field.label] : "Retirer");
    if (!absent) this.focusIn(this.body);
  }
}

/** Rows in a grid, which is mounted only once there is something to see or the user asks for it. */
export class Rows extends Block {
  constructor(field) {
    super(field);
    const { path, label } = field;
    const refer = async () => {
      const { seen } = this;
      const chosen = await pickResult(this.field, false);
      if (chosen) await change(label, [{ op: "set", path, value: `@${chosen.key}` }], seen);
    };
    this.origin = h("div", { class: "origin" });
    this.hint.after(this.origin);
    this.opener = button("", () => this.focus(path), { kind: "small" });
    this.clear = button("Retirer", () => this.unset(path, label), { kind: "quiet small", "aria-label": `Retirer : ${label}` });
    this.tools.append(this.opener, this.clear, button(`Reprendre le tableau d’un autre chapitre : ${label}`, refer, { icon: "link", kind: "quiet small square" }));
    this.element.classList.add("rows", "closed");
  }

  open() {
    this.grid ??= mountGrid(this.body, { path: this.field.path });
    this.opener.hidden = true;
    this.element.classList.remove("closed");
  }

  update(field) {
    super.update(field);
    refill(this.origin, [field.derived, field.origins], provenance({ ...field, worth: "" }));
    const label = field.derived || field.given ? `Voir${field.standing ? ` (${field.standing})` : ""}` : "Saisir ou importer";
    refill(this.opener, label, icon("table"), label);
    this.opener.setAttribute("aria-label", `${label} : ${field.label}`);
    if (this.clear === document.activeElement && !field.typed) this.clear.nextSibling.focus();
    this.clear.hidden = !field.typed;
    if (field.typed || field.required || field.awaited) this.open();
  }

  /** The grid shows the errors of its own cells. */
  showErrors(errors) {
    super.showErrors(errors.filter((error) => !this.grid || (error.path.length === this.field.path.length && !this.field.typed && !this.field.awaited)));
  }

  async focus(path) {
    this.open();
    await this.grid.ready;
    this.grid.focus(...path.slice(this.field.path.length));
  }

  destroy() {
    this.grid?.destroy();
  }
}

/** Rows that hold links or tables of their own: each is a small form, which folds. */
export class Records extends Block {
  constructor(field, newGroup) {
    super(field);
    this.newGroup = newGroup;
    const add = () => {
      const { path, lone, records, typed, label } = this.field;
      const edit = lone || !typed ? { op: "set", path, value: lone ? [lone, {}] : [{}] } : { op: "insert", path: [...path, records.length], value: {} };
      return this.grow(`Ajout à « ${label} »`, [edit]);
    };
    this.adder = button("Ajouter", add, { icon: "plus", kind: "small", "aria-label": `Ajouter : ${field.label}` });
    this.tools.append(this.adder);
  }

  frame(rank) {
    const group = this.newGroup();
    const record = () => this.field.records[rank];
    const move = async (to, name) => {
      if (to < 0 || to >= this.field.records.length) return;
      await change(`Ordre de « ${this.field.label} »`, [{ op: "move", path: record().path, to }], this.seen);
      const [here, there] = [rank, to].map((index) => this.body.children[index]);
      [here.firstChild.open, there.firstChild.open] = [there.firstChild.open, here.firstChild.open];
      there.querySelector(`[aria-label=${name}]`).focus();
    };
    const remove = () => {
      this.adder.focus();
      return this.unset(record().path, record().name ?? `${this.field.label}, ligne ${rank + 1}`);
    };
    const tool = (label, name, run) => button(label, run, { icon: name, kind: "quiet small square" });
    const open = this.growing || this.field.records.length === 1;
    this.groups.push(group);
    this.body.append(h("div", { class: "record" },
      h("details", { open }, h("summary", null, icon("right"), h("span", { class: "truncate" })), group.element),
      h("div", { class: "record-tools" }, tool("Monter", "up", () => move(rank - 1, "Monter")), tool("Descendre", "down", () => move(rank + 1, "Descendre")), tool("Supprimer", "trash", remove))));
  }

  update(field) {
    super.update(field);
    const before = this.groups.length;
    while (this.groups.length > field.records.length) {
      this.groups.pop().update([]);
      this.body.lastChild.remove();
    }
    field.records.forEach((record, rank) => {
      if (rank === this.groups.length) this.frame(rank);
      this.groups[rank].update(record.fields);
      this.body.children[rank].querySelector("summary > span").textContent = record.name ?? `N° ${rank + 1}`;
    });
    if (this.groups.length > before) this.focusIn(this.groups.at(-1).element);
  }
}

/** Values that stand for other chapters' inputs, as in a variant. Emptying one removes it. */
export class Pairs extends Block {
  constructor(field, newGroup) {
    super(field);
    this.groups = [newGroup()];
    this.body.append(this.groups[0].element);
    const add = async () => {
      const chosen = await pickInput(field.path);
      const path = chosen && [...field.path, chosen.key];
      if (chosen && !this.field.fields.some((other) => other.path.join(".") === path.join("."))) await this.grow(field.label, [{ op: "set", path, value: chosen.value }]);
    };
    this.tools.append(button("Ajouter une donnée", add, { icon: "plus", kind: "small" }));
  }

  update(field) {
    const before = this.field.fields.length;
    super.update(field);
    this.hint.textContent = field.fields.length ? "Videz une valeur pour la retirer." : field.help;
    this.groups[0].update(field.fields);
    if (field.fields.length > before) this.focusIn(this.groups[0].zones.usual.lastChild);
  }
}
