// The layout of a form: the usual fields, those that links give, the options, and the folded rest.

import { h, icon, matches } from "./core.js";
import { Card, Pairs, Records, Rows } from "./form-cards.js";
import { Field } from "./form-field.js";

const BLOCKS = { table: Card, rows: Rows, records: Records, pairs: Pairs };
const key = (path) => JSON.stringify(path);
const isBlock = (field) => field.kind in BLOCKS && (field.kind !== "rows" || field.typed);
const rank = (field) => (["nom", "libelle"].includes(field.path.at(-1)) ? -1 : field.link ? 0 : isBlock(field) ? 3 : field.kind === "series" ? 2 : 1);

/** The fields of one table. Each stays where it first appeared, so that nothing moves under the user. */
class Group {
  constructor() {
    this.widgets = new Map();
    this.zones = { usual: h("div", { class: "entries" }), options: h("div", { class: "entries choices" }), derived: h("div", { class: "entries" }), rest: h("div", { class: "entries" }) };
    const fold = (zone, title) => h("details", { class: `fold ${zone}-fold` }, h("summary", null, icon("right"), title, h("span", { class: "badge" })), this.zones[zone]);
    this.folds = { derived: fold("derived", "Valeurs reprises des autres chapitres"), rest: fold("rest", "Autres données") };
    this.folds.derived.open = true;
    this.element = h("div", { class: "group" }, this.zones.usual, this.zones.options, this.folds.derived, this.folds.rest);
  }

  update(fields) {
    const wanted = new Set(fields.map((field) => key(field.path)));
    for (const [id, widget] of this.widgets) if (!wanted.has(id)) this.drop(id, widget);
    for (const field of fields.toSorted((a, b) => rank(a) - rank(b))) {
      let widget = this.widgets.get(key(field.path));
      if (widget?.field.kind !== field.kind) {
        const old = widget;
        widget = new (BLOCKS[field.kind] ?? Field)(field, () => new Group());
        const absent = field.optional && !field.typed && !field.derived;
        old?.element.after(widget.element);
        if (old) this.drop(key(field.path), old);
        else this.zones[absent ? "options" : field.usual ? "usual" : field.derived ? "derived" : "rest"].append(widget.element);
        this.widgets.set(key(field.path), widget);
      }
      widget.update(field);
    }
    for (const [zone, fold] of Object.entries(this.folds)) {
      const count = this.zones[zone].children.length;
      fold.hidden = !count;
      fold.firstChild.lastChild.textContent = count;
    }
  }

  drop(id, widget) {
    for (const inner of [widget, ...(widget.groups ?? []).flatMap((group) => group.all())]) inner.destroy?.();
    widget.element.remove();
    this.widgets.delete(id);
  }

  /** Its widgets, and those inside them. */
  all() {
    return [...this.widgets.values()].flatMap((widget) => [widget, ...(widget.groups ?? []).flatMap((group) => group.all())]);
  }

  /** Show only the fields that fit a search, folded or not. It tells whether there is one. */
  search(words, above = "") {
    let any = false;
    for (const widget of this.widgets.values()) {
      const inside = (widget.groups ?? []).map((group) => group.search(words, `${above} ${widget.text}`));
      const found = inside.includes(true) || matches(`${above} ${widget.text}`, words);
      widget.element.classList.toggle("unmatched", !found);
      any ||= found;
    }
    return any;
  }
}

function unfold(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

/** A whole form. */
export class Form {
  constructor() {
    this.group = new Group();
    this.nothing = h("p", { class: "empty", hidden: true }, "Aucune donnée de ce chapitre ne porte ce nom.");
    this.element = h("div", null, this.group.element, this.nothing);
    this.known = new Set();
    this.before = null;
  }

  /** The innermost widget that holds a path. */
  at(path) {
    const holding = this.group.all().filter((widget) => widget.field.path.every((part, depth) => part === path[depth]));
    return holding.at(-1);
  }

  /** Show these fields, each with its errors. It gives back the errors that belong to none. */
  update(fields, errors) {
    this.group.update(fields);
    const places = new Map(errors.map((error) => [error, error.stray ? undefined : this.at(error.path)]));
    for (const widget of this.group.all()) widget.showErrors(errors.filter((error) => places.get(error) === widget));
    const known = new Set(errors.map((error) => key(error.path)));
    for (const [error, widget] of places) if (widget && !this.known.has(key(error.path))) unfold(widget.element);
    this.known = known;
    return errors.filter((error) => !places.get(error));
  }

  search(words) {
    const folds = [...this.element.querySelectorAll("details")];
    this.before ??= folds.filter((fold) => fold.open);
    this.nothing.hidden = this.group.search(words) || !words;
    for (const fold of folds) fold.open = Boolean(words) || this.before.includes(fold);
    this.element.classList.toggle("searching", Boolean(words));
    if (!words) this.before = null;
  }

  /** Bring the field at a path into view, and put the caret in it. */
  reveal(path) {
    const widget = this.at(path);
    if (!widget) return;
    unfold(widget.element);
    widget.element.scrollIntoView({ block: widget instanceof Field ? "center" : "start" });
    widget.focus(path);
    widget.element.animate({ backgroundColor: ["#ffe9a8", "#ffe9a8", "transparent"] }, 1800);
  }

  destroy() {
    for (const widget of this.group.all()) widget.destroy?.();
  }
}
