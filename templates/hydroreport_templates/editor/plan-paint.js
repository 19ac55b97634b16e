// Paints the plan on two canvases: the network below, and what follows the pointer above.

import { french, roundStep } from "./canvas.js";
import { distance, middleOf } from "./plan-network.js";

const INK = "#1c2733";
const ACCENT = "#0b6bcb";
const ERROR = "#c62f1d";
const FONT = getComputedStyle(document.body).fontFamily;
const MOST_LABELLED = 500;

function blank(canvas, view) {
  const ratio = devicePixelRatio || 1;
  const [width, height] = [Math.round(view.width * ratio), Math.round(view.height * ratio)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = canvas.getContext("2d");
  pen.setTransform(ratio, 0, 0, ratio, 0, 0);
  pen.clearRect(0, 0, view.width, view.height);
  pen.lineJoin = pen.lineCap = "round";
  return pen;
}

function trace(pen, view, points) {
  points.forEach((point, rank) => {
    const { x, y } = view.toScreen(point);
    if (rank) pen.lineTo(x, y);
    else pen.moveTo(x, y);
  });
}

function stroke(pen, colour, width, dashes = []) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dashes);
  pen.stroke();
}

function disc(pen, { x, y }, radius) {
  pen.moveTo(x + radius, y);
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

// Whether some of a run of places may be in view.
function seer(view) {
  const [a, b] = [view.toWorld({ x: -20, y: -20 }), view.toWorld({ x: view.width + 20, y: view.height + 20 })];
  const side = ({ x, y }) => (x < a.x) | ((x > b.x) << 1) | ((y > a.y) << 2) | ((y < b.y) << 3);
  return (points) => !points.reduce((common, point) => common & side(point), 15);
}

function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key).push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function paintNetwork(canvas, view, { network, colours, picture, layer }) {
  const pen = blank(canvas, view);
  const seen = seer(view);
  if (picture) paintPicture(pen, view, picture);
  else if (network.scaled) paintGrid(pen, view);
  if (layer) paintLayer(pen, view, layer, seen);
  // What fails is painted last, over its neighbours.
  const failing = (a, b) => (a.status === "non_conforme") - (b.status === "non_conforme");
  const pipes = network.pipes.filter((pipe) => seen(pipe.points)).sort(failing);
  const nodes = network.nodes.filter((node) => seen([node])).sort(failing);
  const room = Math.sqrt((view.width * view.height) / Math.max(nodes.length, 1));
  const radius = Math.min(Math.max(room / 17, 1.5), 6);
  const width = Math.max(radius * 0.6, 1.2);
  for (const [colour, some] of grouped(pipes, (pipe) => (pipe.errors.length ? ERROR : colours.colour(pipe)))) {
    pen.beginPath();
    for (const pipe of some) trace(pen, view, pipe.points);
    if (picture) stroke(pen, "#ffffffcc", width + 3);
    stroke(pen, colour, width);
  }
  const roomy = pipes.length + nodes.length <= MOST_LABELLED;
  if (roomy) for (const pipe of pipes) paintArrow(pen, view, pipe, colours.colour(pipe));
  const junctions = nodes.filter((node) => node.table === "noeuds");
  for (const [colour, some] of grouped(junctions, colours.colour)) {
    pen.beginPath();
    for (const node of some) {
      const at = view.toScreen(node);
      if (radius > 2.5) disc(pen, at, radius);
      else pen.rect(at.x - radius, at.y - radius, 2 * radius, 2 * radius);
    }
    pen.fillStyle = colour;
    if (radius > 2.5 || colour !== "#ffffff") pen.fill();
    if (radius > 2.5) stroke(pen, INK, 1.2);
  }
  for (const node of nodes) {
    if (node.table !== "noeuds") paintTank(pen, view.toScreen(node));
    if (node.errors.length || (network.scaled && !node.placed)) {
      pen.beginPath();
      disc(pen, view.toScreen(node), node.table === "noeuds" ? radius + 5 : 17);
      stroke(pen, node.errors.length ? ERROR : INK, 1.5, [3, 4]);
    }
  }
  const named = roomy ? nodes : nodes.filter((node) => node.table !== "noeuds").slice(0, 50);
  paintLabels(pen, view, named, roomy ? pipes : [], colours);
}

