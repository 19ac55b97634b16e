// The control of each kind of field. Each has an `element`, `show(field)`, `mark(errors)` and `focus()`.

import { button, dialog, fill, h, icon } from "./core.js";
import { chooseStudyFile, pickResult } from "./form-pickers.js";

const [OWN_VALUES, OTHER_NAME] = ["\u0001", "\u0002"];

const setText = (input, text) => input.value !== text && (input.value = text);
const invalid = (input, errors) => input.setAttribute("aria-invalid", errors.length > 0);
const standing = (field) => (field.derived ? field.standing : field.chosen ? `${field.standing} (calculé)` : field.default ? `${field.default} (par défaut)` : "") ?? "";
const lone = (field) => Object.hasOwn(field.keys, field.text);
const sideButton = (label, name, run, props) => button(label, run, { icon: name, kind: "quiet square", ...props });

/** The button that does what the key @ does. Pressing it leaves the caret where it is. */
const referButton = (run) => sideButton("Reprendre un résultat d’un autre chapitre (touche @)", "link", run, { tabindex: -1, onmousedown: (event) => event.preventDefault() });

/** Save on leaving `area` or on Enter, and go back on Escape. */
function commitOn(area, owner, commit) {
  area.addEventListener("input", () => (owner.editing = true));
  area.addEventListener("focusout", () => owner.editing && !owner.picking && commit());
  area.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && owner.editing) commit();
    if (event.key !== "Escape" || !(owner.editing || owner.failed)) return;
    owner.revert();
    event.target.dispatchEvent(new Event("change"));
  });
}

async function refer(owner, anyUnit) {
  if (owner.picking) return null;
  owner.picking = true;
  try {
    const chosen = await pickResult(owner.field, anyUnit);
    if (!chosen) return null;
    let { token } = chosen;
    while ((owner.keys[token] ??= chosen.key) !== chosen.key) token = `${token.slice(0, -1)}′]`;
    return token;
  } finally {
    owner.picking = false;
  }
}

async function takeFile(owner) {
  owner.picking = true;
  const name = await chooseStudyFile(owner.field, owner.seen).finally(() => (owner.picking = false));
  if (name) owner.save({ text: name });
}

