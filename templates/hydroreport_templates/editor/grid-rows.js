// The rows of one table: what the server last said, with this page's edits shown ahead of it.

import { api, onChange, state, toast } from "./core.js";

const sameRows = (one, other) => one.length === other.length && JSON.stringify(one) === JSON.stringify(other);
const filled = (row) => Object.fromEntries(Object.entries(row).filter(([, text]) => text?.trim()));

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
    Object.assign(this, { path, changed, columns: [], rows: [], errors: [], tokens: {}, failure: null, pending: 0, busy: false, upsets: 0, behind: null });
    this.stop = onChange(() => this.pending || (this.behind = this.load()));
  }

  destroy() {
    this.stop();
    this.changed = () => {};
    this.destroyed = true;
  }

  async load() {
    const ticket = (this.ticket = {});
    const isLatest = () => ticket === this.ticket && !this.pending && !this.destroyed;
    try {
      const table = await api.get("/api/tableau", { chemin: this.path });
      if (!isLatest()) return ticket === this.ticket ? undefined : this.behind;
      if (this.behind && !sameRows(table.rows, this.rows)) this.upsets += 1;
      Object.assign(this, table, { awaited: [], failure: null, behind: null, busy: false });
      this.index();
      this.addChapterErrors(isLatest);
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

  /** Send a write about the rows on screen, unless they turn out to be out of date. */
  async write(url, body, foresee = null) {
    if (this.behind) {
      const upsets = this.upsets;
      await this.behind;
      if (upsets !== this.upsets) return void toast("Le tableau vient de changer : vérifiez-le, puis recommencez.", { kind: "error" });
    }
    this.pending += 1;
    this.busy = true;
    foresee?.();
    try {
      return await api.post(url, { path: this.path, ...body });
    } finally {
      this.pending -= 1;
      if (!this.pending) {
        const loading = this.load();
        if (!foresee || state.failure) await (this.behind = loading);
      }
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
    return this.write("/api/tableau/modifier", { label, operations: sent }, () => {
      this.rows = operations.reduce(applied, [...this.rows]).filter((row) => Object.keys(row).length);
      const touched = new Set(operations.flatMap(({ row, values = {} }) => Object.keys(values).map((key) => `${row} ${key}`)));
      const shifted = operations.some(({ op }) => op !== "set");
      this.errors = shifted ? [] : this.errors.filter((error) => !touched.has(`${error.row} ${error.key}`));
      this.index();
      this.changed();
    });
  }
}
