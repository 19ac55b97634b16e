// The preview of a file or of pasted text, in which its columns and their units are chosen.

import { api, count, dialog, fill, h, icon, notice, sentence, stylesheet, toast } from "./core.js";

const TABLES = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods,.geojson,.json,.kml,.kmz,.gpx,.gpkg,.dxf,.zip";
const quote = (text) => `«\u00a0${text}\u00a0»`;

/** Open the system's list of files, and call back with each chosen one. */
export function chooseFile(take, accept = TABLES, multiple = false) {
  const input = h("input", { type: "file", accept, multiple, onchange: () => inTurn(input.files, take) });
  input.click();
}

async function inTurn(files, take) {
  for (const file of [...files]) await take(file);
}

/** Call back with each file that is dropped on an element, which is `dropping` meanwhile. */
export function onDrop(element, take) {
  const handle = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    element.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") inTurn(event.dataTransfer.files, take);
  };
  for (const type of ["dragover", "dragleave", "drop"]) element.addEventListener(type, handle);
}

export async function importFile(table, file) {
  const held = await api.post("/api/import/fichier", file, { nom: file.name, chemin: table.path });
  await previewImport(table, { ...held, name: quote(file.name) });
}

function remarks(view, notes) {
  const unread = view.columns.filter(({ key, filled }) => !key && filled).map(({ heading, position }) => (heading ? quote(heading) : `n° ${position + 1}`));
  const left = [...unread, ...view.aside];
  const skipped = view.skipped.map(quote).join(", ") + (view.skippedCount > view.skipped.length ? "…" : "");
  const cell = ({ line, label, cause }) => h("li", null, `Ligne ${line}, ${label} : ${sentence(cause)}`);
  return [
    view.refusals.slice(0, 3).map(({ line, cause, fix }) => notice("error", line ? `Ligne ${line} : ${cause}` : sentence(cause), " ", /en-tête/.test(fix) ? "Choisissez son unité ci-dessus." : fix)),
    view.missing.length > 0 && notice("warning", `Aucune colonne ne donne ${view.missing.map(quote).join(", ")} : choisissez-la ci-dessus, ou vous la remplirez ensuite.`),
    [...view.doubts, ...notes].map((doubt) => notice("warning", sentence(doubt))),
    view.wrongCount > 0 && notice("warning", `${count(view.wrongCount, "cellule")} à corriger dans le tableau, après l’import :`, h("ul", null, view.wrong.slice(0, 3).map(cell))),
    left.length > 0 && notice("info", `${left.length > 1 ? "Ne sont pas importées" : "N’est pas importée"} : ${left.join(", ")}.`),
    view.skippedCount > 0 && notice("info", `${count(view.skippedCount, "ligne")} de titre, de total ou sans valeur, ${view.skippedCount > 1 ? "laissées" : "laissée"} de côté : ${skipped}`),
  ];
}

/** Show what the server holds under `token`, and import it. `place` is where text was pasted. */
export async function previewImport(table, { token, name, place, notes = [] }) {
  const choices = { path: table.path, token, sheet: null, headings: null, columns: {} };
  const [options, sheet, told] = ["import-options", "import-sheet", "import-remarks"].map((kind) => h("div", { class: kind }));
  const known = table.editable ? table.rows.length : 0;
  const modes = [
    place && place.row < known && [`Coller à partir de la ligne ${place.row + 1}`, place],
    place && known && ["Ajouter à la suite", { row: known }],
    table.rows.length && [table.rows.length > 1 ? `Remplacer les ${count(table.rows.length, "ligne")} du tableau` : "Remplacer la ligne du tableau", {}],
    !place && known && ["Ajouter à la suite", { row: known }],
  ].filter(Boolean);
  const radios = modes.map((_, index) => h("input", { type: "radio", name: "mode", checked: !index }));
  const { upsets } = table;
  let latest;

  async function show(changes = {}) {
    Object.assign(choices, changes);
    const asked = (latest = api.get("/api/import/apercu", { choix: choices }));
    const view = await asked;
    if (asked !== latest) return;
    const focused = document.activeElement?.id;
    const sheets = h("select", { class: "input", id: "import-sheet", onchange: (event) => show({ sheet: event.target.selectedIndex, headings: null, columns: {} }) },
      view.sheets.map((title, index) => h("option", { selected: index === view.sheet }, title)));
    const titled = h("input", { type: "checkbox", id: "import-headings", checked: view.headings, onchange: (event) => show({ sheet: view.sheet, headings: event.target.checked, columns: {} }) });
    fill(options,
      view.sheets.length > 1 && h("label", { class: "row" }, "Feuille", sheets),
      h("label", { class: "row" }, titled, "Les colonnes ont un titre"),
      h("strong", { class: "grow number", role: "status" }, view.count ? `${count(view.count, "ligne")} à importer` : "Dites ce que contient chaque colonne"));
    fill(sheet, sample(view));
    fill(told, remarks(view, notes));
    if (focused) document.getElementById(focused)?.focus();
  }

  function assign(position, key, unit) {
    const others = Object.entries(choices.columns).map(([rank, chosen]) => [rank, chosen.key === key ? { key: "", unit: "" } : chosen]);
    return show({ columns: { ...Object.fromEntries(others), [position]: { key, unit } } });
  }

  function sample({ columns, fields }) {
    const title = ({ heading, position }) => heading || `Colonne ${position + 1}`;
    const field = (column) => h("select", { class: "input", id: `import-key-${column.position}`, "aria-label": `Contenu de ${quote(title(column))}`, onchange: (event) => assign(column.position, event.target.value, "") },
      h("option", { value: "" }, "Ne pas importer"),
      fields.map(({ key, label }) => h("option", { value: key, selected: key === column.key }, label)));
    const unit = (column) => column.units.length > 0 && h("select", { class: "input import-unit", id: `import-unit-${column.position}`, "aria-label": `Unité de ${quote(title(column))}`, onchange: (event) => assign(column.position, column.key, event.target.value) },
      column.units.map((spelling) => h("option", { value: spelling, selected: spelling === column.unit }, `en ${spelling}`)));
    const line = (tag, content, props) => h("tr", props, columns.map((column) => h(tag, { class: column.key ? "" : "unread" }, content(column))));
    return h("table", { class: "table" },
      h("thead", null, line("th", (column) => [column.key && icon("check"), " ", title(column)]), line("td", field, { class: "import-choice" }), line("td", unit, { class: "import-choice" })),
      h("tbody", null, (columns[0]?.sample ?? []).slice(0, 6).map((_, row) => line("td", (column) => column.sample[row] || "\u00a0"))));
  }

  async function run() {
    await latest;
    const [, where] = modes[radios.findIndex((radio) => radio.checked)] ?? [];
    if (upsets !== table.upsets) throw new Error("Le tableau vient de changer : annulez, vérifiez-le, puis recommencez.");
    const answer = await table.write("/api/import/valider", { ...choices, ...where });
    if (answer) toast(`${count(answer.rows, "ligne")} ${answer.rows > 1 ? "importées" : "importée"}.`);
    return Boolean(answer);
  }

  await Promise.all([stylesheet("grid.css"), show()]);
  const mode = modes.length > 0 && h("div", { class: "import-options", role: "radiogroup", "aria-label": "Place des lignes" }, modes.map(([label], index) => h("label", { class: "row" }, radios[index], label)));
  return dialog({ title: `Importer ${name} dans ${quote(table.label)}`, wide: true, body: [options, sheet, told, mode], actions: [{ label: "Annuler" }, { label: "Importer", kind: "primary", run }] });
}
