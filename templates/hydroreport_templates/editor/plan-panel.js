// Beside the plan: the data and the results of the chosen item, or else those of the whole network.

import { french } from "./canvas.js";
import { STATUSES, badge, checkNotices, errorNotice, valueList } from "./canvas-parts.js";
import { button, count, dialog, h, notice, sentence } from "./core.js";
import { distance, nounOf } from "./plan-network.js";
import { reference } from "./plan-tools.js";

const USUAL = new Set(["nom", "cote", "debit", "bornes", "longueur", "dn", "cote_eau", "hauteur_eau", "reservoir"]);
const MOST_ERRORS = 6;

// A field is {key, label, unit, choices: [[value, label]], placeholder}.
function control(field, value, props) {
  const shown = typeof value === "number" ? String(value).replace(".", ",") : { true: "oui", false: "non" }[value] ?? value ?? "";
  const common = { class: "input", value: shown, ...props, dataset: { ...props.dataset, shown } };
  if (!field.choices) return h("input", { autocomplete: "off", placeholder: field.placeholder, ...common });
  const known = !shown || field.choices.some(([choice]) => choice === shown);
  const choices = [["", field.placeholder ?? "–"], ...field.choices, ...(known ? [] : [[shown, shown]])];
  return h("select", common, choices.map(([choice, label]) => h("option", { value: choice }, label)));
}

const labelOf = (field) => (field.unit ? `${field.label} (${field.unit})` : field.label);

// Asks what a gesture lacks. `send(answers)` may throw, and the dialog then says why.
export function ask({ title, note, questions }, send) {
  const controls = questions.map((field) => control(field, field.value, { required: field.required, name: field.key }));
  const labelled = (field, rank) =>
    h("label", { class: "field" }, h("span", null, labelOf(field)), controls[rank], field.hint && h("span", { class: "hint" }, field.hint));
  const run = () => send(Object.fromEntries(controls.map((one) => [one.name, one.value])));
  const box = dialog({
    title,
    body: [note.map((text) => h("p", null, text)), questions.map(labelled)],
    actions: [{ label: "Annuler" }, { label: "Valider", kind: "primary", run }],
  });
  box.element.classList.add("plan-question");
  if (!controls.length) box.element.querySelector("[type=submit]").focus();
  controls[0]?.select?.();
  return box;
}

function fieldRow(plan, item, field) {
  const key = `${item?.table}/${item?.row}/${field.key}`;
  const refused = plan.refused?.key === key ? plan.refused : null;
  const save = async ({ target }) => {
    if (target.dataset.leaving || target.value === target.dataset.shown) return;
    const text = (target.dataset.shown = target.value);
    plan.refused = null;
    try {
      await plan.send("saisir", { item: item && reference(item), key: field.key, text });
    } catch (error) {
      plan.refused = { key, text, message: error.message };
      plan.panel.show();
    }
  };
  const onkeydown = (event) => event.key === "Enter" && save(event);
  const value = refused ? refused.text : (item ?? plan.network).cells[field.key];
  const props = { onchange: field.choices && save, onblur: save, onkeydown, "aria-invalid": Boolean(refused), dataset: { key, named: `${item?.table}/${item?.name}/${field.key}` } };
  return [
    h("label", { class: "plan-field" }, h("span", null, labelOf(field)), control(field, value, props)),
    refused && h("p", { class: "mistake", role: "alert" }, refused.message),
  ];
}

function mistake(plan, error) {
  const item = plan.network.editable && plan.network.find(error.table, error.row);
  if (!item) return errorNotice(error, plan.network.path);
  const elsewhere = item !== plan.selected;
  const field = plan.network.tables.find(({ key }) => key === item.table).fields.find(({ key }) => key === error.path.at(-1));
  return notice("error",
    elsewhere && h("button", { class: "link", type: "button", onclick: () => plan.tools.reach(item) }, `${nounOf(item)} ${item.name}`),
    h("p", null, field && h("strong", null, `${field.label}. `), sentence(error.cause)));
}

function drawnLength(plan, pipe) {
  const drawn = distance(...pipe.ends);
  const measured = plan.network.scaled && pipe.ends.every((end) => end.placed);
  if (!measured || Math.abs(drawn - pipe.cells.longueur) < 0.06) return null;
  const take = () => plan.gesture("mesurer", { items: [reference(pipe)] });
  return h("p", { class: "hint" }, `Sur le plan : ${french(drawn, 1)} m. `,
    h("button", { class: "link", type: "button", onclick: take, dataset: { key: "mesurer" } }, "Reprendre"));
}

