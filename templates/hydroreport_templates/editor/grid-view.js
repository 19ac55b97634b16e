// Draws a grid. Only the rows in sight exist, so that its length costs nothing.

import { fill, h, icon } from "./core.js";

const ROW = 28; // pixels, as in grid.css
const CLEARANCE = 72; // room for the status line, or for a bar over the form
const SPARE_ROWS = 6;
const LETTER = 7.4;
const SAMPLE = 200;

function naturalWidth({ key, label, unit, kind }, rows) {
  const longest = Math.max(0, ...[...rows.slice(0, SAMPLE), ...rows.slice(-SAMPLE)].map((row) => row[key]?.length ?? 0));
  const heading = Math.max((label.length + unit.length + 3) / 2 + 1, ...label.split(" ").map((word) => word.length + 1));
  const least = kind === "text" && !longest ? 12 : 7;
  return Math.round(Math.max(least, Math.min(heading, 20), Math.min(longest + (kind === "choice" ? 2 : 0), 34)) * LETTER + 18);
}

export class View {
  /** `grid` gives `columns`, `height`, `rowAt(index)`, `errorAt(index, key)`, `range` and `active`. */
  constructor(grid, input) {
    Object.assign(this, { grid, input, widths: [], natural: [] });
    this.head = h("div", { class: "grid-head", role: "row", "aria-rowindex": 1 });
    this.rows = h("div", { class: "grid-rows", role: "rowgroup" });
    this.body = h("div", { class: "grid-body" }, this.rows, input);
    this.element = h("div", { class: "grid-scroll", role: "grid", tabindex: -1, "aria-multiselectable": true, onscroll: () => this.drawRows() }, this.head, this.body);
    this.observer = new ResizeObserver(() => requestAnimationFrame(() => this.draw()));
    this.observer.observe(this.element);
  }

  get page() {
    return Math.max(1, Math.floor((this.element.clientHeight - this.head.offsetHeight) / ROW) - 1);
  }

  /** Widths follow the content, which is only measured when the table is read again. */
  measure(rows) {
    this.natural = this.grid.columns.map((column) => naturalWidth(column, rows));
  }

  draw() {
    const { columns, height } = this.grid;
    this.margin = Math.max(34, String(height).length * 8 + 14);
    const room = this.element.clientWidth - this.margin;
    const scale = room / this.natural.reduce((sum, width) => sum + width, 0);
    this.widths = this.natural.map((width) => Math.floor(width * (scale > 0.88 ? Math.min(scale, 3) : 1)));
    const left = room - this.widths.reduce((sum, width) => sum + width, 0);
    if (left > 0 && left <= columns.length) this.widths[columns.length - 1] += left;
    this.element.style.setProperty("--columns", [this.margin, ...this.widths].map((width) => `${width}px`).join(" "));
    this.element.setAttribute("aria-rowcount", height + 1);
    this.body.style.height = `${height * ROW}px`;
    this.drawRows();
    fill(this.head, h("div", { class: "grid-rank", role: "columnheader", title: "Tout sélectionner" }), columns.map((column, index) => this.heading(column, index)));
  }

  heading({ label, unit, description, kind }, index) {
    const { left, right } = this.grid.range;
    const classes = `${kind === "number" ? "figure" : ""} ${index >= left && index <= right ? "within" : ""}`;
    return h("div", { role: "columnheader", class: classes, title: description }, h("span", null, label, unit && [" ", h("span", { class: "grid-unit" }, `(${unit})`)]));
  }

  drawRows() {
    const { height, active } = this.grid;
    const first = Math.max(0, Math.floor(this.element.scrollTop / ROW) - SPARE_ROWS);
    const last = Math.min(height, first + Math.ceil(Math.max(this.element.clientHeight, 400) / ROW) + 2 * SPARE_ROWS);
    this.rows.style.translate = `0 ${first * ROW}px`;
    fill(this.rows, Array.from({ length: Math.max(0, last - first) }, (_, index) => this.row(first + index)));
    Object.assign(this.input.style, { top: `${active.row * ROW}px`, left: `${this.leftOf(active.column)}px`, width: `${this.widths[active.column] ?? 0}px` });
  }

