// The toolbar of a text: it writes the Markdown, so that its author need not know it.

import { api, button, dialog, fold, h, pick, toast } from "./core.js";
import { chooseFile } from "./import.js";
import { learn, shown } from "./text-tokens.js";

const PICTURE = /\.(png|jpe?g|svg)$/i;
const MARKER = /^(#{1,6} +|[-*] +|\d+[.)] +)/;
const SYMBOLS = [
  ["Fraction", "\\frac{a}{b}"], ["Racine", "\\sqrt{x}"], ["Puissance", "x^{2}"], ["Indice", "x_{i}"], ["×", "\\times "], ["≤", "\\le "],
  ["Δ", "\\Delta "], ["λ", "\\lambda "], ["π", "\\pi "], ["ρ", "\\rho "], ["η", "\\eta "], ["Σ", "\\sum "],
];
const field = (label, control, hint) => h("label", { class: "field" }, h("span", null, label), control, hint && h("span", { class: "hint" }, hint));

export class Tools {
  constructor(area) {
    this.area = area;
  }

  get selected() {
    return this.area.value.slice(this.area.selectionStart, this.area.selectionEnd);
  }

  get around() {
    return [this.area.value.slice(0, this.area.selectionStart), this.area.value.slice(this.area.selectionEnd)];
  }

  /** Type over the selection. Unlike setting the value, this keeps the field's own undo. */
  type(text, [from, to] = [text.length, text.length]) {
    const { area } = this;
    const start = area.selectionStart;
    area.focus();
    if (!document.execCommand("insertText", false, text)) {
      area.setRangeText(text);
      area.dispatchEvent(new Event("input", { bubbles: true }));
    }
    area.setSelectionRange(start + from, start + to);
  }

  /** Put signs around the selection, or take them off. */
  wrap(sign, example, closing = sign) {
    const { area } = this;
    const spaces = this.selected.match(/^(\s*)[^]*?(\s*)$/);
    if (this.selected.trim()) area.setSelectionRange(area.selectionStart + spaces[1].length, area.selectionEnd - spaces[2].length);
    const [[before, after], inside] = [this.around, this.selected];
    const isBoldOnly = sign === "*" && /(?<!\*)\*\*$/.test(before);
    if (inside && before.endsWith(sign) && after.startsWith(closing) && !isBoldOnly) {
      area.setSelectionRange(area.selectionStart - sign.length, area.selectionEnd + closing.length);
      return this.type(inside, [0, inside.length]);
    }
    const words = inside || example;
    this.type(sign + words + closing, [sign.length, sign.length + words.length]);
  }

  /** Start each selected line with a marker, in place of the one that it has. */
  mark(marker, example) {
    const { area } = this;
    const [before, after] = this.around;
    area.setSelectionRange(before.lastIndexOf("\n") + 1, area.selectionEnd + after.split("\n")[0].length);
    const lines = (this.selected.trim() || example).split(/\n+/);
    const isOn = lines.every((line, index) => line.startsWith(marker(index)));
    const text = lines.map((line, index) => (isOn ? "" : marker(index)) + line.replace(MARKER, "")).join("\n");
    // A label lets a cross-reference lead to the section.
    const label = marker(0).startsWith("#") && !isOn && lines.length === 1 && !/\{[#-]/.test(text) ? ` {#${this.label(text === marker(0) + example ? "section" : text)}}` : "";
    this.block(text + label, this.selected.trim() ? [text.length, text.length] : [marker(0).length, text.length]);
  }

  /** Type a paragraph of its own. */
  block(text, [from, to] = [text.length, text.length]) {
    const [before, after] = this.around;
    const lead = before.trim() ? "\n".repeat(Math.max(0, 2 - before.match(/\n*$/)[0].length)) : "";
    const tail = after.trim() ? "\n".repeat(Math.max(0, 2 - after.match(/^\n*/)[0].length)) : "";
    this.type(lead + text + tail, [lead.length + from, lead.length + to]);
  }

  /** Type a paragraph under the one that holds the caret. */
  below(text, selection) {
    const end = this.area.selectionEnd + this.around[1].split("\n")[0].length;
    this.area.setSelectionRange(end, end);
    this.block(`${text}\n`, selection);
  }

  /** A name for a label that this text does not have yet. */
  label(words) {
    const stem = (fold(words).match(/[a-z0-9]{3,}/g) ?? ["n"]).slice(0, 3).join("-");
    const isTaken = (name) => new RegExp(`#(\\w+:)?${name}[ }]`).test(this.area.value);
    let [name, number] = [stem, 1];
    while (isTaken(name)) name = `${stem}-${++number}`;
    return name;
  }

  /** Wait for a dialog, then put the caret back: the browser loses it meanwhile. */
  async returning(open) {
    const { selectionStart, selectionEnd } = this.area;
    const answer = await open();
    this.area.focus();
    this.area.setSelectionRange(selectionStart, selectionEnd);
    return answer;
  }

  ask(title, body) {
    return this.returning(() => dialog({ title, body, actions: [{ label: "Annuler" }, { label: "Insérer", kind: "primary", value: true }] }));
  }

  async quote(title, url, placeholder) {
    const items = await api.settled().then(() => api.get(url));
    const item = await this.returning(() => pick({ title, items, placeholder }));
    if (!item) return;
    const [before, after] = this.around;
    this.type((/[^\s('’«*|]$/.test(before) ? " " : "") + learn(item.code, item.token) + (/^[\p{L}\d]/u.test(after) ? " " : ""));
  }

  async picture(file) {
    const stored = await api.post("/api/textes/image", file, { nom: file.name });
    const caption = h("input", { class: "input", required: true, autofocus: true });
    const width = h("select", { class: "input" }, [["Petite", 40], ["Moyenne", 70], ["Toute la largeur", 100]].map(([name, share]) => h("option", { value: share, selected: share === 70 }, name)));
    const image = h("img", { class: "text-picture", src: api.url("/api/fichier", { nom: stored.file }), alt: "" });
    if (!(await this.ask("Insérer une image", [image, field("Légende", caption), field("Taille", width)]))) return;
    this.below(`![${caption.value.replace(/[[\]]/g, "\\$&")}](${stored.file}){#fig:${this.label(caption.value)} largeur=${width.value}%}`);
  }

  /** A dropped file: a picture, or a text, which may come from Word. */
  async take(file) {
    if (PICTURE.test(file.name) || file.type.startsWith("image/")) return this.picture(file);
    const { text, notes } = await api.post("/api/textes/reprendre", file, { nom: file.name });
    this.below(shown(text.trim()));
    if (notes.length) await this.returning(() => dialog({ title: "Ce qui n’a pas été repris", body: notes.map((note) => h("p", null, note)) }));
  }

  async table(pasted = "") {
    const caption = h("input", { class: "input", required: true });
    const cells = h("textarea", { class: "input", rows: 5, value: pasted, wrap: "off" });
    const body = [field("Titre du tableau", caption), field("Cellules", cells, "Collez-les depuis Excel, avec leurs titres, ou laissez vide pour un tableau à remplir.")];
    if (!(await this.ask("Insérer un tableau", body))) return;
    const text = cells.value.replace(/(?<=^|[\t\n])"((?:[^"]|"")*\n(?:[^"]|"")*)"/g, (_, cell) => cell.replace(/\s+/g, " "));
    const rows = (text.trim() ? text : "Titre\tTitre\n…\t…\n…\t…").split("\n").filter((line) => line.trim()).map((line) => line.split("\t"));
    const columns = Array.from({ length: Math.max(...rows.map((row) => row.length)) }, (_, index) => rows.map((row) => (row[index] ?? "").trim().replaceAll("|", "\\|")));
    const isNumeric = (column) => column.length > 1 && column.slice(1).every((cell) => /^[-−\d\s.,%]*$/.test(cell));
    const [head, ...lines] = rows.map((_, index) => `| ${columns.map((column) => column[index]).join(" | ")} |`);
    const rule = `|${columns.map((column) => (isNumeric(column) ? "--:" : "---")).join("|")}|`;
    this.below([`Tableau : ${caption.value} {#tab:${this.label(caption.value)}}`, "", head, rule, ...lines].join("\n"));
  }

  async formula() {
    const input = h("input", { class: "input", required: true, value: this.selected, placeholder: "Q = V \\times S" });
    const add = (code) => {
      input.setRangeText(code, input.selectionStart, input.selectionEnd, "end");
      input.focus();
    };
    const apart = h("input", { type: "checkbox", checked: true });
    const body = [field("Formule", input), h("div", { class: "toolbar" }, SYMBOLS.map(([name, code]) => button(name, () => add(code), { kind: "small" }))), h("label", { class: "row" }, apart, "Seule sur sa ligne, avec un numéro")];
    if (!(await this.ask("Insérer une formule", body))) return;
    if (apart.checked) this.below(`$$ ${input.value.trim()} $$ {#eq:${this.label("formule")}}`);
    else this.type(`$${input.value.trim()}$`);
  }

  /** Ctrl+G and Ctrl+I, as in Word; a pasted picture or block of cells. */
  listen() {
    this.area.addEventListener("keydown", (event) => {
      const sign = (event.ctrlKey || event.metaKey) && !event.altKey && { b: "**", g: "**", i: "*" }[event.key.toLowerCase()];
      if (!sign) return;
      event.preventDefault();
      this.wrap(sign, "texte");
    });
    this.area.addEventListener("paste", (event) => {
      const [text, [file]] = [event.clipboardData.getData("text/plain"), event.clipboardData.files];
      const isTable = /^(.*\t.*\r?\n){2,}$/.test(text) && /<table/i.test(event.clipboardData.getData("text/html"));
      if (!isTable && (text || !file)) return;
      event.preventDefault();
      if (isTable) this.table(text);
      else this.take(file);
    });
  }

  /** The toolbar. `flush()` saves the text, so that the lists know its own labels. */
  bar(flush) {
    const glyph = (text, label, run, name = "") => h("button", { type: "button", class: `button quiet small square text-glyph ${name}`, title: label, "aria-label": label, onclick: run }, text);
    const small = (label, name, run) => button(label, run, { icon: name, kind: "quiet small square" });
    const quoting = (label, name, ...list) => button(label, () => flush().then(() => this.quote(...list)), { icon: name, kind: "small" });
    const onmousedown = (event) => event.target.closest("button") && event.preventDefault(); // the selection stays in sight
    return h("div", { class: "text-tools", role: "toolbar", "aria-label": "Mise en forme", onmousedown },
      h("div", { class: "row" },
        glyph("T1", "Titre de section", () => this.mark(() => "## ", "Titre de la section")),
        glyph("T2", "Titre de sous-section", () => this.mark(() => "### ", "Titre de la sous-section")),
        h("span", { class: "separator" }),
        glyph("G", "Gras (Ctrl+G)", () => this.wrap("**", "texte"), "bold"),
        glyph("I", "Italique (Ctrl+I)", () => this.wrap("*", "texte"), "italic"),
        glyph("x²", "Exposant", () => this.wrap("^", "2")),
        glyph("x₂", "Indice", () => this.wrap("~", "2")),
        h("span", { class: "separator" }),
        small("Liste à puces", "list", () => this.mark(() => "- ", "élément")),
        glyph("1.", "Liste numérotée", () => this.mark((index) => `${index + 1}. `, "élément")),
        h("span", { class: "separator" }),
        small("Image", "image", () => chooseFile((file) => this.picture(file), ".png,.jpg,.jpeg,.svg")),
        small("Tableau", "table", () => this.table()),
        glyph("∑", "Formule", () => this.formula()),
        small("Note de bas de page", "footnote", () => this.wrap("^[", "Texte de la note.", "]")),
        small("Reprendre un fichier Word", "upload", () => chooseFile((file) => this.take(file).then(() => toast("Le texte est repris.")), ".docx,.md,.txt"))),
      h("div", { class: "row text-quoting" },
        h("span", { class: "muted small" }, "Insérer"),
        quoting("Résultat", "chart", "Insérer un résultat", "/api/textes/resultats", "Débit, population, coût…"),
        quoting("Citation", "book", "Citer un ouvrage", "/api/textes/citations", "Auteur, titre, année…"),
        quoting("Renvoi", "link", "Insérer un renvoi", "/api/textes/renvois", "Figure, tableau, chapitre, équation…")));
  }
}
