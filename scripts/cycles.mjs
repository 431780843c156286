// Finds cycles of imports. In each folder, its files and its subfolders must have an order in which each imports
// only earlier ones. A subfolder counts as one thing there, so this covers cycles of files and of folders alike.

/** One line for each cycle, from pairs of an importing and an imported path. It names an import for every step. */
export function* cyclesAmong(imports) {
  const steps = new Map();
  for (const [from, to] of imports) {
    const [source, target] = siblingsHolding(from, to);
    if (!steps.has(source)) steps.set(source, new Map());
    steps.get(source).set(target, `${from} imports ${to}`);
  }

  const finished = new Set();
  function* visit(entry, trail) {
    if (finished.has(entry)) return;
    if (trail.includes(entry)) {
      const cycle = [...trail.slice(trail.indexOf(entry)), entry];
      return yield `a cycle: ${cycle
        .slice(1)
        .map((next, k) => steps.get(cycle[k]).get(next))
        .join("; ")}`;
    }
    for (const next of steps.get(entry)?.keys() ?? []) yield* visit(next, [...trail, entry]);
    finished.add(entry);
  }
  for (const entry of steps.keys()) yield* visit(entry, []);
}

/** The two entries of one folder that are, or hold, the two files. */
function siblingsHolding(...files) {
  const [first, second] = files.map((file) => file.split("/"));
  const shared = first.findIndex((part, depth) => part !== second[depth] || depth === first.length - 1);
  return [first, second].map((parts) => parts.slice(0, shared + 1).join("/"));
}
