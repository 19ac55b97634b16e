// What the plan may be coloured by: the colour and the label of each item, and the legend.

import { french, roundStep } from "./canvas.js";

const PLAIN = { node: "#ffffff", pipe: "#5b7c9d" };
const UNKNOWN = "#a8b0ba";
const RAMP = ["#e8c32e", "#7cc24f", "#26a384", "#2b7a9b", "#3d4b94", "#46135f"];
const VERDICTS = {
  conforme: { colour: "#2e8b57", label: "Conforme" },
  avertissement: { colour: "#e09410", label: "Avertissement" },
  non_conforme: { colour: "#c62f1d", label: "Non conforme" },
};

export const THEMES = {
  verdict: { label: "Verdict" },
  pression: { label: "Pression", on: "node" },
  vitesse: { label: "Vitesse", on: "pipe" },
  diametre_interieur: { label: "Diamètre", on: "pipe", each: true },
  debit: { label: "Débit", on: "pipe" },
  perte_unitaire: { label: "Perte de charge", on: "pipe" },
  cote: { label: "Cote du sol", on: "node" },
};

// `columns` are those of the results, by table. Gives {title, legend, colour(item), text(item)}.
export function colouring(key, network, columns) {
  const theme = THEMES[key];
  if (key === "cote") {
    const column = { label: theme.label, unit: "m", decimals: 1 };
    return graded(theme, network, column, (item) => item.cells.cote);
  }
  if (!columns) return unsolved();
  if (!theme.on) return verdicts();
  const table = columns[theme.on === "node" ? "noeuds" : "conduites"];
  const column = table.find((other) => other.key === key);
  const size = (value) => (key === "debit" && value ? Math.abs(value) : value);
  return column ? graded(theme, network, column, (item) => size(item.results?.[key])) : unsolved();
}

function unsolved() {
  return {
    title: "Sans résultats : cotes du sol et longueurs",
    legend: [],
    colour: (item) => PLAIN[item.kind],
    text: (item) => quantity(item.cells[item.kind === "pipe" ? "longueur" : "cote"], "m"),
  };
}

function quantity(value, unit, decimals) {
  return typeof value === "number" ? `${french(value, decimals)} ${unit}` : "";
}

function verdicts() {
  return {
    title: "Verdict",
    legend: Object.values(VERDICTS),
    colour: (item) => (item.results ? VERDICTS[item.status].colour : UNKNOWN),
    text: ({ kind, results }) =>
      kind === "pipe" ? quantity(results?.vitesse, "m/s", 2) : quantity(results?.pression, "m", 1),
  };
}

function graded(theme, network, column, valueOf) {
  const items = theme.on === "node" ? network.nodes : network.pipes;
  const values = items.map(valueOf).filter((value) => typeof value === "number");
  if (!values.length) return unsolved();
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  const listed = distinct.length === 1 || (theme.each && distinct.length <= RAMP.length);
  const classes = listed
    ? distinct.map((value) => ({ from: value, label: french(value, column.decimals) }))
    : ranges(distinct[0], distinct.at(-1));
  classes.forEach((entry, rank) => {
    const share = classes.length > 1 ? rank / (classes.length - 1) : 0.5;
    entry.colour = RAMP[Math.round(share * (RAMP.length - 1))];
  });
  const decimals = column.unit === "m" ? 1 : column.decimals;
  return {
    title: `${column.label} (${column.unit})`,
    legend: classes,
    colour(item) {
      if (item.kind !== theme.on) return item.kind === "pipe" ? UNKNOWN : PLAIN.node;
      const value = valueOf(item);
      if (typeof value !== "number") return UNKNOWN;
      return (classes.findLast((entry) => entry.from <= value) ?? classes[0]).colour;
    },
    text: (item) => (item.kind === theme.on ? quantity(valueOf(item), column.unit, decimals) : ""),
  };
}

// Round classes from `low` to `high`, no more of them than the ramp has colours.
function ranges(low, high) {
  let step = Math.max(roundStep((high - low) / RAMP.length), 0.001);
  const count = () => Math.floor(high / step) - Math.floor(low / step) + 1;
  while (count() > RAMP.length) step = roundStep(step * 2.6);
  return Array.from({ length: count() }, (_, rank) => {
    const from = (Math.floor(low / step) + rank) * step;
    return { from, label: `${french(from)} à ${french(from + step)}` };
  });
}
