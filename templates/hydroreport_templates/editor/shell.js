// The frame of the editor: the bar, the notices, and the screen that the address names.

import { ApiError, api, button, drafts, fill, h, icon, link, notice, onState, openingOf, route, selection, state, toast, watch } from "./core.js";
import { mountNavigation } from "./navigation.js";

const SCREENS = {
  accueil: "start.js",
  chapitre: "form.js",
  schema: "diagram.js",
  plan: "plan.js",
  couverture: "cover.js",
  textes: "text.js",
  bibliographie: "bibliography.js",
  rapport: "downloads.js",
};
const [bar, notices, nav, main] = ["bar", "notices", "navigation", "screen"].map((id) => document.getElementById(id));
const navigation = mountNavigation(nav);

async function replay(which) {
  await api.settled();
  const label = state[which];
  if (!label && !state.writing) return;
  await api.post(which === "undo" ? "/api/annuler" : "/api/retablir");
  toast(`${which === "undo" ? "Annulé" : "Rétabli"} : ${label}`);
}

const name = h("span", { id: "study-name", class: "truncate" });
const saved = h("span", { id: "saved", role: "status" });
const undo = button("Annuler", () => replay("undo"), { icon: "undo", kind: "quiet", id: "undo" });
const redo = button("Rétablir", () => replay("redo"), { icon: "redo", kind: "quiet", id: "redo" });
const report = h("a", { class: "button primary", href: link("rapport"), onclick: () => main.focus() }, icon("report"), "Rapport");
const quit = button("Quitter", async () => (await import("./start.js")).quit(), { kind: "quiet" });
const home = h("a", { class: "home", href: link("accueil"), title: "Accueil : ouvrir ou créer une étude" }, h("img", { src: "/logo.svg", alt: "" }), "hydroreport");
bar.append(home, name, saved, h("span", { class: "grow" }), undo, redo, report, quit);

function showBar() {
  for (const part of [name, saved, undo, redo, report]) part.hidden = !state.study;
  name.textContent = state.study?.name ?? "";
  name.title = state.study?.folder ?? "";
  document.title = state.study ? `${state.study.name} – hydroreport` : "hydroreport";
  const [picture, text] = state.writing ? ["clock", "Enregistrement…"] : state.failure || drafts.size ? ["warning", "Non enregistré"] : ["check", "Enregistré"];
  const [draft] = picture === "warning" ? drafts.keys() : [];
  if (saved.dataset.look !== text + draft) fill(saved, icon(picture), draft ? h("a", { href: link(drafts.get(draft).screen ?? "chapitre", { path: JSON.parse(draft) }) }, text) : text);
  saved.dataset.look = text + draft;
  saved.classList.toggle("error", picture === "warning");
  saved.title = state.failure?.message ?? "Chaque modification est enregistrée aussitôt dans le dossier de l’étude.";
  for (const [control, label, keys] of [[undo, state.undo, "Ctrl+Z"], [redo, state.redo, "Ctrl+Y"]]) {
    control.setAttribute("aria-disabled", !label); // unlike `disabled`, it keeps the focus
    control.title = `${control.textContent}${label ? ` : ${label}` : ""} (${keys})`;
  }
}

let dismissed = "";
let noticed = "";

function showNotices() {
  const foreign = state.foreign && dismissed !== state.revision;
  const wanted = state.lost ? "lost" : foreign ? `${state.outside}` : "";
  if (wanted === noticed) return;
  noticed = wanted;
  const dismiss = () => {
    dismissed = state.revision;
    showNotices();
  };
  if (state.lost) {
    fill(notices, notice("error", h("strong", null, "hydroreport ne répond plus. "), "Tout ce qui a été enregistré est dans le dossier de l’étude. Si sa fenêtre a été fermée, relancez-le."));
  } else if (foreign) {
    const where = state.outside ? "par un autre programme" : "dans un autre onglet";
    fill(notices, notice("info", `L’étude vient d’être modifiée ${where}. Vous voyez sa nouvelle version.`));
    notices.firstChild.append(button("Fermer cet avis", dismiss, { icon: "close", kind: "quiet small square" }));
  } else fill(notices);
}

let current = { key: "" };

/** Mount the screen of the address. One that has `update(params)` is kept from place to place. */
async function showScreen(moved) {
  const { screen, params } = route();
  const wanted = !state.study ? "accueil" : Object.hasOwn(SCREENS, screen) ? screen : "chapitre";
  if (wanted !== screen) history.replaceState(null, "", link(wanted));
  const file = state.syntax.length && wanted !== "accueil" ? "repair.js" : SCREENS[wanted];
  const opening = openingOf(state.revision);
  // The welcome screen opens studies: it stays until it has led to one.
  const key = wanted === "accueil" ? file : `${opening} ${file}`;
  nav.hidden = wanted === "accueil" || file === "repair.js";
  navigation.mark();
  if (key === current.key && !moved) return;
  if (key === current.key && current.screen?.update) return current.screen.update(params);
  if (opening !== current.opening) selection.set(null);
  if (main.contains(document.activeElement)) main.focus(); // which saves the field being left
  current.screen?.destroy?.();
  if (opening !== state.shown) for (const box of document.querySelectorAll("dialog[open]")) box.close();
  state.shown = opening;
  const mine = (current = { key, opening });
  fill(main);
  const module = await import(`./${file}`);
  if (mine !== current) return;
  mine.screen = await module.mount(main, wanted === screen ? params : {});
  if (mine !== current) mine.screen?.destroy?.();
}

let typing = null;
addEventListener("input", (event) => (typing = event.target), true);
for (const type of ["change", "focusout"]) addEventListener(type, () => (typing = null), true);

addEventListener("keydown", (event) => {
  if (event.defaultPrevented || event.altKey || !(event.ctrlKey || event.metaKey) || !state.study) return;
  const key = event.key.toLowerCase();
  if (key === "s") {
    event.preventDefault();
    const field = document.activeElement;
    field.blur();
    field.focus();
  }
  // While a text is being typed, these keys are the browser's.
  if (!["z", "y"].includes(key) || typing === event.target || document.querySelector("dialog[open]")) return;
  event.preventDefault();
  replay(key === "y" || event.shiftKey ? "redo" : "undo");
});
addEventListener("unhandledrejection", (event) => {
  if (!(event.reason instanceof ApiError)) return;
  event.preventDefault();
  if (!state.lost || state.failure === event.reason) toast(event.reason.message, { kind: "error" });
});
addEventListener("beforeunload", (event) => {
  if (state.writing || drafts.size || document.querySelector("[data-unsaved]")) event.preventDefault();
});
// A file dropped beside its target would replace the editor in the tab.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("hashchange", () => state.revision && showScreen(true));
document.getElementById("skip").addEventListener("click", () => main.focus());

onState(() => {
  showBar();
  showNotices();
  if (state.revision) showScreen(false);
});
showBar();
watch();
