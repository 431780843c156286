import { counted } from "@symatpg/report";
import type { ElkNode, ElkPoint } from "elkjs/lib/elk-api.js";
import type { DiagramTop } from "../examine.ts";
import { type Markup, markup, shortened } from "../markup.ts";
import { CHARACTER_WIDTH, COLOURS, lineKey, svgOf } from "../svg.ts";
import { type Layout, routeOf } from "./layout.ts";

const SIZE = 16;
const NAME_LENGTH = 22;
/** Past this many nodes, the edges to 0 would hide the others. */
const MOST_WITH_ZERO = 8;
/** A node just below the rows that are drawn. Each has its own mark, since each is another function. */
const CUT_SIZE = 8;

/** A BDD as textbooks draw it: a row for each variable, no complement edges, and dashes for 0. */
export async function drawDiagram({ root, rows, size }: DiagramTop, layout: Layout): Promise<Markup> {
  const nodes = rows.flatMap((row) => row.nodes);
  const drawn = new Set([0, 1, ...nodes.map(({ id }) => id)]);
  const hidesZero = size > MOST_WITH_ZERO;
  const edges = nodes
    .flatMap(({ id, low, high }) => [low, high].map((to, value) => ({ id, to, value })))
    .filter(({ to }) => to !== 0 || !hidesZero);
  const reached = new Set([root, ...edges.map(({ to }) => to)]);
  const constants = [0, 1].filter((leaf) => reached.has(leaf));
  const cuts = [...reached].filter((id) => !drawn.has(id));
  const sizeOf = (id: number) => (drawn.has(id) ? SIZE : CUT_SIZE);
  const levels = [...rows.map((row) => row.nodes.map(({ id }) => id)), [...constants, ...cuts]];
  const placed = await layout(graphOf(levels, edges, sizeOf));

  const places = new Map(placed.children?.map(({ id, x = 0, y = 0 }) => [Number(id), { x, y }]));
  const centreOf = (id: number) => {
    const { x, y } = places.get(id) ?? { x: 0, y: 0 };
    return { x: x + sizeOf(id) / 2, y: y + sizeOf(id) / 2 };
  };
  const names = rows.map(({ variable }) => shortened(variable, NAME_LENGTH));
  const margin = 16 + CHARACTER_WIDTH * Math.max(0, ...names.map(({ length }) => length));
  const width = placed.width ?? 0;
  const guides = rows.map((row, k) => {
    const y = centreOf(row.nodes[0].id).y;
    return markup`<path d="M0 ${y}H${width}" stroke="${COLOURS.faint}"/><text x="-6" y="${y + 4}" text-anchor="end">${names[k]}</text>\n`;
  });
  const wires = (placed.edges ?? []).map((edge, k) => {
    const [colour, dashes] = edges[k].value === 1 ? [COLOURS.blue, "none"] : [COLOURS.wire, "4 3"];
    const route = routeOf(edge, [centreOf(edges[k].id)], [centreOf(edges[k].to)]);
    return markup`<path d="${route}" fill="none" stroke="${colour}" stroke-width="1.2" stroke-dasharray="${dashes}"/>\n`;
  });
  const outline = markup`fill="${COLOURS.body}" stroke="${COLOURS.ink}" stroke-width="1.2"`;
  const circles = nodes.map(({ id }) => {
    const { x, y } = centreOf(id);
    return markup`<circle ${id === root && markup`class="root"`} cx="${x}" cy="${y}" r="${SIZE / 2}" ${outline}/>\n`;
  });
  const boxes = constants.map((leaf) => {
    const { x, y } = centreOf(leaf);
    return markup`<rect x="${x - SIZE / 2}" y="${y - SIZE / 2}" width="${SIZE}" height="${SIZE}" ${outline}/><text x="${x}" y="${y + 4}" text-anchor="middle">${leaf}</text>\n`;
  });
  const rest = {
    sample: cutMark({ x: 3, y: 0 }),
    label: `${counted(size - nodes.length, "more node")} from here down`,
  };
  return svgOf({
    title: "The BDD of the test set",
    width: Math.max(120, margin + width + 8),
    height: placed.height ?? 0,
    content: markup`<g transform="translate(${margin} 0)">${guides}${wires}${circles}${boxes}${cuts.map((id) => cutMark(centreOf(id)))}</g>`,
    legend: [
      lineKey("1", COLOURS.blue),
      lineKey("0", COLOURS.wire, "4 3"),
      ...(cuts.length > 0 ? [rest] : []),
      ...(hidesZero ? [{ sample: markup``, label: "missing edges lead to 0" }] : []),
    ],
  });
}

function cutMark({ x, y }: ElkPoint): Markup {
  return markup`<circle cx="${x}" cy="${y}" r="${CUT_SIZE / 2}" fill="${COLOURS.wire}"/>\n`;
}

/** Interactive layering keeps each node in the row that its `y` gives it. No two edges share a route. */
function graphOf(
  rows: readonly number[][],
  edges: readonly { id: number; to: number }[],
  sizeOf: (id: number) => number,
): ElkNode {
  return {
    id: "diagram",
    layoutOptions: {
      "elk.direction": "DOWN",
      "elk.edgeRouting": "POLYLINE",
      "elk.layered.layering.strategy": "INTERACTIVE",
      "elk.layered.nodePlacement.bk.fixedAlignment": "BALANCED",
      "elk.layered.spacing.nodeNodeBetweenLayers": "18",
      "elk.spacing.nodeNode": "14",
      "elk.spacing.edgeEdge": "5",
      "elk.spacing.edgeNode": "7",
    },
    children: rows.flatMap((row, level) =>
      row.map((id) => ({ id: String(id), x: 0, y: 100 * level, width: sizeOf(id), height: sizeOf(id) })),
    ),
    edges: edges.map(({ id, to }, k) => ({ id: `edge${k}`, sources: [String(id)], targets: [String(to)] })),
  };
}
