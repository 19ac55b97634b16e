// Where the boxes of the diagram go: the water runs down the page, and what is attached stands beside.

const GAP = { across: 16, down: 32, beside: 32, stacked: 6 };
const STUB = 13; // how far a line runs straight from the box that it leaves
const ruler = new OffscreenCanvas(1, 1).getContext("2d");

export function textWidth(text, font) {
  ruler.font = `${font} ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(text).width;
}

function sizeOf(box) {
  const title = Math.min(Math.ceil(textWidth(box.title, "600 13.5px")), 260);
  if (box.kind === "junction") return { width: Math.max(title + 24, 48), height: 28 };
  if (box.kind === "locality") return { width: Math.max(title + 52, 104), height: 50 };
  return { width: Math.max(title + 74, box.host ? 236 : 220), height: box.main ? 50 : 66 };
}

// Gives each box its `host`, `width`, `height`, and the `x` and `y` of its centre.
export function arrange(boxes, edges, saved) {
  const flowing = edges.filter((edge) => edge.kind !== "attached");
  const carriers = new Set(flowing.flatMap((edge) => [edge.from, edge.to]));
  for (const { kind, from, to } of edges) {
    if (kind === "attached" && !carriers.has(from) && !to.host && !boxes.some((box) => box.host === from)) from.host ??= to;
  }
  for (const box of boxes) Object.assign(box, sizeOf(box), { fed: flowing.filter((edge) => edge.to === box).length });
  for (const box of boxes) box.guests = boxes.filter((other) => other.host === box);
  for (const { guests } of boxes) for (const guest of guests) guest.width = Math.max(...guests.map((one) => one.width));
  layOut(boxes.filter((box) => !box.host), flowing);
  if (boxes.some((box) => saved[box.id])) restore(boxes, edges, saved);
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const stackOf = (box) => box.guests.reduce((sum, guest) => sum + guest.height + GAP.stacked, -GAP.stacked);
// How far a box and its guests reach to the right of its centre.
const reachOf = (box) => box.width / 2 + (box.guests.length ? GAP.beside + box.guests[0].width : 0);

function layOut(boxes, edges) {
  const above = (box) => edges.filter((edge) => edge.to === box).map((edge) => edge.from);
  const below = (box) => edges.filter((edge) => edge.from === box).map((edge) => edge.to);
  const ranks = new Map();
  const rankOf = (box) => {
    if (!ranks.has(box)) {
      ranks.set(box, 0); // which ends a loop
      ranks.set(box, Math.max(-1, ...above(box).map(rankOf)) + 1);
    }
    return ranks.get(box);
  };
  const joined = boxes.filter((box) => above(box).length || below(box).length);
  joined.forEach(rankOf);
  // A head of the water comes down to just above what it feeds.
  for (const box of joined.toSorted((a, b) => ranks.get(b) - ranks.get(a))) {
    if (below(box).length && above(box).length <= 1 && !above(box).some((other) => below(other).length > 1)) {
      ranks.set(box, Math.max(ranks.get(box), Math.min(...below(box).map(rankOf)) - 1));
    }
  }
  const rows = [];
  for (const box of joined) (rows[ranks.get(box)] ??= []).push(box);
  const flowing = rows.filter(Boolean);
  for (const row of flowing) spread(row, above);
  for (const row of flowing.slice(0, widest(flowing)).reverse()) spread(row, below);
  for (const row of flowing.slice(widest(flowing) + 1)) spread(row, above);
  const apart = boxes.filter((box) => !joined.includes(box));
  const centre = joined.length ? mean(joined.map((box) => box.x)) : 0;
  for (let first = 0; first < apart.length; first += 3) {
    flowing.push(apart.slice(first, first + 3));
    spread(flowing.at(-1), () => [{ x: centre }]);
  }
  let top = 0;
  for (const row of flowing) {
    const height = Math.max(...row.flatMap((box) => [box.height, stackOf(box)]));
    for (const box of row) settle(box, box.x, top + height / 2);
    top += height + GAP.down;
  }
}

const widest = (rows) => rows.reduce((best, row, rank) => (row.length > rows[best].length ? rank : best), 0);

// Puts each box of a row as near as it can be to the middle of its neighbours, without overlap.
function spread(row, neighbours) {
  for (const box of row) {
    const known = neighbours(box).filter((other) => other.x !== undefined);
    box.wish = known.length ? mean(known.map((other) => other.x)) : (box.x ?? 0);
  }
  row.sort((a, b) => a.wish - b.wish);
  const blocks = [];
  let offset = 0;
  row.forEach((box, rank) => {
    offset += rank ? reachOf(row[rank - 1]) + GAP.across + box.width / 2 : 0;
    box.offset = offset;
    blocks.push([box]);
    const shift = (block) => mean(block.map((one) => one.wish - one.offset));
    while (blocks.length > 1 && shift(blocks.at(-2)) > shift(blocks.at(-1))) blocks.at(-2).push(...blocks.pop());
    for (const one of blocks.at(-1)) one.x = shift(blocks.at(-1)) + one.offset;
  });
}

function settle(box, x, y) {
  Object.assign(box, { x, y });
  let top = y - stackOf(box) / 2;
  for (const guest of box.guests) {
    Object.assign(guest, { x: x + box.width / 2 + GAP.beside + guest.width / 2, y: top + guest.height / 2 });
    top += guest.height + GAP.stacked;
  }
}

// Boxes go where the user left them, and a new one to the first free place near its neighbours.
function restore(boxes, edges, saved) {
  const placed = boxes.filter((box) => saved[box.id]);
  for (const box of placed) [box.x, box.y] = saved[box.id];
  const overlaps = (a, b) => Math.abs(a.x - b.x) < (a.width + b.width) / 2 + 8 && Math.abs(a.y - b.y) < (a.height + b.height) / 2 + 4;
  for (const box of boxes.filter((one) => !saved[one.id])) {
    const near = edges.flatMap(({ from, to }) => (from === box ? [to] : to === box ? [from] : [])).filter((other) => placed.includes(other));
    box.x = mean((near.length ? near : placed).map((other) => other.x));
    box.y = near.length ? mean(near.map((other) => other.y)) : Math.max(...placed.map((other) => other.y)) + 100;
    while (placed.some((other) => overlaps(box, other))) box.x += 20;
    placed.push(box);
  }
}

// The SVG path of a line between two boxes, which leaves and reaches the sides that face each other.
export function course({ from, to, kind }) {
  const [sideways, late] = [kind === "attached", kind === "part" || to.fed > 1];
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const roomAcross = Math.abs(dx) > (from.width + to.width) / 2;
  if (roomAcross && (sideways || Math.abs(dy) < (from.height + to.height) / 2 + 10)) {
    const [x0, x1] = [from.x + (Math.sign(dx) * from.width) / 2, to.x - (Math.sign(dx) * to.width) / 2];
    return `M${x0} ${from.y}C${(x0 + x1) / 2} ${from.y} ${(x0 + x1) / 2} ${to.y} ${x1} ${to.y}`;
  }
  const way = Math.sign(dy) || 1;
  const [y0, y1] = [from.y + (way * from.height) / 2, to.y - (way * to.height) / 2];
  const bend = late ? y1 - way * STUB : y0 + way * Math.min(STUB, Math.abs(y1 - y0) / 2);
  const [turn, radius] = [Math.sign(dx), Math.min(7, Math.abs(dx) / 2)];
  return `M${from.x} ${y0}V${bend - way * radius}q0 ${way * radius} ${turn * radius} ${way * radius}`
    + `H${to.x - turn * radius}q${turn * radius} 0 ${turn * radius} ${way * radius}V${y1}`;
}