  row(index) {
    const { columns, range, active } = this.grid;
    const row = this.grid.rowAt(index);
    const within = index >= range.top && index <= range.bottom;
    const isEnd = !row && index === this.grid.height - 1;
    const cell = ({ key, kind, default: usual }, rank) => {
      const [text, error] = [row?.[key] ?? "", this.grid.errorAt(index, key)];
      const isActive = index === active.row && rank === active.column;
      const invite = isEnd && !rank && "Ajouter…";
      const classes = [kind === "number" && !invite && "figure", isActive && "active", !text && "blank", kind === "rows" && "nested"];
      const props = { role: "gridcell", class: classes.filter(Boolean).join(" "), "aria-selected": within && rank >= range.left && rank <= range.right };
      return h("div", { ...props, "aria-invalid": error && true, title: error?.cause ?? (text.length > 20 ? text : null) },
        text || invite || (row && (kind === "rows" ? "Ouvrir…" : usual)),
        isActive && ["choice", "boolean"].includes(kind) && this.grid.editable && icon("down"));
    };
    const wrong = this.grid.isWrong(index) ? "wrong" : "";
    return h("div", { class: "grid-row", role: "row", "aria-rowindex": index + 2 },
      h("div", { class: `grid-rank ${within ? "within" : ""} ${wrong}`, role: "rowheader" }, isEnd ? icon("plus") : String(index + 1)),
      columns.map(cell));
  }

  leftOf(column) {
    return this.widths.slice(0, column).reduce((sum, width) => sum + width, this.margin);
  }

  /** The cell under a pointer. Its row is −1 in the headings, and its column −1 among the numbers. */
  cellAt({ clientX, clientY }) {
    const [frame, body] = [this.element, this.body].map((node) => node.getBoundingClientRect());
    const x = clientX - frame.left + this.element.scrollLeft;
    const column = this.widths.findLastIndex((_, index) => x >= this.leftOf(index));
    return {
      row: Math.floor((clientY - body.top) / ROW),
      column: Math.max(0, column),
      inHead: clientY < frame.top + this.head.offsetHeight,
      inMargin: clientX < frame.left + this.margin,
      onScrollbar: clientX > frame.left + this.element.clientWidth || clientY > frame.top + this.element.clientHeight,
      nearEnd: this.leftOf(column + 1) - x < 24,
    };
  }

  /** What scrolls around the grid. The status line sticks to its edge, past its padding. */
  findHolder() {
    let holder = this.element.parentElement;
    while (holder && !(holder.scrollHeight > holder.clientHeight && /auto|scroll/.test(getComputedStyle(holder).overflowY))) holder = holder.parentElement;
    if (holder) this.element.parentElement.style.setProperty("--edge", `-${getComputedStyle(holder).paddingBottom}`);
    return holder;
  }

  /** Scroll the form that holds the grid, until the active cell is clear of its edges. */
  revealInPage() {
    const holder = this.findHolder();
    if (!holder || this.element.closest(":popover-open")) return;
    const [cell, frame] = [this.input, holder].map((node) => node.getBoundingClientRect());
    holder.scrollTop += Math.max(0, cell.bottom + CLEARANCE - frame.bottom) - Math.max(0, frame.top + CLEARANCE - cell.top);
  }

  reveal({ row, column }) {
    const box = this.element;
    const within = (value, low, high) => Math.min(Math.max(value, low), high);
    box.scrollTop = within(box.scrollTop, (row + 1) * ROW + this.head.offsetHeight - box.clientHeight, row * ROW);
    box.scrollLeft = within(box.scrollLeft, this.leftOf(column + 1) - box.clientWidth, this.leftOf(column) - this.margin);
  }
}
