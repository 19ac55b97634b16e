// A list of rows, wherever the study keeps it, as a spreadsheet.

import { button, count, dialog, fill, fold, h, icon, notice, selection, sentence, stylesheet, toast } from "./core.js";
import { Cells } from "./grid-cells.js";
import { SHORTCUTS, listen } from "./grid-keys.js";
import { Rows, typedIn } from "./grid-rows.js";
import { chooseFile, importFile, onDrop, previewImport } from "./import.js";

const SEARCH_FROM = 30; // rows
const ORIGINS = {
  file: (source) => `Ces lignes sont lues dans « ${source} », que l’éditeur ne modifie pas.`,
  layer: (source) => `Ces lignes sont lues dans la couche « ${source} ».`,
  reference: (source) => `Ces lignes sont reprises de « ${source} ».`,
  derived: () => "Ces lignes ne sont pas saisies : elles sont déduites du reste de l’étude.",
};

/** `params`: the `path` of the rows, and `fill` to take the container's height. */
export function mount(container, params) {
  const { path } = params;
  const table = new Rows(path, refresh);
  const cells = new Cells(table, { moved, refuse, preview });
  const tool = (label, name, run) => button(label, () => { cells.focus(); run(); }, { icon: name, kind: "quiet small square" });
  const rowTools = [
    tool("Insérer une ligne (Ctrl+Entrée)", "plus", () => cells.insertRow()),
    tool("Supprimer les lignes choisies (Ctrl+Suppr)", "trash", () => cells.deleteRows()),
    tool("Monter les lignes choisies (Alt + ↑)", "up", () => cells.moveRows(-1)),
    tool("Descendre les lignes choisies (Alt + ↓)", "down", () => cells.moveRows(1)),
    tool("Recopier vers le bas (Ctrl+D)", "fill-down", () => cells.fillDown()),
  ];
  const search = h("input", { class: "input grid-search", type: "search", placeholder: "Chercher", "aria-label": "Chercher dans le tableau", onkeydown: find });
  const unfold = button("Colonnes", chooseColumns, { icon: "table", kind: "quiet small" });
  const importer = button("Importer…", () => chooseFile(open), { icon: "upload", kind: "quiet small", title: "Lire un fichier CSV, un classeur ou une couche" });
  const enlarge = tool("Agrandir le tableau", "fit", () => setLarge(!root.classList.contains("large")));
  const title = h("h2", { class: "grid-title" });
  const notes = h("div", { class: "grid-notes" });
  const [message, tally] = [h("span", { class: "grow", role: "status" }), h("span", { class: "grid-tally" })];
  const wrong = h("button", { type: "button", class: "badge error", title: "Aller à l’erreur suivante (F8)", onclick: nextError });
  const root = h("div", { class: `grid ${params.fill ? "fill" : ""}`, "aria-busy": true },
    h("div", { class: "grid-tools" }, title, rowTools, h("span", { class: "grow" }), search, unfold,
      importer,
      enlarge, button("Aide et autres commandes du tableau", more, { icon: "more", kind: "quiet small square" })),
    notes, cells.view.element, h("div", { class: "grid-status" }, message, wrong, tally));

  function refresh() {
    root.setAttribute("aria-busy", table.busy);
    title.textContent = table.label ?? "";
    cells.view.element.setAttribute("aria-label", table.label ?? "Tableau");
    cells.view.element.hidden = !table.columns.length || (!table.editable && !table.rows.length);
    for (const control of rowTools) control.hidden = !table.editable;
    search.hidden = table.rows.length < SEARCH_FROM;
    const located = table.errors.filter((error) => error.row !== null);
    wrong.hidden = !located.length;
    fill(wrong, icon("error"), count(located.length, "erreur"));
    fill(tally, count(table.rows.length, "ligne"), table.origin === "csv" && ` · ${table.source}`);
    tally.title = table.unread?.length ? `Colonnes du fichier gardées, mais non lues : ${table.unread.join(", ")}` : "";
    const copy = table.rows.length > 0 && button("Rendre modifiable", convert, { kind: "small", title: "Copier ces lignes dans l’étude. Leur origine reste intacte, mais n’est plus suivie." });
    fill(notes,
      table.unsaved && unsavedNotice(table.unsaved),
      table.failure && !table.unsaved && notice("error", table.failure.message),
      ORIGINS[table.origin] && (table.rows.length > 0 || !table.errors.length) && notice("info", h("div", { class: "row" }, h("span", { class: "grow" }, ORIGINS[table.origin](table.source)), copy)),
      table.errors.filter((error) => error.row === null).slice(0, 3).map((error) => notice("error", sentence(error.cause), " ", error.fix)),
      table.editable && table.awaited?.length > 0 && notice("warning", h("div", { class: "row" },
        h("span", { class: "grow" }, `Le calcul attend ${count(table.awaited.length, "ligne")} de plus dans ce tableau.`),
        button("Ajouter les lignes à compléter", addAwaited, { kind: "small" }))),
      table.doubts?.map((doubt) => notice("warning", sentence(doubt))));
    cells.refresh();
    unfold.hidden = table.columns.every((column) => column.required) || (cells.columns.length === table.columns.length && table.columns.length <= 4);
    const folded = table.columns.length - cells.columns.length;
    unfold.lastChild.textContent = folded ? `Colonnes (+${folded})` : "Colonnes";
  }

  function unsavedNotice({ error, edits, fits }) {
    const choice = (label, run, kind) => button(label, () => { cells.focus(); run(); }, { kind });
    return notice("warning", h("div", { class: "row" },
      h("span", { class: "grow", role: "alert" }, h("strong", null, `Non enregistré : ${typedIn(edits)}. `), fits ? error.message : "Le tableau a changé entre-temps : refaites cette saisie."),
      fits && choice("Enregistrer ma saisie", () => table.retry(), "small"),
      choice(fits ? "Y renoncer" : "Fermer", () => table.giveUp(), "small quiet")));
  }

  function moved() {
    const { column, active } = cells;
    const error = column && (cells.errorAt(active.row, column.key) ?? table.errors.find((other) => other.row === cells.rankOf(active.row) && !other.key));
    message.className = `grow ${error ? "mistake" : ""}`;
    if (error) message.textContent = `${sentence(error.cause)} ${error.fix}`;
    else if (!table.rows.length && table.editable && document.activeElement !== cells.input) message.textContent = "Tapez, collez des cellules d’Excel ou déposez un fichier.";
    else if (!column || document.activeElement !== cells.input) message.textContent = "";
    else {
      const separated = ["list", "pairs"].includes(column.kind) && "Séparez les valeurs par un point-virgule";
      const parts = [column.description, column.range && `Valeur ${column.range}`, column.default && `Par défaut : ${column.default}`, separated];
      message.textContent = parts.filter(Boolean).map(sentence).join(" ");
    }
    message.title = message.textContent;
  }

  function refuse() {
    toast("Ces lignes viennent d’ailleurs, et ne se modifient pas ici.", { action: { label: "Rendre modifiable", run: convert } });
  }

  async function convert() {
    await table.write("/api/tableau/convertir", {});
    cells.focus();
  }

  async function addAwaited() {
    const [row, rows] = [table.rows.length, table.awaited.splice(0)];
    await table.edit(`Ajouter ${count(rows.length, "ligne")}`, [{ op: "insert", row, rows }]);
    for (const key of rows.flatMap(Object.keys)) cells.unfolded.add(key);
    cells.refresh();
    cells.select({ row, column: Math.max(0, cells.columns.findIndex(({ key, required }) => required && !(key in rows[0]))) });
    cells.focus();
  }

  function nextError() {
    cells.focus();
    const shown = new Set(cells.columns.map(({ key }) => key));
    const elsewhere = new Set(table.errors.filter(({ key }) => !shown.has(key)).map(({ row }) => row));
    cells.seek((row, key, rank) => table.errorAt(row, key) || (!rank && elsewhere.has(row)));
    cells.view.revealInPage();
  }

  function find(event) {
    if (event.key === "Escape" || event.key === "ArrowDown") cells.focus();
    if (event.key !== "Enter" || !search.value.trim()) return;
    event.preventDefault();
    const wanted = fold(search.value.trim());
    if (!cells.seek((row, key) => fold(table.rows[row][key] ?? "").includes(wanted))) toast(`« ${search.value} » n’est pas dans ce tableau.`);
  }

  function setLarge(large) {
    const was = root.classList.contains("large");
    root.classList.toggle("large", large);
    enlarge.setAttribute("aria-pressed", large);
    enlarge.title = large ? "Réduire le tableau (Échap)" : "Agrandir le tableau";
    // The top layer escapes any container that clips or scrolls.
    if (large) Object.assign(root, { popover: "manual" }).showPopover();
    else root.popover = null;
    if (was !== large) cells.focus();
    return was;
  }

  async function chooseColumns() {
    const boxes = table.columns.map(({ key, required, used }) => h("input", { type: "checkbox", checked: cells.unfolded.has(key), disabled: required || used }));
    const line = ({ description, unit }, index) => h("label", { class: "row" }, boxes[index], h("span", null, description, unit && h("span", { class: "muted" }, ` (${unit})`)));
    const body = [h("p", { class: "hint" }, "Une colonne obligatoire ou déjà remplie reste affichée."), h("div", { class: "grid-choices" }, table.columns.map(line))];
    if (!(await dialog({ title: "Colonnes à afficher", body, actions: [{ label: "Annuler" }, { label: "Afficher", kind: "primary", value: true }] }))) return;
    cells.unfolded = new Set(table.columns.filter((_, index) => boxes[index].checked).map(({ key }) => key));
    refresh();
    cells.focus();
  }

  async function more() {
    const keys = h("table", { class: "table" }, h("tbody", null, SHORTCUTS.map(([name, effect]) => h("tr", null, h("th", null, name), h("td", null, effect)))));
    const actions = [
      table.origin === "csv" && { label: "Copier dans l’étude", value: convert },
      table.rows.length && { label: "Tout copier pour Excel", value: copyAll },
      { label: "Fermer", kind: "primary" },
    ];
    const box = dialog({ title: "Travailler dans un tableau", body: keys, actions: actions.filter(Boolean) });
    box.element.style.width = "620px";
    await (await box)?.();
  }

  async function copyAll() {
    cells.selectBlock({ row: 0, column: 0 }, { row: table.rows.length - 1, column: cells.columns.length });
    await navigator.clipboard.writeText(cells.copied(true));
    toast("Le tableau est copié, avec ses titres.");
  }

  const open = (file) => importFile(table, file).then(() => cells.focus());

  function preview(held, place) {
    return previewImport(table, { ...held, name: "le texte collé", place });
  }

  function follow(chosen) {
    const [row] = chosen?.path.slice(path.length) ?? [];
    const isOurs = chosen?.path.length === path.length + 1 && path.every((part, index) => part === chosen.path[index]);
    if (!isOurs || row === cells.active.row) return;
    cells.commit();
    cells.draft = null;
    // The plan selects a row as soon as it has added it.
    Promise.resolve(table.behind).then(() => selection.get() === chosen && cells.select({ row, column: cells.active.column }, { share: false }));
  }

  listen(cells, { nextError, search: () => search.focus(), escape: () => setLarge(false) });
  cells.input.addEventListener("blur", moved);
  onDrop(root, open);
  const unfollow = selection.subscribe(follow);
  root.hidden = true;
  container.append(root);
  const ready = Promise.all([stylesheet("grid.css"), table.load()]).then(() => {
    root.hidden = false;
    cells.show();
    follow(selection.get());
  });

  return {
    ready,
    /** Give the keyboard to the grid, at a row and a key if they are given. */
    async focus(row, key) {
      await ready;
      if (cells.view.element.hidden) return importer.focus();
      if (key) cells.unfolded.add(key);
      cells.refresh();
      if (Number.isInteger(row)) cells.select({ row, column: Math.max(0, cells.columns.findIndex((column) => column.key === key)) });
      cells.focus();
      cells.view.revealInPage();
    },
    destroy() {
      cells.commit();
      unfollow();
      table.destroy();
      cells.view.observer.disconnect();
      root.remove();
    },
  };
}