function paintGrid(pen, view) {
  const step = roundStep(130 / view.scale);
  const [first, last] = [view.toWorld({ x: 0, y: view.height }), view.toWorld({ x: view.width, y: 0 })];
  pen.beginPath();
  for (let x = Math.ceil(first.x / step) * step; x < last.x; x += step) {
    pen.rect(Math.round(view.toScreen({ x, y: 0 }).x), 0, 1, view.height);
  }
  for (let y = Math.ceil(first.y / step) * step; y < last.y; y += step) {
    pen.rect(0, Math.round(view.toScreen({ x: 0, y }).y), view.width, 1);
  }
  pen.fillStyle = "#eaeef3";
  pen.fill();
}

function paintPicture(pen, view, { image, affine, size }) {
  const [[a, c, x], [b, d, y]] = affine;
  const corner = view.toScreen({ x, y });
  const k = view.scale;
  pen.save();
  pen.globalAlpha = 0.75;
  pen.transform(a * k, -b * k, c * k, -d * k, corner.x, corner.y);
  pen.drawImage(image, 0, 0, ...size);
  pen.restore();
}

function paintLayer(pen, view, layer, seen) {
  pen.beginPath();
  for (const points of layer.shapes.filter(seen)) {
    if (points.length > 1) trace(pen, view, points);
    else disc(pen, view.toScreen(points[0]), 2);
  }
  stroke(pen, "#a98a63", 1.3);
}

function paintTank(pen, { x, y }) {
  pen.beginPath();
  pen.rect(x - 11, y - 9, 22, 18);
  pen.fillStyle = "#ffffff";
  pen.fill();
  pen.fillStyle = "#5aa2e0";
  pen.fillRect(x - 11, y - 3, 22, 12);
  stroke(pen, INK, 1.6);
}

function paintArrow(pen, view, pipe, colour) {
  const flow = pipe.results?.debit;
  const middle = middleOf(pipe);
  if (!flow || Math.abs(flow) < 0.005 || distance(middle.from, middle.to) * view.scale < 36) return;
  const [at, to] = [view.toScreen(middle), view.toScreen(flow > 0 ? middle.to : middle.from)];
  pen.save();
  pen.translate(at.x, at.y);
  pen.rotate(Math.atan2(to.y - at.y, to.x - at.x));
  pen.fillStyle = colour;
  pen.fill(new Path2D("M7 0L-5 -5.5L-5 5.5Z"));
  pen.restore();
}

