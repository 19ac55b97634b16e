// The keyboard, the mouse and the clipboard of a grid, as in a spreadsheet.

const FAR = 1e9;
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export const SHORTCUTS = [
  ["Flèches, Tab, Entrée", "Changer de cellule ; avec Ctrl, les flèches vont au bord"],
  ["Maj + flèches", "Étendre la sélection"],
  ["F2, double clic", "Corriger la cellule, ou ouvrir sa liste"],
  ["Ctrl+C, Ctrl+X, Ctrl+V", "Copier, couper, coller ; aussi avec Excel"],
  ["Ctrl+D", "Recopier vers le bas"],
  ["Suppr", "Effacer les cellules"],
  ["Ctrl+Entrée", "Insérer une ligne"],
  ["Ctrl+Suppr", "Supprimer les lignes"],
  ["Alt + ↑, Alt + ↓", "Déplacer les lignes"],
  ["@", "Reprendre un résultat de l’étude"],
  ["F8", "Aller à l’erreur suivante"],
  ["Échap, puis Tab", "Sortir du tableau"],
];

/** `commands` has `nextError()`, `search()` and `escape()`. */
export function listen(cells, commands) {
  const { input, view } = cells;
  // Tab goes past a grid that the user has not entered, or has left by Escape.
  let entered = false;
  // Enter goes back under the cell at which a run of Tabs began.
  let home = null;

  function tab(step) {
    const width = cells.columns.length;
    const place = cells.active.row * width + cells.active.column + step;
    if (!entered || place < 0 || place >= cells.height * width) return false;
    home ??= cells.active.column;
    cells.select({ row: Math.floor(place / width), column: place % width });
    return true;
  }

  function move({ key, ctrlKey, shiftKey }) {
    const { row, column } = shiftKey ? cells.corner : cells.active;
    const [down, right] = (ARROWS[key] ?? [0, 0]).map((step) => step * (ctrlKey ? FAR : 1));
    const last = Math.max(cells.table.rows.length - 1, row);
    const target = {
      Home: { row: ctrlKey ? 0 : row, column: 0 },
      End: { row: ctrlKey ? cells.table.rows.length - 1 : row, column: FAR },
      PageUp: { row: row - view.page, column },
      PageDown: { row: row + view.page, column },
    }[key] ?? (ARROWS[key] && { row: ctrlKey ? Math.min(row + down, last) : row + down, column: column + right });
    if (!target) return false;
    home = null;
    cells.select(target, { extend: shiftKey });
    return true;
  }

  function command({ key, ctrlKey, altKey, shiftKey }) {
    const { row, column } = cells.active;
    const name = `${ctrlKey ? "Ctrl+" : ""}${altKey ? "Alt+" : ""}${shiftKey ? "Shift+" : ""}${key.length > 1 ? key : key.toUpperCase()}`;
    const run = {
      "F2": () => cells.open(),
      "F8": commands.nextError,
      "Delete": () => cells.clear(),
      "Backspace": () => cells.clear(),
      "Ctrl+Delete": () => cells.deleteRows(),
      "Ctrl+Enter": () => cells.insertRow(),
      "Insert": () => cells.insertRow(),
      "Ctrl+D": () => cells.fillDown(),
      "Ctrl+B": () => cells.fillDown(), // as in French Excel
      "Ctrl+F": commands.search,
      "Ctrl+A": () => cells.selectBlock({ row: 0, column: 0 }, { row: cells.table.rows.length - 1, column: FAR }),
      "Shift+ ": () => cells.selectBlock({ row, column: 0 }, { row: cells.corner.row, column: FAR }),
      "Ctrl+ ": () => cells.selectBlock({ row: 0, column }, { row: cells.table.rows.length - 1, column }),
      "Alt+ArrowUp": () => cells.moveRows(-1),
      "Alt+ArrowDown": () => cells.moveRows(1),
    }[name];
    run?.();
    return Boolean(run);
  }

  function press(event) {
    const { key, shiftKey, ctrlKey } = event;
    if (key === "Escape") {
      if (cells.typing) return cells.stopTyping() ?? true;
      entered = false;
      return commands.escape();
    }
    if (!["Tab", "Shift", "Control", "Alt"].includes(key)) entered = true;
    const leaves = ["Enter", "Tab", "ArrowUp", "ArrowDown"].includes(key) || (key in ARROWS && !cells.typing?.inside);
    if (cells.typing && !leaves) return false;
    const opens = !cells.typing && cells.column.kind === "rows" && cells.rowAt(cells.active.row);
    cells.commit();
    if (key === "Tab") return tab(shiftKey ? -1 : 1);
    if (key === "Enter" && !ctrlKey) {
      if (opens) cells.open();
      else cells.select({ row: cells.active.row + (shiftKey ? -1 : 1), column: home ?? cells.active.column });
      home = null;
      return true;
    }
    // On a French keyboard, @ comes with AltGr, which Windows reports as Ctrl+Alt.
    if (key === "@" && cells.column.kind === "number") return Boolean(cells.refer());
    if (key.length === 1 && !ctrlKey && !cells.editable) return !cells.allowed();
    return command(event) || (!event.altKey && move(event));
  }

  input.addEventListener("keydown", (event) => {
    const { key, altKey, shiftKey } = event;
    if (!event.isComposing && cells.column && press({ key, altKey, shiftKey, ctrlKey: event.ctrlKey || event.metaKey })) {
      event.preventDefault();
      view.revealInPage();
    }
  });
  input.addEventListener("input", (event) => {
    entered = true;
    if (event.inputType?.startsWith("history") && !cells.typing) cells.show();
    else if (!cells.typing) cells.startTyping(false);
  });
  input.addEventListener("focus", () => {
    cells.show();
    view.findHolder();
  });
  input.addEventListener("blur", () => {
    cells.commit();
    entered &&= document.activeElement === input; // the window alone has lost the focus
  });
  for (const type of ["copy", "cut"]) {
    input.addEventListener(type, (event) => {
      if (cells.typing) return;
      event.preventDefault();
      event.clipboardData.setData("text/plain", cells.copied());
      if (type === "cut") cells.clear();
    });
  }
  input.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (cells.typing && !/\t|\n./.test(text)) return;
    event.preventDefault();
    if (cells.typing) cells.stopTyping();
    entered = true;
    cells.paste(text);
  });

  view.element.addEventListener("mousedown", (event) => {
    const at = view.cellAt(event);
    if ((cells.typing && event.target === input) || at.onScrollbar || event.button) return;
    event.preventDefault();
    const again = at.row === cells.active.row && at.column === cells.active.column && document.activeElement === input;
    cells.commit();
    cells.focus();
    [entered, home] = [true, null];
    const lastRow = cells.table.rows.length - 1;
    const reach = (cell) => ({ row: at.inHead ? lastRow : cell.row, column: at.inMargin ? FAR : cell.column });
    const whole = at.inHead || at.inMargin;
    if (!event.shiftKey) cells.select({ row: at.inHead ? 0 : at.row, column: at.inMargin ? 0 : at.column }, { reveal: !whole });
    if (whole || event.shiftKey) cells.select(reach(at), { extend: true, reveal: !whole });
    // Cells are drawn again on each click, so the browser sends them no double click.
    if (!whole && again && (event.detail === 2 || (at.nearEnd && cells.column.choices.length))) return void cells.open();
    const drag = (moved) => cells.draft === null && cells.select(reach(view.cellAt(moved)), { extend: true, reveal: !whole });
    addEventListener("mousemove", drag);
    addEventListener("mouseup", () => removeEventListener("mousemove", drag), { once: true });
  });
}
