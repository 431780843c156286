import Elk, { type ElkExtendedEdge, type ElkNode, type ElkPoint } from "elkjs/lib/elk-api.js";

/** Gives a graph's nodes their places and its edges their routes. No name from a netlist is in the graph. */
export type Layout = (graph: ElkNode) => Promise<ElkNode>;

/** The layered algorithm of the Eclipse Layout Kernel, on a worker that runs its script. */
export function layoutOn(worker: Worker): Layout {
  const elk = new Elk({ workerFactory: () => worker, algorithms: ["layered"] });
  return (graph) => elk.layout(graph, { layoutOptions: { "elk.algorithm": "layered" } });
}

/** An edge's route, as SVG path data, with any points before and after it. */
export function routeOf(
  { sections = [] }: ElkExtendedEdge,
  before: ElkPoint[] = [],
  after: ElkPoint[] = [],
): string {
  return sections
    .map(({ startPoint, bendPoints = [], endPoint }) => [
      ...before,
      startPoint,
      ...bendPoints,
      endPoint,
      ...after,
    ])
    .map((points) => `M${points.map(({ x, y }) => `${+x.toFixed(1)} ${+y.toFixed(1)}`).join("L")}`)
    .join("");
}
