// The network as the plan holds it: its items, their results, and what lies under a point.

const NODE_REACH = 12;
const PIPE_REACH = 8; // in pixels

export class Network {
  // `plan` is the answer of /api/plan.
  constructor(plan) {
    Object.assign(this, plan);
    for (const node of this.nodes) Object.assign(node, { kind: "node", pipes: [] });
    for (const pipe of this.pipes) {
      const ends = [this.nodes[pipe.start], this.nodes[pipe.end]];
      const via = pipe.via.map(([x, y]) => ({ x, y }));
      Object.assign(pipe, { kind: "pipe", ends, points: [ends[0], ...via, ends[1]] });
      for (const end of ends) end.pipes.push(pipe);
    }
    this.items = [...this.nodes, ...this.pipes];
    this.editable = plan.origin === "rows";
  }

  // Gives each item its `results`, its `status`, its `faults` and its `errors`.
  annotate(answer) {
    const rows = new Map();
    for (const [key, table] of Object.entries(answer?.tables ?? {})) {
      rows.set(key, new Map(table.names.map((name, row) => [name, row])));
    }
    const faults = (answer?.faults ?? []).map((one) => ({ ...one, names: new Set(one.names) }));
    const errors = new Map();
    for (const error of answer?.errors ?? []) {
      const place = `${error.table}/${error.row}`;
      errors.set(place, [...(errors.get(place) ?? []), error]);
    }
    for (const item of this.items) {
      const row = rows.get(item.table)?.get(item.name);
      const cell = (column) => [column.key, column.values[row]];
      const columns = row === undefined ? null : answer.tables[item.table].columns;
      item.results = columns && Object.fromEntries(columns.map(cell));
      item.faults = faults.filter((one) => one.table === item.table && one.names.has(item.name));
      item.errors = (this.editable && errors.get(`${item.table}/${item.row}`)) || [];
      const failed = item.faults.some((one) => one.status === "non_conforme");
      item.status = failed ? "non_conforme" : item.faults.length ? "avertissement" : "conforme";
    }
  }

  find(table, row) {
    return this.items.find((item) => item.table === table && item.row === row) ?? null;
  }

  named(name, table = null) {
    const among = table ? this.items.filter((item) => item.table === table) : this.nodes;
    return among.find((item) => item.name === name) ?? null;
  }

  // What a click at `place` lands on: {x, y}, with its `node` or its `pipe` if it has one.
  // The node that is being `moved` and its pipes are passed over; `guides` are more places to stop at.
  snap(place, scale, { moved = null, guides = [] } = {}) {
    const node = closest(this.nodes, place, NODE_REACH / scale, moved);
    if (node) return { x: node.x, y: node.y, node };
    const guide = closest(guides, place, PIPE_REACH / scale);
    const at = guide ?? place;
    let reach = (guide ? 1 : PIPE_REACH) / scale;
    let found = { x: at.x, y: at.y, guided: Boolean(guide) };
    for (const pipe of this.pipes) {
      if (pipe.ends[0] === moved || pipe.ends[1] === moved) continue;
      for (let i = 1; i < pipe.points.length; i++) {
        const foot = project(at, pipe.points[i - 1], pipe.points[i]);
        const gap = distance(at, foot);
        if (gap < reach) [reach, found] = [gap, { ...foot, pipe }];
      }
    }
    return found;
  }
}

export function distance(a, b) {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

// The middle of a pipe's longest straight, as {x, y, from, to}; a node's own place.
export function middleOf(item) {
  if (item.kind === "node") return { x: item.x, y: item.y };
  let [from, to] = item.points;
  for (let i = 2; i < item.points.length; i++) {
    const [a, b] = [item.points[i - 1], item.points[i]];
    if (distance(a, b) > distance(from, to)) [from, to] = [a, b];
  }
  return { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2, from, to };
}

export function nounOf(item) {
  return item.noun ?? { noeuds: "Nœud", reservoirs: "Réservoir", conduites: "Conduite" }[item.table];
}

function closest(places, at, reach, except = null) {
  let found = null;
  for (const place of places) {
    const gap = distance(place, at);
    if (gap < reach && place !== except) [reach, found] = [gap, place];
  }
  return found;
}

function project(at, a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = ((at.x - a.x) * dx + (at.y - a.y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.min(Math.max(along, 0), 1);
  return { x: a.x + share * dx, y: a.y + share * dy };
}
