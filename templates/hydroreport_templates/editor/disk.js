// A dialog to find a study or a folder on this computer: a browser's own gives no path.

import { api, button, dialog, fill, fold, h, icon, notice, stylesheet } from "./core.js";

/** The path of the chosen "study" or "folder", or null. */
export async function chooseOnDisk({ wanted, from }) {
  await stylesheet("start.css");
  const forStudy = wanted === "study";
  const [places, trail, mistake] = [h("div", { class: "places" }), h("div", { class: "trail", role: "navigation", "aria-label": "Chemin" }), h("div", { role: "alert" })];
  let here = { trail: [] };
  let entries = [];
  let active = 0;

  const highlight = (index) => {
    active = Math.max(0, Math.min(index, entries.length - 1));
    list.querySelectorAll("[role=option]").forEach((option, rank) => option.setAttribute("aria-selected", rank === active));
    list.setAttribute("aria-activedescendant", `entry-${active}`);
    list.children[active]?.scrollIntoView({ block: "nearest" });
  };
  const take = async (entry) => {
    if (entry?.kind === "study") return box.close(entry.path);
    if (entry) await visit(entry.path);
    // A folder that holds a single study stands for it.
    const studies = entries.filter(({ kind }) => kind === "study");
    if (forStudy && entry?.kind === "project" && studies.length === 1) box.close(studies[0].path);
  };
  const up = () => here.trail.length > 1 && visit(here.trail.at(-2).path);
  const onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8, Home: -Infinity, End: Infinity }[event.key];
    if (step) highlight(active + step);
    else if (event.key === "Enter") take(entries[active]);
    else if (event.key === "Backspace") up();
    else if (event.key.length === 1 && !event.ctrlKey) {
      const ranks = [...entries.keys()].filter((rank) => fold(entries[rank].name).startsWith(fold(event.key)));
      highlight(ranks.find((rank) => rank > active) ?? ranks[0] ?? active);
    } else return;
    event.preventDefault();
  };
  const list = h("ul", { class: "options", role: "listbox", tabindex: 0, "aria-label": "Contenu du dossier", onkeydown });
  const option = (entry, rank) =>
    h("li", { role: "option", id: `entry-${rank}`, onclick: () => highlight(rank), ondblclick: () => take(entry) },
      icon(entry.kind === "study" ? "report" : "folder"),
      h("span", { class: "grow truncate" }, entry.name),
      entry.kind !== "folder" && h("span", { class: "badge info" }, "Étude"));

  async function visit(folder) {
    try {
      here = await api.get("/api/dossier", { dossier: folder });
    } catch (error) {
      return fill(mistake, notice("error", error.message));
    }
    entries = here.entries.filter(({ kind }) => forStudy || kind !== "study");
    const shortcut = ({ name, path }) => button(name, () => visit(path), { kind: "quiet small", title: path });
    fill(mistake);
    fill(places, here.places.map(shortcut));
    fill(trail, button("Dossier parent", up, { icon: "up", kind: "small square" }), here.trail.slice(-4).map((step, rank) => [rank > 0 && icon("right"), shortcut(step)]));
    const remark = here.more ? "Ce dossier est trop plein pour être listé en entier." : !entries.length && (forStudy ? "Ni étude ni dossier ici." : "Aucun sous-dossier.");
    fill(list, entries.map(option), remark && h("li", { class: "empty", role: "presentation" }, remark));
    highlight(0);
    list.focus();
  }

  const choice = forStudy
    ? { label: "Ouvrir", run: () => take(entries[active]).then(() => false) }
    : { label: "Choisir le dossier affiché", run: () => here.trail.at(-1)?.path ?? false };
  const box = dialog({
    title: forStudy ? "Ouvrir une étude" : "Emplacement de l’étude",
    body: [h("div", { class: "disk" }, places, trail, list), mistake],
    actions: [{ label: "Annuler" }, { ...choice, kind: "primary" }],
    wide: true,
  });
  visit(from);
  return box;
}