function textBox(owner) {
  const { kind, file, list, fixed, options } = owner.field;
  const suggestions = options.length > 0 && h("datalist", { id: `${owner.id}-list` }, options.map(({ label }) => h("option", { value: label })));
  const input = h("input", { class: "input", ...owner.described, list: suggestions ? suggestions.id : null, readonly: fixed });
  const unit = h("span", { class: "unit", "aria-hidden": true });
  const commit = () => {
    const text = input.value;
    owner.save(list && !Object.hasOwn(owner.keys, text.trim()) ? { texts: text.split(/[;\t\n]/).map((item) => item.trim()).filter(Boolean) } : { text });
  };
  // After a sign, the result joins a calculation; otherwise it is the whole value.
  const insert = async () => {
    const [before, after] = [input.value.slice(0, input.selectionStart), input.value.slice(input.selectionEnd)];
    const within = /[-+*/×(]\s*$/.test(before);
    const token = await refer(owner, within);
    input.focus();
    if (!token) return;
    input.value = within ? before + token + after : token;
    if (within) input.setSelectionRange(before.length + token.length, before.length + token.length);
    owner.editing = true;
    showUnit();
    if (!within) commit();
  };
  const showUnit = () => (unit.hidden = !unit.textContent || !/^[-−+\d\s.,;]*(e[-+]?\d+)?$/i.test(input.value));
  commitOn(input, owner, commit);
  input.addEventListener("input", showUnit);
  input.addEventListener("keydown", (event) => {
    if (event.key !== "@" || (kind !== "number" && input.value)) return;
    event.preventDefault();
    insert();
  });
  input.addEventListener("paste", (event) => {
    if (!list) return;
    event.preventDefault();
    input.setRangeText(event.clipboardData.getData("text").trim().split(/\s*[\t\n]\s*/).join(" ; "), input.selectionStart, input.selectionEnd, "end");
    owner.editing = true;
  });
  const swatch = kind === "colour" && h("input", { type: "color", class: "swatch", "aria-label": "Choisir la couleur", onchange: () => owner.save({ text: swatch.value }) });
  const side = swatch || (file ? sideButton(`Choisir un fichier : ${owner.field.label}`, "folder", () => takeFile(owner)) : kind === "number" && referButton(insert));
  return {
    element: h("div", { class: "control" }, h("div", { class: "boxed" }, input, unit), side, suggestions),
    show(field) {
      setText(input, field.text);
      input.placeholder = standing(field);
      input.title = field.text.length > 24 ? field.text : input.placeholder;
      input.setAttribute("aria-required", Boolean(field.required));
      input.classList.toggle("refers", Object.keys(field.keys).length > 0);
      unit.textContent = field.unit;
      if (swatch) swatch.value = /^#[0-9a-f]{6}$/i.test(field.text) ? field.text : field.default;
      showUnit();
    },
    mark: (errors) => invalid(input, errors),
    focus() {
      input.focus({ preventScroll: true });
      input.select();
    },
  };
}

function showOptions(select, options, value) {
  const look = JSON.stringify(options);
  if (select.dataset.look !== look) fill(select, options.map(({ value, label }) => h("option", { value }, label)));
  select.dataset.look = look;
  select.value = value;
  select.classList.toggle("blank", !value);
  select.title = select.selectedOptions[0]?.textContent ?? "";
}

const withOwn = (options, text) => (!text || options.some(({ value }) => value === text) ? options : [...options, { value: text, label: text }]);
const blank = (field) => ({ value: "", label: standing(field) || (field.required ? "À choisir" : field.link ? "Aucun lien" : "Non précisé") });

function askName(field) {
  const input = h("input", { class: "input", required: true });
  const body = h("label", { class: "field" }, h("span", null, field.label), input, field.help && h("span", { class: "hint" }, field.help));
  return dialog({ title: "Un autre nom", body, actions: [{ label: "Annuler" }, { label: "Valider", kind: "primary", run: () => input.value.trim() || false }] });
}

function choiceBox(owner) {
  const select = h("select", { class: "input", ...owner.described });
  const take = async () => {
    const token = await refer(owner, false);
    if (token) owner.save({ text: token });
  };
  select.addEventListener("change", async () => {
    const text = select.value === OTHER_NAME ? await askName(owner.field) : select.value;
    if (text === null) owner.revert();
    else owner.save({ text });
  });
  const refers = !owner.field.link && owner.field.path[0] !== "document" && owner.field.options[0]?.value !== "oui";
  if (refers) select.addEventListener("keydown", (event) => event.key === "@" && take());
  return {
    element: h("div", { class: "control" }, select, refers && referButton(take)),
    show(field) {
      const other = field.link?.free ? [{ value: OTHER_NAME, label: "Un autre nom…" }] : [];
      showOptions(select, [blank(field), ...withOwn(field.options, field.text), ...other], field.text);
    },
    mark: (errors) => invalid(select, errors),
    focus: () => select.focus({ preventScroll: true }),
  };
}

/** Several choices, in the order in which they were added. */
function severalBox(owner) {
  let items = [];
  const chips = h("div", { class: "chips" });
  const select = h("select", { class: "input", ...owner.described });
  const draw = (field) => {
    const label = (item) => field.options.find(({ value }) => value === item)?.label ?? item;
    const remove = (item) => {
      select.focus();
      keep(items.filter((other) => other !== item));
    };
    const look = JSON.stringify(items.map(label));
    if (chips.dataset.look !== look) fill(chips, items.map((item) => h("span", { class: "chip" }, h("span", { class: "truncate" }, label(item)), button(`Retirer ${label(item)}`, () => remove(item), { icon: "close", kind: "quiet small square" }))));
    chips.dataset.look = look;
    const left = field.options.filter(({ value }) => !items.includes(value));
    showOptions(select, [items.length ? { value: "", label: "Ajouter…" } : blank(field), ...left], "");
  };
  const keep = (texts) => {
    items = texts;
    draw(owner.field);
    owner.save(texts.length === 1 && !Array.isArray(owner.was) ? { text: texts[0] } : { texts });
  };
  select.addEventListener("change", () => select.value && keep([...items, select.value]));
  return {
    element: h("div", { class: "control" }, h("div", { class: "several" }, chips, select)),
    show(field) {
      items = field.items ?? (field.text ? [field.text] : []);
      draw(field);
    },
    mark: (errors) => invalid(select, errors),
    focus: () => select.focus({ preventScroll: true }),
  };
}

/** A fixed number of values, such as twelve months; or else a named series, a file or a result. */
function seriesBox(owner) {
  const { heads, label, file, options } = owner.field;
  const inputs = heads.map((head, rank) => h("input", { class: "input", ...(rank || options.length ? { autocomplete: "off" } : owner.described), "aria-label": `${label}, ${head}` }));
  const cells = h("div", { class: "series" }, inputs.map((input, rank) => h("div", null, h("span", { "aria-hidden": true }, heads[rank]), input)));
  const select = options.length > 0 && h("select", { class: "input", ...owner.described });
  const source = h("span", { class: "chip" });
  const commit = () => owner.save({ texts: inputs.map((input) => input.value.trim()) });
  const take = async () => {
    const token = await refer(owner, false);
    if (token) owner.save({ text: token });
  };
  let own = false; // whether the user has asked to type the values, and has not yet
  commitOn(cells, owner, commit);
  cells.addEventListener("keydown", (event) => {
    const rank = inputs.indexOf(event.target);
    if (event.key === "Enter") inputs[rank + 1]?.select();
    if (event.key !== "@") return;
    event.preventDefault();
    take();
  });
  cells.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
    let items = text.split(/\r?\n|[\t;]/);
    if (items.length === 1 && text.trim().split(/ +/).length === heads.length) items = text.trim().split(/ +/);
    if (items.length === 1) return;
    event.preventDefault();
    if (items.length === heads.length + 1 && !/^\s*[-−+]?[\d.,]/.test(items[0])) items.shift(); // the row's own heading
    const start = items.length === heads.length ? 0 : inputs.indexOf(event.target);
    if (start + items.length > heads.length) return dialog({ title: "Trop de valeurs", body: `Vous collez ${items.length} valeurs, et il y a ${heads.length - start} cases à remplir. Copiez une seule ligne ou une seule colonne, sans son total.` });
    items.forEach((item, rank) => (inputs[start + rank].value = item.trim()));
    commit();
  });
  if (select) {
    select.addEventListener("change", () => {
      own = select.value === OWN_VALUES;
      cells.hidden = !own;
      if (!own) owner.save({ text: select.value });
    });
  }
  const clear = button("Effacer", () => owner.save({ text: "" }), { kind: "quiet small", "aria-label": `Effacer : ${label}` });
  const fromFile = file && !select && sideButton(`Lire dans un fichier : ${label}`, "folder", () => takeFile(owner));
  return {
    element: [h("div", { class: "control" }, select || h("span", { class: "grow" }), source, clear, fromFile, referButton(take)), cells],
    show(field) {
      const typed = field.items ?? [];
      const named = !field.items && field.text;
      const shown = (field.standing || field.default || "").split(" ; ");
      // A list of another length is shown in part, and its error says so.
      inputs.forEach((input, rank) => {
        setText(input, typed[rank] ?? "");
        input.placeholder = shown.length === heads.length ? shown[rank] : "";
      });
      if (select) {
        const first = shown.length === heads.length ? { value: "", label: field.derived ? "Valeurs reprises" : "Selon le calcul" } : blank(field);
        showOptions(select, [first, ...withOwn(field.options, named), { value: OWN_VALUES, label: "Valeurs saisies une à une" }], field.items || own ? OWN_VALUES : field.text);
      }
      cells.hidden = select ? !field.items && !own : Boolean(named);
      source.hidden = Boolean(select) || !named;
      fill(source, icon(lone(field) ? "link" : "file"), h("span", { class: "truncate" }, named));
      clear.hidden = Boolean(select) || !field.typed;
    },
    mark(errors) {
      inputs.forEach((input, rank) => invalid(input, errors.filter((error) => (error.missing ? !input.value : (error.rank ?? rank) === rank))));
      if (select) invalid(select, cells.hidden ? errors : []);
    },
    focus: (rank) => (cells.hidden ? select || clear : inputs[rank] ?? inputs[0]).focus({ preventScroll: true }),
  };
}

/** The control of a `Field`. */
export const controlFor = (owner) => ({ choice: choiceBox, several: severalBox, series: seriesBox })[owner.field.kind]?.(owner) ?? textBox(owner);
