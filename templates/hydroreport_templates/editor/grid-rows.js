// The rows of one table: what the server last said, with this page's edits shown ahead of it.

import { api, draftAt, keepDraft, onChange, route, toast } from "./core.js";

const sameRows = (one, other) => one.length === other.length && JSON.stringify(one) === JSON.stringify(other);
const filled = (row) => Object.fromEntries(Object.entries(row).filter(([, text]) => text?.trim()));

const MOST_TOLD = 12;

/** What some edits hold, in words: their typed cells, or else their labels. */
export function typedIn(edits) {
  const cells = ({ op, values = {}, rows }) => (op === "insert" ? rows : [values]).flatMap(Object.values).filter(Boolean);
  const texts = edits.flatMap(({ label, operations }) => (operations.some((step) => cells(step).length) ? operations.flatMap(cells) : label));
  return texts.slice(0, MOST_TOLD).join(" ; ") + (texts.length > MOST_TOLD ? "…" : "");
}

/** The rows as an operation of the server leaves them. */
function applied(rows, { op, row, to, values, rows: others }) {
  if (op === "set") rows[row] = filled({ ...rows[row], ...values });
  if (op === "move") rows.splice(to, 0, ...rows.splice(row, 1));
  if (op === "insert") return [...rows.slice(0, row), ...others.map(filled), ...rows.slice(row)];
  const gone = new Set(op === "delete" ? others : []);
  return gone.size ? rows.filter((_, index) => !gone.has(index)) : rows;
}

export class Rows {
  /** `changed()` is called whenever there is something new to draw. */
  constructor(path, changed) {
    Object.assign(this, { path, changed, columns: [], rows: [], errors: [], tokens: {}, failure: null, pending: 0, busy: false, upsets: 0, behind: null, screen: route().screen });
    // The server's fingerprint of the rows: the last that is `known`, and a promise of the one that our edits will leave.
    this.known = this.seen = "";
    this.stop = onChange(() => this.pending || (this.behind = this.load()));
  }

  destroy() {
    this.stop();
    this.changed = () => {};
    this.destroyed = true;
  }

  /** The edits that could not be saved. They stay on screen for as long as they fit the table. */
  get unsaved() {
    const draft = draftAt(this.path);
    return draft && { ...draft, fits: draft.seen === this.known };
  }

  load() {
    return (this.loading = this.read());
  }

  async read() {
    const ticket = (this.ticket = {});
    const isLatest = () => ticket === this.ticket && !this.pending && !this.destroyed;
    try {
      const table = await api.get("/api/tableau", { chemin: this.path });
      if (!isLatest()) return ticket === this.ticket ? undefined : this.loading;
      if (table.seen !== this.known && !sameRows(table.rows, this.rows)) this.upsets += 1;
      Object.assign(this, table, { awaited: [], known: table.seen, failure: null, behind: null, busy: false });
      this.index();
      if (this.unsaved?.fits) for (const { operations } of this.unsaved.edits) this.foresee(operations);
      else this.addChapterErrors(isLatest);
    } catch (error) {
      if (isLatest()) Object.assign(this, { failure: error, behind: null, busy: false });
    }
    this.changed();
  }

  /** Those come later, since the chapter must be computed. A cell's own mistake is the plainer. */
  async addChapterErrors(isLatest) {
    const answer = await api.get("/api/tableau/erreurs", { chemin: this.path }).catch(() => null);
    if (!answer || !isLatest() || answer.revision !== this.revision || this.errors.length) return;
    this.awaited = answer.awaited;
    this.errors = answer.errors.filter((error) => error.row !== null || (!this.awaited.length && (this.rows.length || this.source)));
    this.index();
    this.changed();
  }

  index() {
    this.byCell = new Map(this.errors.map((error) => [`${error.row} ${error.key}`, error]));
    this.wrongRows = new Set(this.errors.map((error) => error.row));
  }

  errorAt(row, key) {
    return this.byCell?.get(`${row} ${key}`);
  }

  /** Send a write about the rows on screen. The server refuses it if they turn out to be out of date. */
  write(url, body) {
    this.retry();
    const { path, seen } = this;
    return this.track(api.post(url, async () => ({ path, seen: await seen, ...body })), true);
  }

  /** Read the table again once the last write under way is over. */
  async track(writing, waits) {
    this.pending += 1;
    this.busy = true;
    try {
      return await writing;
    } finally {
      this.pending -= 1;
      if (!this.pending) this.load();
      if (!this.pending && waits) await (this.behind = this.loading);
    }
  }

  /** A text with its references as the study spells them, where the grid shows their labels. */
  spelt(text) {
    return Object.entries(this.tokens).reduce((whole, [token, key]) => whole.replaceAll(token, () => `@${key}`), text);
  }

  /** Make operations, as one step of the history. A row that they leave blank goes. */
  edit(label, operations) {
    const spelt = (row) => Object.fromEntries(Object.entries(row).map(([key, text]) => [key, this.spelt(text)]));
    const sent = operations.map((step) => (step.op === "set" ? { ...step, values: spelt(step.values) } : step.op === "insert" ? { ...step, rows: step.rows.map(spelt) } : step));
    this.retry();
    this.send({ label, operations, sent });
    this.foresee(operations);
    this.changed();
  }

  foresee(operations) {
    this.rows = operations.reduce(applied, [...this.rows]).filter((row) => Object.keys(row).length);
    const touched = new Set(operations.flatMap(({ row, values = {} }) => Object.keys(values).map((key) => `${row} ${key}`)));
    const shifted = operations.some(({ op }) => op !== "set");
    this.errors = shifted ? [] : this.errors.filter((error) => !touched.has(`${error.row} ${error.key}`));
    this.index();
  }

  /** An edit counts on those before it: if one fails, the next are kept behind it and not sent. */
  send(edit) {
    const { path, seen: before, revision } = this;
    let seen = null;
    const saving = api.post("/api/tableau/modifier", async () => ({ path, seen: (seen = await before), label: edit.label, operations: edit.sent }));
    this.seen = saving.then((answer) => (this.known = answer.seen));
    this.track(this.seen.catch((error) => {
      const draft = (seen === null && draftAt(path)) || { error, seen, revision, edits: [], screen: this.screen };
      keepDraft(path, { ...draft, edits: [...draft.edits, edit] });
      if (this.destroyed) toast(`« ${this.label} » n’a pas été enregistré (${typedIn([edit])}). ${error.message}`, { kind: "error" });
    }), false);
  }

  /** Send again what could not be saved. */
  retry() {
    const draft = this.unsaved;
    if (!draft?.fits || this.pending) return;
    keepDraft(this.path, null);
    this.seen = draft.seen;
    for (const edit of draft.edits) this.send(edit);
    this.changed();
  }

  giveUp() {
    keepDraft(this.path, null);
    return this.load();
  }
}
