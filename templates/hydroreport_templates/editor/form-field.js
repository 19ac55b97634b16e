// One field of a form: its label, its control, where its value comes from, and its saving.

import { api, button, draftAt, fill, h, icon, keepDraft, link, sentence, state, toast } from "./core.js";
import { controlFor } from "./form-controls.js";

let count = 0;

/** A link to the place that a value comes from. */
function originLink({ works, label, path }, rank, all) {
  const last = all[rank + 1]?.works !== works;
  return h("a", { href: link("chapitre", { path }) }, label ? label + (last ? ` (${works})` : "") : works);
}

const listed = (nodes) => nodes.flatMap((node, rank) => (rank ? [rank < nodes.length - 1 ? ", " : " et ", node] : [node]));

/** Where the value of a field comes from, if it is not simply what is typed. */
export function provenance({ derived, origins = [], worth }) {
  const from = listed(origins.map(originLink));
  if (derived) return [icon("link"), h("span", null, from.length ? ["D’après ", from] : "Déduit du reste de l’étude")];
  if (from.length) return [icon("link"), h("span", null, worth ? `${worth}, d’après ` : "D’après ", from)];
  return worth ? h("span", null, `Soit ${worth}`) : null;
}

/** Replace the children of a node only if they would differ, so as to keep the focus in it. */
export function refill(node, look, ...children) {
  const text = JSON.stringify(look);
  if (node.dataset.look !== text) fill(node, ...children);
  node.dataset.look = text;
}

export const mistakeLines = (errors) => errors.map((error) => h("p", { class: error.missing ? "missing" : "mistake" }, error.item && `${error.item} : `, sentence(error.cause), " ", error.fix));

export class Field {
  constructor(field) {
    this.field = field;
    this.id = `field-${++count}`;
    this.keys = {};
    /** Whether what is on screen is the user's and not yet the study's; then nothing replaces it. */
    this.editing = false;
    this.pending = 0;
    this.queue = Promise.resolve();
    this.control = controlFor(this);
    this.label = h("label", { for: this.id, id: `${this.id}-label` });
    this.hint = h("small", { class: "hint", id: `${this.id}-hint` });
    this.origin = h("div", { class: "origin" });
    this.mistakes = h("div", { role: "alert" });
    this.failure = h("div", { role: "alert" });
    this.element = h("div", { class: `entry ${field.kind}-entry`, dataset: { path: field.path.join("/") } },
      h("div", { class: "entry-label" }, this.label, this.hint),
      h("div", { class: "entry-control" }, this.control.element),
      h("div", { class: "entry-notes", id: `${this.id}-notes` }, this.origin, this.mistakes, this.failure));
  }

  /** The attributes that tie a control to its label and its notes. */
  get described() {
    return { id: this.id, "aria-describedby": `${this.id}-hint ${this.id}-notes`, autocomplete: "off", spellcheck: "false" };
  }

  get text() {
    return `${this.field.label} ${this.field.help} ${this.field.path.at(-1)}`.replaceAll("_", " ");
  }

  update(field) {
    Object.assign(this, { field, drawn: state.revision });
    Object.assign(this.keys, field.keys);
    const { label, required, help, range, unit, kind } = field;
    refill(this.label, [label, required], label, required && h("span", { class: "required", title: "Donnée obligatoire", "aria-hidden": true }, " *"));
    const withUnit = (text) => (unit && /\d$/.test(text) ? `${text}${unit === "°" ? "" : "\u00a0"}${unit === "an" && !/(^|\s)[01]$/.test(text) ? "ans" : unit}` : text);
    const usual = field.default && field.default.length < 30 && (field.typed || field.derived) && `par défaut : ${withUnit(field.default)}`;
    const several = field.list && kind !== "series" && kind !== "several" && "séparez les valeurs par « ; »";
    this.hint.textContent = [help, range ? withUnit(range) : kind === "series" && unit && `en ${unit}`, usual, several].filter(Boolean).join(" · ");
    refill(this.origin, [field.derived, field.origins, field.worth], provenance(field));
    this.element.classList.toggle("derived", Boolean(field.derived));
    if (this.editing || this.pending || this.failed) return;
    if (!this.picking) Object.assign(this, { was: field.was, seen: state.revision });
    const draft = draftAt(field.path);
    this.control.show(draft ? { ...field, text: draft.entry.text ?? draft.entry.texts.join(" ; "), items: draft.entry.texts } : field);
    if (!draft) return;
    Object.assign(this, { keys: draft.keys, was: draft.was, seen: draft.revision });
    this.fail(draft.error, draft.entry);
  }

  showErrors(errors) {
    const depth = this.field.path.length;
    const placed = errors.map((error) => {
      const rank = error.path[depth];
      const item = rank === undefined ? null : (this.field.heads?.[rank] ?? `Valeur ${rank + 1}`);
      return { ...error, rank, item, missing: this.field.typed ? !item && this.field.items?.includes("") : !this.field.derived };
    });
    refill(this.mistakes, placed, mistakeLines(placed));
    this.control.mark(placed);
  }

  focus(path) {
    this.control.focus(path[this.field.path.length]);
  }

  /** Save `entry`, a {text} or {texts}. If that fails, it stays on screen until the user decides. */
  save(entry) {
    this.editing = false;
    this.pending += 1;
    const send = async () => {
      try {
        this.was = (await api.post("/api/saisir", { path: this.field.path, keys: this.keys, was: this.was, seen: this.seen, ...entry })).value;
        this.fail(null);
      } catch (error) {
        this.fail(error, entry);
        if (!this.element.isConnected) toast(`« ${this.field.label} » n’a pas été enregistré (${entry.text ?? entry.texts.join(" ; ")}). ${error.message}`, { kind: "error" });
      }
      this.pending -= 1;
    };
    // The first write is queued at once, so that an undo typed just after comes second.
    this.queue = this.pending > 1 ? this.queue.then(send) : send();
  }

  fail(error, entry) {
    this.failed = Boolean(error);
    keepDraft(this.field.path, error && { error, entry, keys: this.keys, was: this.was, revision: this.seen });
    const retry = () => {
      Object.assign(this, { was: this.field.was, seen: this.drawn });
      this.control.focus();
      this.save(entry);
    };
    const drop = () => {
      this.control.focus();
      this.revert();
    };
    fill(this.failure, error && h("div", { class: "notice warning" }, icon("warning"), h("div", { class: "stack grow" },
      h("p", null, h("strong", null, "Non enregistré. "), error.message),
      h("div", { class: "row" }, button("Enregistrer ma saisie", retry, { kind: "small" }), button("Y renoncer", drop, { kind: "small quiet" })))));
  }

  /** Go back to what the study holds. */
  revert() {
    this.editing = false;
    this.fail(null);
    this.update(this.field);
  }
}
