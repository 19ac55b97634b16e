// The screen of texts: the report's outline, the text being written, and its preview.

import { api, button, change, dialog, fill, go, h, link, notice, onChange, sentence, state, stylesheet } from "./core.js";
import { mount as mountGrid } from "./grid.js";
import { add, arrange, drawOutline, drawSections, remove, rename } from "./text-outline.js";
import { Preview } from "./text-preview.js";
import { mountWriting } from "./text-writing.js";

const ABSTRACTS = { resume: "francais", abstract: "anglais", resume_arabe: "arabe" };
const LANGUAGES = { abstract: "en", resume_arabe: "ar" };
const PLACES = { avant: "Au début", apres: "À la fin", remplacer: "À la place" };
const sameFile = (one, other) => one.replaceAll("\\", "/") === other.replaceAll("\\", "/");

export async function mount(container, params) {
  let [outline, wanted, part, text, body, pointed] = [{ parts: [] }, params, null, null, { key: "" }, ""];
  let proof = { sections: [], problems: [] };
  const list = h("nav", { class: "text-list", "aria-label": "Plan du rapport" });
  const [head, tabs, extra, pane, remarks] = ["text-head", "tabs text-tabs", "text-extra", "text-pane", "text-remarks"].map((kind) => h("div", { class: kind }));
  const busy = h("span", { class: "spinner", title: "Mise à jour de l’aperçu" });
  const preview = new Preview("Aperçu");
  const root = h("div", { class: "texts" },
    h("section", { class: "text-outline" }, h("div", { class: "text-head" }, h("h1", { class: "grow" }, "Textes"), button("Ajouter", addPart, { icon: "plus", kind: "small primary" })), list),
    h("section", { class: "text-work" }, head, tabs, pane, extra),
    h("section", { class: "text-preview" }, h("div", { class: "text-head" }, h("h2", { class: "grow muted" }, "Aperçu"), busy), remarks, preview.element));

  const open = (name, file) => go("textes", { path: [name], fichier: file ?? undefined });

  async function addPart() {
    const added = await add(outline.parts, part);
    if (added) openOnceListed(added.part, added.file);
  }

  async function openOnceListed(name, file) {
    await load();
    wanted = { path: [name], fichier: file };
    history.replaceState(null, "", link("textes", wanted));
    draw();
    body.focus?.();
  }

  async function write(place, section) {
    const known = part.texts.find((other) => other.place === place && other.section === section);
    const { name } = part;
    const { file } = known ?? (await arrange(place === "page" ? "page" : "texte", { part: name, place, section }));
    await openOnceListed(name, file);
  }

  /** What is being typed is saved first, so that a text with words in it is never taken for blank. */
  const afterSaving = (run) => async () => {
    await body.save?.();
    await run();
  };

  function drawHead() {
    const focused = head.contains(document.activeElement) && [...head.children].indexOf(document.activeElement);
    const siblings = outline.parts.filter((other) => other.group === part.group && (other.group === "chapter" || other.row));
    const small = (label, name, run, props) => button(label, run, { icon: name, kind: "quiet small square", ...props });
    const moving = (label, name, action, end) => siblings.includes(part) && small(label, name, () => arrange(action, { part: part.name }), { "aria-disabled": part === siblings.at(end) });
    const printed = h("input", { type: "checkbox", id: "part-printed", checked: !part.dropped, onchange: (event) => arrange(event.target.checked ? "garder" : "omettre", { part: part.name }) });
    const hadBox = document.activeElement?.id === printed.id;
    fill(head,
      h("h2", { class: "grow truncate", title: part.title }, part.title),
      small("Renommer", "edit", () => rename(part)),
      moving("Monter dans le plan", "up", "monter", 0), moving("Descendre dans le plan", "down", "descendre", -1),
      part.kind === "own" && small("Supprimer du rapport", "trash", afterSaving(() => remove(part))),
      (part.kind !== "own" || part.dropped) && h("label", { class: "row small" }, printed, "Imprimer"));
    (hadBox ? printed : head.children[focused])?.focus();
  }

  function labelOf({ place, section }, index) {
    if (place === "texte") return part.name === "dedicace" ? `Page ${index + 1}` : "Votre texte";
    const title = proof.sections.find(({ name }) => name === section)?.title ?? section.split(".").at(-1);
    return section ? `${PLACES[place]} : ${title}` : PLACES[place];
  }

  function drawTabs() {
    const hadFocus = tabs.contains(document.activeElement);
    const tab = (label, own) => h("button", { type: "button", title: label, "aria-current": own === text ? "true" : null, onclick: () => open(part.name, own?.file) }, h("span", { class: "truncate" }, label));
    tabs.hidden = part.texts.length < (part.kind === "own" ? 2 : 1);
    fill(tabs, part.kind !== "own" && tab("Contenu", null), part.texts.map((own, index) => tab(labelOf(own, index), own)),
      text && button("Retirer ce texte du rapport", afterSaving(() => remove(part, text)), { icon: "trash", kind: "quiet small square" }));
    if (hadFocus) tabs.querySelector("[aria-current]")?.focus();
  }

  function mountBody() {
    if (/\.docx?\s*$/i.test(text?.file)) {
      const convert = async () => {
        const { file, notes } = await arrange("word", { part: part.name, path: text.path });
        await openOnceListed(part.name, file);
        if (notes.length) dialog({ title: "Ce qui n’a pas été repris", body: notes.map((note) => h("p", null, note)) });
      };
      return fill(pane, h("div", { class: "empty" }, h("h2", null, "Ce texte est écrit dans Word"), h("p", null, `Modifiez « ${text.file} » dans Word : l’aperçu suit chaque enregistrement. Vous pouvez aussi en reprendre une copie ici.`), button("Continuer ici", convert)));
    }
    if (text) {
      const follow = (line) => preview.revealLine((pointed = line));
      return mountWriting(pane, { file: text.file, label: `Texte de « ${part.title} »`, language: LANGUAGES[part.name] ?? "fr", pointed: follow });
    }
    fill(pane);
    return part.name === "abreviations" ? mountGrid(pane, { path: ["document", "abreviations"], fill: true }) : null;
  }

  function drawKeywords() {
    const words = outline.keywords[part.name];
    if (extra.contains(document.activeElement) && extra.dataset.part === part.name) return;
    extra.dataset.part = part.name;
    const path = ["document", "resumes", ABSTRACTS[part.name], "mots_cles"];
    const onchange = ({ target }) => change("Modifier les mots-clés", [{ op: "set", path, value: target.value.split(/[,;،]/).map((word) => word.trim()).filter(Boolean) }]);
    fill(extra, words && h("label", { class: "field" }, h("span", null, "Mots-clés, séparés par des virgules"), h("input", { class: "input", dir: "auto", value: words.join(", "), onchange })));
  }

  function draw() {
    const { parts } = outline;
    const former = part?.name;
    part = parts.find(({ name }) => name === wanted.path?.[0]) ?? parts.find(({ kind, group }) => kind === "own" && group === "chapter") ?? parts.find(({ group }) => group === "opening");
    text = part.texts.find(({ file }) => file === wanted.fichier) ?? (part.kind === "own" ? part.texts[0] : null) ?? null;
    if (former !== part.name) {
      [proof, pointed] = [{ ...proof, sections: [] }, ""];
      preview.clear();
      fill(remarks);
      refreshPreview();
    }
    const problemsOf = ({ file }) => proof.problems.filter((problem) => sameFile(problem.file, file));
    const wrong = parts.filter(({ texts }) => texts.flatMap(problemsOf).some(({ kind }) => kind === "error"));
    drawOutline(list, parts, part, new Set(wrong.map(({ name }) => name)));
    if (former !== part.name) list.querySelector("[aria-current]").scrollIntoView({ block: "nearest" });
    drawHead();
    drawTabs();
    drawKeywords();
    const key = `${part.name} ${text?.file}`;
    if (key !== body.key) {
      body.destroy?.();
      body = { ...mountBody(), key };
    }
    if (text) body.mark?.(problemsOf(text));
    else if (part.name !== "abreviations") drawSections(pane, part, proof.sections, { write, reveal: (anchor) => preview.revealAnchor(anchor) });
  }

  function drawRemarks() {
    // A mistake of the text being written shows under it, and one of another part in the outline.
    const told = [...outline.parts.filter((other) => other !== part).flatMap(({ texts }) => texts), ...(body.mark ? [text] : [])];
    const elsewhere = proof.problems.filter(({ kind, file }) => kind === "error" && !proof.uncomputed.length && !told.some((own) => sameFile(own.file, file)));
    const absent = part.dropped ? "Cette partie n’est pas imprimée." : "Cette partie est vide pour l’instant, et n’est pas imprimée.";
    fill(remarks,
      proof.uncomputed?.length > 0 && notice("warning", `Les résultats de ${proof.uncomputed.map((title) => `« ${title} »`).join(", ")} manquent : des données sont à corriger.`),
      [...(proof.failure ?? []), ...elsewhere].slice(0, 3).map(({ cause, fix }) => notice("error", sentence(cause), " ", fix)),
      !proof.printed && !proof.failure && h("p", { class: "empty" }, absent));
  }

  // One preview is made at a time; the changes that come meanwhile wait for the next.
  let [running, again, destroyed] = [false, false, false];
  async function refreshPreview() {
    again = true;
    if (running) return;
    running = true;
    root.setAttribute("aria-busy", true);
    try {
      while (again && !destroyed) {
        again = false;
        const partie = part.name;
        const answer = await api.get("/api/textes/epreuve", { partie });
        if (partie !== part.name || destroyed) continue;
        proof = answer;
        draw();
        drawRemarks();
        const page = (more) => preview.show(api.url("/api/textes/page", { partie, version: state.revision, ...more }), true);
        if (proof.printed) await page({ brouillon: 1 });
        else if (!proof.failure) preview.clear();
        if (text) preview.revealLine(pointed);
        if (preview.isDraft && !again) await page();
      }
    } finally {
      running = false;
      root.setAttribute("aria-busy", false);
    }
  }

  let latest;
  async function load() {
    const asked = (latest = api.get("/api/textes/plan"));
    const answer = await asked;
    if (asked === latest) outline = answer;
    else outline = await latest;
  }

  await Promise.all([stylesheet("text.css"), load()]);
  container.append(root);
  draw();
  const stop = onChange(async () => {
    await load();
    if (destroyed) return;
    draw();
    refreshPreview();
  });

  return {
    update(params) {
      wanted = params;
      draw();
    },
    destroy() {
      destroyed = true;
      preview.clear();
      stop();
      body.destroy?.();
      root.remove();
    },
  };
}