export function itemPanel(plan, item) {
  const { network, results } = plan;
  const fields = network.editable ? network.tables.find((table) => table.key === item.table).fields : [];
  const usual = fields.filter((field) => USUAL.has(field.key));
  const others = fields.filter((field) => !USUAL.has(field.key));
  const typed = (key) => network.editable && key in item.cells && key !== "debit";
  const columns = item.results ? results.tables[item.table].columns : [];
  const values = columns
    .filter(({ key }) => item.results[key] !== null && !typed(key) && key !== "de" && key !== "vers")
    .map(({ key, label, unit, decimals }) => ({ label: (item.table === "noeuds" && key === "debit" && "Débit total au nœud") || label, text: `${french(item.results[key], decimals)} ${unit}` }));
  const taken = ({ key }) => (key === "nom" ? item.name : key === "dn" ? String(item.results?.dn ?? "à calculer") : undefined);
  const ontoggle = ({ target }) => (plan.unfolded = target.open);
  const small = (label, run, name) => button(label, run, { icon: name, kind: "small", dataset: { key: label } });
  return [
    h("header", null,
      h("div", { class: "row" },
        h("h2", { class: "grow" }, `${nounOf(item)} ${item.name}`),
        button("Revenir au réseau", () => plan.select(null), { icon: "close", kind: "quiet small square" })),
      item.kind === "pipe" && h("p", { class: "hint" }, `De ${item.ends[0].name} vers ${item.ends[1].name}`)),
    item.errors.map((error) => mistake(plan, error)),
    item.faults.map((fault) => notice(STATUSES[fault.status].icon, fault.reason)),
    network.scaled && item.placed === false && notice("info", "Sa position n’est pas connue : déplacez-le pour la donner."),
    valueList(values),
    network.editable && [
      h("div", { class: "plan-fields" },
        usual.map((field) => [fieldRow(plan, item, { ...field, placeholder: taken(field) }), field.key === "longueur" && drawnLength(plan, item)])),
      h("details", { open: Boolean(plan.unfolded), ontoggle },
        h("summary", { dataset: { key: "autres" } }, "Autres données"),
        h("div", { class: "plan-fields" }, others.map((field) => fieldRow(plan, item, field)))),
      h("div", { class: "toolbar" },
        item.kind === "node" && small("Déplacer", () => plan.tools.carry(item), "move"),
        item.kind === "pipe" && small("Inverser", () => plan.gesture("inverser", { item: reference(item) }), "refresh"),
        small("Supprimer", () => plan.remove(item), "trash")),
    ],
  ];
}

function origin(plan) {
  const { network } = plan;
  const link = (label, action) =>
    h("button", { class: "link", type: "button", onclick: () => plan.gesture(action), dataset: { key: action } }, label);
  if (!network.editable) {
    const kind = { epanet: "du fichier EPANET", layer: "de la couche", file: "de" }[network.origin];
    return notice("info", h("p", null, `Ce réseau vient ${kind} « ${network.file} ».`), link("Le rendre modifiable…", "convertir"));
  }
  return !network.scaled && notice("info", h("p", null, "Sans coordonnées, ce plan est un croquis."), link("En faire un plan à l’échelle…", "fixer"));
}

// The faults of the load case on show. Each leads to the items that it blames.
function blamed(plan) {
  const row = ({ reason, status, table, names }) => {
    const among = new Set(names);
    const onclick = () => plan.search(plan.network.items.filter((item) => item.table === table && among.has(item.name)), reason);
    return h("button", { class: `link row ${status}`, type: "button", onclick, dataset: { key: reason } },
      h("span", { class: "grow" }, reason), h("span", { class: "badge" }, count(names.length, table === "noeuds" ? "nœud" : "conduite")));
  };
  const faults = plan.results?.faults ?? [];
  return faults.length > 0 && h("div", { class: "plan-fields" }, faults.map(row));
}

export function networkPanel(plan) {
  const { network, results } = plan;
  const errors = network.pipes.length || !network.editable ? (results?.errors ?? []) : [];
  const junctions = network.nodes.filter((node) => node.table === "noeuds");
  const unlevelled = network.editable && network.terrain && network.scaled && junctions.some((node) => !("cote" in node.cells));
  return [
    h("header", null,
      h("h2", null, network.label),
      h("div", { class: "row" },
        h("p", { class: "hint grow" }, `${count(junctions.length, "nœud")}, ${count(network.pipes.filter((pipe) => !pipe.noun).length, "conduite")}`),
        results && badge(results.status))),
    network.notes.map((note) => notice("warning", sentence(note))),
    errors.slice(0, MOST_ERRORS).map((error) => mistake(plan, error)),
    errors.length > MOST_ERRORS && h("p", { class: "hint" }, `Et ${count(errors.length - MOST_ERRORS, "autre")}.`),
    unlevelled && button("Lire les cotes sur le terrain", () => plan.gesture("coter"), { kind: "small" }),
    valueList(results?.summary ?? []),
    origin(plan),
    checkNotices(results?.checks ?? []),
    blamed(plan),
    h("div", { class: "plan-fields" }, network.fields.map((field) => fieldRow(plan, null, { ...field, placeholder: results?.taken?.[field.key] }))),
    network.nodes.length > 0 && h("p", { class: "hint" }, `Cliquez un élément pour le voir${network.editable ? " ; tirez un nœud pour le déplacer" : ""}.`),
    button("Toutes les données du réseau", () => plan.openForm(), { icon: "edit", kind: "small", dataset: { key: "formulaire" } }),
  ];
}
