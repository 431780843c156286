/** The strongly connected components that `starts` lead to, each after those that it points to (Tarjan). */
export function strongComponents(
  successors: readonly (readonly number[])[],
  starts: Iterable<number> = successors.keys(),
): number[][] {
  const PLACED = Number.POSITIVE_INFINITY;
  const entered = successors.map(() => 0);
  const lowest = successors.map(() => 0);
  const nextEdge = successors.map(() => 0);
  const open: number[] = [];
  const components: number[][] = [];
  let clock = 0;
  for (const start of starts) {
    for (const path = entered[start] === 0 ? [start] : []; path.length > 0; ) {
      const vertex = path[path.length - 1];
      if (entered[vertex] === 0) {
        entered[vertex] = lowest[vertex] = ++clock;
        open.push(vertex);
      }
      const next = successors[vertex].at(nextEdge[vertex]);
      if (next === undefined) {
        path.pop();
        if (lowest[vertex] !== entered[vertex]) continue;
        const component = open.splice(open.lastIndexOf(vertex));
        for (const member of component) lowest[member] = PLACED;
        components.push(component);
      } else if (entered[next] === 0) {
        path.push(next);
      } else {
        lowest[vertex] = Math.min(lowest[vertex], lowest[next]);
        nextEdge[vertex]++;
      }
    }
  }
  return components;
}
