// Results, citations and cross-references as their author reads them: each code is one labelled block.

const CODE = /\{\{.*?\}\}|\[@[^\]\s;,]+\]|(?<![\p{L}\d])@[\p{L}\d][\p{L}\d_:.-]*[\p{L}\d]/gu;
const TOKEN = /⟦[^⟦⟧\n]*⟧/g;
const tokens = new Map();
// No token is ever forgotten: the field's own undo may bring an old one back.
const codes = new Map();

/** Give a code its label, and answer with its token. */
export function learn(code, label) {
  let token = `⟦${label.replace(/[⟦⟧\n]/g, " ")}⟧`;
  while (codes.has(token) && codes.get(token) !== code) token = `${token.slice(0, -1)}′⟧`;
  tokens.set(code, token);
  codes.set(token, code);
  return token;
}

/** Drop the labels, which may have changed. */
export const forget = () => tokens.clear();
export const codesIn = (text) => text.match(CODE) ?? [];
export const shown = (text) => text.replace(CODE, (code) => tokens.get(code) ?? code);
export const spelt = (text) => text.replace(TOKEN, (token) => codes.get(token) ?? token);

/** Have a field treat each token as one letter, and the clipboard carry its code. */
export function keepWhole(area, type) {
  const spans = () => [...area.value.matchAll(TOKEN)].filter(([token]) => codes.has(token)).map(({ 0: token, index }) => [index, index + token.length]);
  let last = [0, 0];

  function snap() {
    const [all, now] = [spans(), [area.selectionStart, area.selectionEnd]];
    const edges = now.map((place, side) => {
      const [start, end] = all.find(([from, to]) => from < place && place < to) ?? [place, place];
      if (last.includes(start) !== last.includes(end)) return last.includes(start) ? end : start;
      return (now[0] === now[1] ? place - start < end - place : !side) ? start : end;
    });
    last = edges.sort((one, other) => one - other);
    if (last[0] !== now[0] || last[1] !== now[1]) area.setSelectionRange(...last, area.selectionDirection);
  }

  area.addEventListener("keydown", (event) => {
    snap();
    const caret = area.selectionStart;
    if (!["Backspace", "Delete"].includes(event.key) || caret !== area.selectionEnd) return;
    const reaches = (from, to) => from <= to && (event.ctrlKey || event.altKey ? !/[\p{L}\d\n]/u.test(area.value.slice(from, to)) : from === to);
    const span = event.key === "Delete" ? spans().find(([start]) => reaches(caret, start)) : spans().findLast(([, end]) => reaches(end, caret));
    if (span) area.setSelectionRange(Math.min(span[0], caret), Math.max(span[1], caret));
  });
  for (const name of ["keyup", "click", "dblclick", "contextmenu"]) area.addEventListener(name, snap);
  for (const name of ["copy", "cut"]) {
    area.addEventListener(name, (event) => {
      const text = area.value.slice(area.selectionStart, area.selectionEnd);
      if (spelt(text) === text) return;
      event.preventDefault();
      event.clipboardData.setData("text/plain", spelt(text));
      if (name === "cut") type("");
    });
  }
  area.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain").replaceAll("\r\n", "\n");
    if (event.defaultPrevented || shown(text) === text) return;
    event.preventDefault();
    type(shown(text));
  });
}
