// The screen of a chapter: its repeats, its form and, beside it, its results.

import { ApiError, api, button, change, fill, go, h, icon, link, notice, onChange, sentence, state, stylesheet } from "./core.js";
import { addChapter, addRepeat, removeRepeat, renameRepeat } from "./form-chapters.js";
import { Form } from "./form-groups.js";
import { Results, strayButton } from "./results.js";

export async function mount(container, params) {
  await Promise.all(["form.css", "results.css"].map(stylesheet));
  const title = h("h1", { class: "grow truncate", tabindex: -1 });
  const tools = h("div", { class: "row" });
  const tabs = h("nav", { class: "tabs repeats", "aria-label": "Ouvrages du chapitre" });
  const search = h("input", { class: "input", type: "search", placeholder: "Chercher une donnée", "aria-label": "Chercher une donnée", oninput: () => form?.search(search.value) });
  const [general, fields] = [h("div", { class: "stack" }), h("div")];
  const tip = h("span", { class: "hint grow" }, "Saisissez un nombre, avec ou sans unité, un calcul, ou @ pour reprendre un résultat.");
  const sheet = h("section", { class: "form", "aria-label": "Données" }, h("div", { class: "form-search" }, tip, icon("search"), search), general, fields);
  const results = new Results();
  const body = h("div", { class: "chapter" }, sheet, results.element);
  const root = h("div", { class: "screen", "aria-busy": true }, h("div", { class: "screen-head" }, title, tools), tabs, body);
  container.append(root);
  let [wanted, target, form, page, shownHead, loads] = [null, null, null, null, "", 0];

  async function load() {
    try {
      await fetchPage(++loads);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      if (error.status) fill(general, notice("error", "Ce chapitre n’a pas pu être affiché. ", error.message));
    }
  }

  async function fetchPage(mine) {
    root.setAttribute("aria-busy", true);
    if (!wanted) {
      const { chapters } = await api.get("/api/sommaire");
      if (mine !== loads) return;
      if (chapters.length === 1) return showAbsent("Cette étude n’a pas encore de calcul", "Commencez par les besoins en eau, puis ajoutez les ouvrages.");
      return location.replace(link("chapitre", { path: [chapters[0].section] }));
    }
    const answer = await api.get("/api/formulaire", { path: wanted });
    // An answer about an older revision would put back the value that was just replaced.
    if (mine === loads && answer.revision === state.revision) show(answer);
  }

  function showAbsent(heading, text, section) {
    form?.destroy();
    form = null;
    body.hidden = tabs.hidden = true;
    if (!section) title.textContent = "Calculs";
    root.querySelector(":scope > .empty")?.remove();
    root.append(h("div", { class: "empty" }, icon("drop", "large"), h("h2", null, heading), text,
      button(section ? "Ajouter ce chapitre" : "Ajouter un chapitre", () => addChapter(section), { icon: "plus", kind: "primary" })));
    root.setAttribute("aria-busy", false);
  }

  function show(answer) {
    page = answer;
    showHead();
    if (!page.fields && !page.errors.length) return showAbsent("Ce chapitre n’est pas dans l’étude", "", page.path[0]);
    root.querySelector(":scope > .empty")?.remove();
    body.hidden = false;
    body.classList.toggle("alone", page.path[0] === "document");
    const place = JSON.stringify(page.path);
    if (form?.place !== place) {
      form?.destroy();
      form = Object.assign(new Form(), { place });
      fill(fields, form.element);
      search.value = "";
      sheet.scrollTop = 0;
      results.reset();
    }
    const unplaced = form.update(page.fields ?? [], page.errors);
    fill(general, unplaced.map((error) => notice("error", error.label && `${error.label} : `, sentence(error.cause), " ", error.fix, strayButton(error))));
    results.update(page);
    if (target) {
      form.search((search.value = ""));
      form.reveal(target);
    }
    target = null;
    root.setAttribute("aria-busy", false);
  }

  function showHead() {
    const { path, repeats, core, written, first, last } = page;
    const head = JSON.stringify([path, repeats, written, first, last]);
    if (head === shownHead) return;
    shownHead = head;
    const focused = root.contains(document.activeElement) && document.activeElement.dataset.tool;
    const [section, rank] = path;
    const tool = (id, label, name, run, disabled = false, kind = "quiet square") => button(label, () => disabled || run(), { icon: name, kind, "aria-disabled": disabled, dataset: { tool: id } });
    const moveChapter = (down) => api.post("/api/chapitre/deplacer", { section, down });
    const moveRepeat = async (to) => {
      await change("Ordre des ouvrages", [{ op: "move", path, to }], page.revision);
      go("chapitre", { path: [section, to] });
    };
    const named = repeats.length > 1 || repeats[0]?.name;
    const small = "quiet small square";
    title.textContent = title.title = page.title;
    fill(tools, !core && [
      page.plan && tool("plan", "Dessiner sur le plan", "map", () => go("plan", { section: page.plan }), false, ""),
      repeats.length > 0 && written && tool("add", `Autre ${page.noun.toLowerCase()}`, "plus", () => addRepeat(section, path), false, "quiet"),
      repeats.length > 0 && [
        tool("up", "Avancer ce chapitre dans le rapport", "up", () => moveChapter(false), first),
        tool("down", "Reculer ce chapitre dans le rapport", "down", () => moveChapter(true), last),
      ],
      written && repeats.length < 2 && tool("remove", "Supprimer ce chapitre", "trash", () => removeRepeat(path)),
    ]);
    tabs.hidden = !named;
    fill(tabs, named && [
      h("div", { class: "repeat-names" }, repeats.map((repeat, index) =>
        h("a", { href: link("chapitre", { path: repeat.path }), "aria-current": index === (rank ?? 0) ? "page" : null, dataset: { tool: `tab-${index}` } }, repeat.label || "Sans nom"))),
      h("div", { class: "repeat-tools" },
        tool("rename", "Renommer", "edit", () => renameRepeat(path), false, "quiet small"),
        repeats.length > 1 && [
          tool("left", "Placer avant", "left", () => moveRepeat(rank - 1), !rank, small),
          tool("right", "Placer après", "right", () => moveRepeat(rank + 1), rank === repeats.length - 1, small),
          tool("drop", `Supprimer « ${repeats[rank].label} »`, "trash", () => removeRepeat(path), false, small),
        ]),
    ]);
    if (focused) (root.querySelector(`[data-tool="${focused}"]`) ?? title).focus();
  }

  function update({ path = null }) {
    // Leaving a field for another chapter saves it, before its form is taken down.
    if (fields.contains(document.activeElement) && path?.[0] !== wanted?.[0]) title.focus();
    wanted = path;
    target = path?.slice(1).some((part) => typeof part === "string") ? path : null;
    load();
  }

  const stop = onChange(load);
  update(params);
  return {
    update,
    destroy() {
      loads += 1;
      stop();
      form?.destroy();
      results.reset();
      root.remove();
    },
  };
}
