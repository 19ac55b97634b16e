// The cells of a grid: the selection, the cell being typed, and what can be done to them.

import { count, dialog, h, pick, selection, toast } from "./core.js";
import { pickResult } from "./form-pickers.js";
import { View } from "./grid-view.js";

const FEWEST = 3; // columns of an empty table
const clamp = (value, last) => Math.max(0, Math.min(value, last));
const span = (first, last) => Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
const forClipboard = (text) => (/[\t\n"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

export class Cells {
  /** `host` has `moved()`, `refuse()` and `preview(held, place)`. */
  constructor(table, host) {
    Object.assign(this, { table, host, columns: [], unfolded: new Set(), typing: null });
    this.active = this.corner = { row: 0, column: 0 };
    // A row that was inserted and is still blank. It exists here alone, as long as it is the active one.
    this.draft = null;
    // The input always has the focus, so that dead keys and the clipboard work as in any field.
    this.input = h("input", { class: "grid-input", autocomplete: "off", spellcheck: "false" });
    this.view = new View(this, this.input);
  }

  get editable() {
    return this.table.editable;
  }

  get height() {
    return this.table.rows.length + (this.draft === null ? 0 : 1) + (this.editable ? 1 : 0);
  }

  get range() {
    const [top, bottom] = [this.active.row, this.corner.row].sort((a, b) => a - b);
    const [left, right] = [this.active.column, this.corner.column].sort((a, b) => a - b);
    return { top, bottom, left, right };
  }

  get column() {
    return this.columns[this.active.column];
  }

  /** The ranks of the selected rows that exist. */
  get chosen() {
    return this.draft === null ? span(this.range.top, Math.min(this.range.bottom, this.table.rows.length - 1)) : [];
  }

  get keys() {
    return this.columns.slice(this.range.left, this.range.right + 1).filter(({ kind }) => kind !== "rows").map(({ key }) => key);
  }

  rankOf(index) {
    return index === this.draft ? -1 : index - (this.draft !== null && index > this.draft ? 1 : 0);
  }

  rowAt = (index) => this.table.rows[this.rankOf(index)];
  errorAt = (index, key) => this.table.errorAt(this.rankOf(index), key);
  isWrong = (index) => this.table.wrongRows?.has(this.rankOf(index));

  /** Follow the table. An optional column that nothing fills stays folded, unless few are left. */
  refresh() {
    const { columns, rows, errors } = this.table;
    const key = this.column?.key;
    for (const column of columns) if (column.used || errors.some((error) => error.key === column.key)) this.unfolded.add(column.key);
    this.columns = columns.filter((column) => column.required || this.unfolded.has(column.key) || (columns.length <= 4 && !rows.length) || columns.length <= 2);
    const added = columns.filter((column) => !this.columns.includes(column)).slice(0, Math.max(0, FEWEST - this.columns.length));
    if (!rows.length || !this.columns.length) this.columns = columns.filter((column) => this.columns.includes(column) || added.includes(column));
    for (const column of this.columns) this.unfolded.add(column.key);
    const moved = this.columns.findIndex((column) => column.key === key);
    if (moved >= 0 && moved !== this.active.column) this.active = this.corner = { row: this.active.row, column: moved };
    if (this.draft > rows.length) this.draft = null;
    if (this.typing) this.followTypedRow();
    [this.active, this.corner] = [this.bounded(this.active), this.bounded(this.corner)];
    this.view.measure(rows);
    this.show();
  }

  /** After a change made elsewhere, what is being typed must not land in another row. */
  followTypedRow() {
    if (this.typing.upsets === this.table.upsets || !this.typing.row) return;
    const wanted = JSON.stringify(this.typing.row);
    const same = (row) => JSON.stringify(row) === wanted;
    const row = same(this.rowAt(this.active.row)) ? this.active.row : this.table.rows.findIndex(same);
    this.typing.upsets = this.table.upsets;
    if (row >= 0) return void (this.active = this.corner = { ...this.active, row });
    toast(`Cette ligne vient d’être modifiée ailleurs : « ${this.input.value} » n’a pas été enregistré.`, { kind: "error" });
    this.stopTyping();
  }

  bounded({ row, column }) {
    return { row: clamp(row, this.height - 1), column: clamp(column, this.columns.length - 1) };
  }

  show() {
    const { input, column } = this;
    input.classList.toggle("typing", Boolean(this.typing));
    input.readOnly = !this.editable || column?.kind === "rows";
    if (column) input.setAttribute("aria-label", `${this.table.label}, ligne ${this.active.row + 1}, ${column.label}`);
    if (!this.typing) {
      input.value = this.rowAt(this.active.row)?.[column?.key] ?? "";
      if (document.activeElement === input) input.select();
    }
    this.view.draw();
    this.host.moved();
  }

  focus() {
    this.input.focus({ preventScroll: true });
  }

  /** Make a cell the active one, or with `extend` the far corner of the selection. */
  select(cell, { extend = false, share = true, reveal = true } = {}) {
    if (this.draft !== null && cell.row !== this.draft) {
      cell = { ...cell, row: this.rankOf(cell.row) };
      this.draft = null;
    }
    this.corner = this.bounded(cell);
    if (!extend) this.active = this.corner;
    if (reveal) this.view.reveal(this.corner);
    this.show();
    const row = this.rowAt(this.active.row);
    if (share && row) selection.set({ path: [...this.table.path, this.active.row], id: row.nom ?? null });
  }

  selectBlock(first, last) {
    this.select(first, { reveal: false });
    this.select(last, { extend: true, reveal: false });
  }

  /** `inside` is for F2 and a double click, after which the arrows move in the text. */
  startTyping(inside) {
    this.typing ??= { inside, row: this.rowAt(this.active.row), upsets: this.table.upsets };
    this.corner = this.active;
    this.input.dataset.unsaved = "";
    this.view.reveal(this.active);
    this.show();
  }

  stopTyping() {
    this.typing = null;
    delete this.input.dataset.unsaved;
    this.input.dispatchEvent(new Event("change")); // Ctrl+Z is the study's again
    this.show();
  }

  commit() {
    if (!this.typing) return;
    const text = this.input.value;
    this.stopTyping();
    this.put(text);
  }

  put(text) {
    const [row, { key, label }] = [this.active.row, this.column];
    const known = this.rowAt(row);
    if (text.trim() === (known?.[key] ?? "")) return;
    this.draft = null;
    if (known) this.table.edit(`Modifier « ${label} », ligne ${row + 1}`, [{ op: "set", row, values: { [key]: text } }]);
    else this.table.edit("Ajouter une ligne", [{ op: "insert", row, rows: [{ [key]: text }] }]);
  }

  /** Enter the active cell in the way that suits its column. */
  async open() {
    const { kind, choices, label, required } = this.column;
    if (!this.allowed() || kind === "rows") return;
    if (!choices.length) {
      this.startTyping(true);
      return this.input.setSelectionRange(this.input.value.length, this.input.value.length);
    }
    const items = [...choices.map((value) => ({ label: value, value })), ...(required ? [] : [{ label: "Laisser vide", value: "" }])];
    await this.putPicked(pick({ title: label, items }), (item) => item.value);
  }

  /** Take the active cell from a result of the study. A file cannot refer to one. */
  async refer() {
    if (this.table.origin !== "inline") return toast("Un tableau lu dans un fichier ne peut pas reprendre un résultat.");
    const { key, label } = this.column;
    await this.putPicked(pickResult({ path: [...this.table.path, this.active.row, key], label }, false), (chosen) => `@${chosen.key}`);
  }

  /** Fill the active cell from a dialog, unless other rows have come under it meanwhile. */
  async putPicked(picking, textOf) {
    const { upsets } = this.table;
    const chosen = await picking;
    if (chosen && upsets === this.table.upsets) this.put(textOf(chosen));
    else if (chosen) toast("Le tableau vient de changer : vérifiez-le, puis recommencez.", { kind: "error" });
  }

  allowed() {
    if (!this.editable) this.host.refuse();
    return this.editable;
  }

  setChosen(label, rows, valueOf) {
    const values = Object.fromEntries(this.keys.map((key) => [key, valueOf(key)]));
    if (this.allowed() && rows.length) this.table.edit(label, rows.map((row) => ({ op: "set", row, values })));
  }

  clear() {
    this.setChosen("Effacer des cellules", this.chosen, () => "");
  }

  /** Copy the first selected row into the others; or, for a single one, the row above it. */
  fillDown() {
    const rows = this.chosen;
    const model = this.table.rows[rows.length > 1 ? rows.shift() : this.range.top - 1];
    if (model && !rows.length && this.allowed()) this.put(model[this.column.key] ?? "");
    else if (model) this.setChosen("Recopier vers le bas", rows, (key) => model[key] ?? "");
  }

  insertRow() {
    if (!this.allowed() || this.draft !== null) return;
    const row = this.range.top;
    if (row < this.table.rows.length) this.draft = row;
    this.select({ row, column: 0 });
  }

  deleteRows() {
    const rows = this.chosen;
    if (!this.allowed()) return;
    this.draft = null;
    if (rows.length) this.table.edit(`Supprimer ${count(rows.length, "ligne")}`, [{ op: "delete", rows }]);
    this.select({ row: this.range.top, column: this.active.column });
  }

  /** A block moves by one row when its neighbour moves to its other side. */
  moveRows(step) {
    const rows = this.chosen;
    const [row, to] = step < 0 ? [rows[0] - 1, rows.at(-1)] : [rows.at(-1) + 1, rows[0]];
    if (!this.allowed() || !this.table.rows[row]) return;
    const [active, corner] = [this.active, this.corner].map((cell) => ({ ...cell, row: Math.min(cell.row, rows.at(-1)) + step }));
    this.table.edit(`Déplacer ${count(rows.length, "ligne")}`, [{ op: "move", row, to }]);
    this.select(active);
    this.select(corner, { extend: true });
  }

  /** The selection as a spreadsheet takes it. */
  copied(headings = false) {
    const columns = this.columns.slice(this.range.left, this.range.right + 1);
    const lines = this.chosen.map((row) => columns.map(({ key }) => this.table.rows[row][key] ?? ""));
    if (headings) lines.unshift(columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label)));
    return lines.map((cells) => `${cells.map(forClipboard).join("\t")}\r\n`).join("");
  }

  async paste(text) {
    if (!text || !this.allowed()) return;
    const { top, left } = this.range;
    const single = text.replace(/\r?\n$/, "");
    if (!/[\t\n"]/.test(single) && this.chosen.length) return this.setChosen("Coller dans un tableau", this.chosen, () => single);
    const place = { row: top, insert: this.draft !== null };
    const keys = this.columns.slice(left).map(({ key }) => key);
    this.draft = null;
    const answer = await this.table.write("/api/import/coller", { text: this.table.spelt(text), keys, ...place });
    if (answer?.token) return this.host.preview(answer, place);
    if (!answer) return;
    const columns = this.columns.flatMap(({ key }, index) => (answer.keys.includes(key) ? [index] : []));
    this.selectBlock({ row: top, column: columns[0] ?? 0 }, { row: top + answer.rows - 1, column: columns.at(-1) ?? 0 });
    toast(`${count(answer.rows, "ligne")} ${answer.rows > 1 ? "collées" : "collée"}.`);
    if (answer.left) await this.offerToDrop(answer.rows, answer.left);
  }

  /** A shorter table pasted over a whole one would end with the old one's rows. */
  async offerToDrop(pasted, left) {
    const { upsets } = this.table;
    const body = `Sous les ${pasted} lignes collées, il reste ${count(left, "ligne")} de l’ancien tableau.`;
    const actions = [{ label: "Garder" }, { label: "Supprimer", kind: "primary", value: true }];
    if (!(await dialog({ title: "Supprimer la fin de l’ancien tableau ?", body, actions })) || upsets !== this.table.upsets) return;
    this.table.edit(`Supprimer ${count(left, "ligne")}`, [{ op: "delete", rows: span(pasted, pasted + left - 1) }]);
  }

  /** Go to the next cell, after the active one, that `wanted(row, key)` picks. */
  seek(wanted) {
    this.draft = null;
    const [width, total] = [this.columns.length, this.table.rows.length * this.columns.length];
    for (let step = 1; step <= total; step++) {
      const place = (this.active.row * width + this.active.column + step) % total;
      const cell = { row: Math.floor(place / width), column: place % width };
      if (wanted(cell.row, this.columns[cell.column].key, cell.column)) {
        this.select(cell);
        return true;
      }
    }
    return false;
  }
}