// Each label takes the first free place around its item, or is left out.
function paintLabels(pen, view, nodes, pipes, colours) {
  const taken = nodes.map((node) => {
    const { x, y } = view.toScreen(node);
    return [x - 7, y - 7, x + 7, y + 7];
  });
  taken.push([view.width - 48, view.height - 120, view.width, view.height]); // the zoom buttons
  const free = (box) =>
    box[0] > 0 && box[1] > 0 && box[2] < view.width && box[3] < view.height &&
    !taken.some((other) => box[0] < other[2] && other[0] < box[2] && box[1] < other[3] && other[1] < box[3]);
  const write = (text, x, y, colour) => {
    pen.strokeText(text, x, y);
    pen.fillStyle = colour;
    pen.fillText(text, x, y);
  };
  Object.assign(pen, { strokeStyle: "#ffffffe6", lineWidth: 3.5, textBaseline: "top", textAlign: "left" });
  pen.setLineDash([]);
  for (const node of nodes) {
    const { x, y } = view.toScreen(node);
    const value = colours.text(node);
    pen.font = `600 12px ${FONT}`;
    const width = Math.max(pen.measureText(node.name).width, pen.measureText(value).width * 0.9);
    const [height, gap] = [value ? 26 : 13, node.table === "noeuds" ? 7 : 12];
    const box = cornersOf(node)
      .map(([sx, sy]) => [sx > 0 ? x + gap : x - gap - width, sy > 0 ? y - gap + 1 - height : y + gap - 1])
      .map(([left, top]) => [left, top, left + width, top + height])
      .find(free);
    if (!box) continue;
    taken.push(box);
    write(node.name, box[0], box[1], INK);
    pen.font = `11.5px ${FONT}`;
    write(value, box[0], box[1] + 14, "#3d4b5c");
  }
  Object.assign(pen, { font: `11.5px ${FONT}`, textAlign: "center", textBaseline: "middle" });
  for (const pipe of pipes) {
    const [text, middle] = [colours.text(pipe), middleOf(pipe)];
    const half = pen.measureText(text).width / 2;
    if (!text || distance(middle.from, middle.to) * view.scale < 2 * half + 20) continue;
    const angle = -Math.atan((middle.to.y - middle.from.y) / (middle.to.x - middle.from.x));
    const [cos, sin, at] = [Math.cos(angle), Math.sin(angle), view.toScreen(middle)];
    const [dx, dy] = [(half + 5) * cos + 5 * Math.abs(sin), half * Math.abs(sin) + 5 * cos];
    const around = ([x, y]) => [x - dx, y - dy, x + dx, y + dy];
    const spot = [13, -13].map((off) => [at.x + off * sin, at.y - off * cos]).find((one) => free(around(one)));
    if (!spot) continue;
    taken.push(around(spot));
    pen.save();
    pen.translate(...spot);
    pen.rotate(angle);
    write(text, 0, 0, "#3d4b5c");
    pen.restore();
  }
}

// The four corners around a node, those farthest from its pipes first.
function cornersOf(node) {
  const ways = node.pipes.map((pipe) => (pipe.ends[0] === node ? pipe.points[1] : pipe.points.at(-2)));
  const nearness = ([sx, sy]) =>
    Math.max(0.75, ...ways.map((to) => ((to.x - node.x) * sx + (to.y - node.y) * sy) / (distance(to, node) || 1)));
  return [[1, 1], [-1, 1], [1, -1], [-1, -1]].sort((a, b) => nearness(a) - nearness(b));
}

// `aim` is where a click would land; `bands` are the places from which a line is drawn to it.
export function paintPointer(canvas, view, { selected, hovered, aim, bands, cursor, scaled }) {
  const pen = blank(canvas, view);
  for (const [item, colour] of [[hovered, `${ACCENT}30`], [selected, `${ACCENT}55`]]) {
    if (!item) continue;
    pen.beginPath();
    if (item.kind === "pipe") trace(pen, view, item.points);
    else disc(pen, view.toScreen(item), item.table === "noeuds" ? 10 : 18);
    stroke(pen, colour, item.kind === "pipe" ? 12 : 7);
  }
  if (aim) {
    const at = view.toScreen(aim);
    pen.beginPath();
    for (const from of bands) trace(pen, view, [from, aim]);
    stroke(pen, ACCENT, 2, [6, 5]);
    pen.beginPath();
    if (aim.guided) pen.rect(at.x - 5, at.y - 5, 10, 10);
    else disc(pen, at, aim.node ? 11 : 5);
    stroke(pen, ACCENT, 2);
    const length = bands.length === 1 && scaled ? `${french(distance(bands[0], aim), 0)} m` : "";
    const note = [length, aim.pipe && `coupe ${aim.pipe.name}`].filter(Boolean).join(" · ");
    Object.assign(pen, { font: `600 12px ${FONT}`, fillStyle: ACCENT, strokeStyle: "#fff", lineWidth: 4 });
    pen.strokeText(note, at.x + 14, at.y + 22);
    pen.fillText(note, at.x + 14, at.y + 22);
  }
  if (cursor) {
    const { x, y } = view.toScreen(cursor);
    pen.beginPath();
    for (const [dx, dy] of [[1, 0], [-1, 0], [0, 1], [0, -1]]) {
      pen.moveTo(x + 5 * dx, y + 5 * dy);
      pen.lineTo(x + 17 * dx, y + 17 * dy);
    }
    stroke(pen, "#ffffff", 4);
    stroke(pen, INK, 1.5);
  }
}
