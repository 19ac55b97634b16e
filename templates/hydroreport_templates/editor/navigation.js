// The list of the study's chapters, each with its verdict, and of the other screens.

import { api, button, fill, h, icon, link, onChange, route, state } from "./core.js";

const VERDICTS = {
  conforme: ["ok", "conforme"],
  avertissement: ["warning", "avec des réserves"],
  non_conforme: ["error", "non conforme"],
  erreur: ["edit", "donnée à corriger ou à compléter"],
  attente: ["clock", "attend un autre chapitre"],
};
const PLACES = {
  Dessins: [["schema", "diagram", "Schéma du système"], ["plan", "map", "Plan du réseau"]],
  Document: [
    ["couverture", "cover", "Page de garde"],
    ["textes", "text", "Textes"],
    ["bibliographie", "book", "Bibliographie"],
    ["chapitre", "settings", "Réglages", ["document"]],
    ["rapport", "report", "Aperçu et téléchargement"],
  ],
};
// The other chapters are computed once the one on screen is drawn, or after so many pauses.
const [PAUSE, PATIENCE] = [250, 20];

export function mountNavigation(nav) {
  const list = h("div", { id: "chapters" });
  const add = async () => (await import("./form-chapters.js")).addChapter();
  const place = ([screen, picture, label, path]) => h("a", { href: link(screen, { path }) }, icon(picture), label);
  nav.append(
    h("div", { class: "chapters" }, h("div", { class: "caption" }, "Calculs", button("Ajouter", add, { icon: "plus", kind: "quiet small", "aria-label": "Ajouter un chapitre" })), list),
    ...Object.entries(PLACES).map(([title, places]) => h("div", { role: "group", "aria-label": title }, places.map(place))),
  );
  const verdicts = new Map();
  let timer;

  function mark() {
    const { screen, params } = route();
    const here = link(screen, screen === "chapitre" ? { path: params.path?.slice(0, 1) } : {});
    for (const item of nav.querySelectorAll("a")) {
      const current = item.getAttribute("href") === here;
      if (current && !item.hasAttribute("aria-current")) item.scrollIntoView({ block: "nearest" });
      item.ariaCurrent = current ? "page" : null;
    }
  }

  function entry({ section, title, count }) {
    const [picture, words] = VERDICTS[verdicts.get(section)] ?? [section === "eau" ? "drop" : "circle", ""];
    const href = link("chapitre", { path: [section] });
    const item = [...list.children].find((child) => child.getAttribute("href") === href) ?? h("a", { href });
    item.className = verdicts.get(section) ?? "";
    item.title = words ? `${title} : ${words}` : title;
    item.setAttribute("aria-label", item.title);
    const look = JSON.stringify([picture, title, count]);
    // Replacing what is under the pointer would lose a click.
    if (item.dataset.look !== look) fill(item, icon(picture), h("span", { class: "grow" }, title), count > 1 && h("small", null, count));
    item.dataset.look = look;
    return item;
  }

  async function load(judged) {
    const revision = state.revision;
    const answer = await api.get("/api/sommaire", { verdicts: judged ? 1 : null }).catch(() => null);
    if (!answer || revision !== state.revision) return;
    if (judged) for (const chapter of answer.chapters) verdicts.set(chapter.section, chapter.verdict);
    if (judged) nav.querySelector(`a[href="${link("chapitre", { path: ["document"] })}"]`).className = answer.settings;
    const items = answer.chapters.map(entry);
    if (items.length !== list.children.length || items.some((item, rank) => item !== list.children[rank])) fill(list, items);
    if (judged) list.setAttribute("aria-busy", false);
    mark();
  }

  function judge(tries) {
    const busy = () => tries && document.querySelector(".screen[aria-busy=true], [data-drawing]");
    timer = setTimeout(() => (busy() ? judge(tries - 1) : load(true)), PAUSE);
  }

  let opening = "";
  onChange(() => {
    if (opening !== state.revision.split(".")[0]) verdicts.clear();
    opening = state.revision.split(".")[0];
    list.setAttribute("aria-busy", true);
    clearTimeout(timer);
    judge(PATIENCE);
    load(false);
  });
  // A link that is followed by keyboard hands the focus to its screen.
  nav.addEventListener("click", (event) => event.target.closest("a") && !event.detail && document.getElementById("screen").focus());
  nav.addEventListener("keydown", (event) => {
    const items = [...nav.querySelectorAll("a")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    items[items.indexOf(event.target) + step]?.focus();
  });
  return { mark };
}
