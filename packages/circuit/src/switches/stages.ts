import { DisjointSets } from "../disjoint-sets.ts";
import { strongComponents } from "./graphs.ts";
import {
  findSources,
  type Inverter,
  type Load,
  type SwitchGraph,
  type SwitchNode,
  type Terminals,
} from "./network.ts";

/**
 * A part of a network that settles as one: nodes joined by switches without passing a source, or one inverter.
 * Parts that control each other are one stage.
 */
export interface Stage {
  /** Indices into `SwitchGraph.switches`. */
  readonly switches: readonly number[];
  readonly terminals: readonly Terminals[];
  readonly inverters: readonly Inverter[];
  readonly loads: readonly Load[];
  /** The ends of its switches that are not sources. */
  readonly nodes: readonly SwitchNode[];
  /** The sources at which its switches end. */
  readonly sources: readonly SwitchNode[];
  /** The nodes of other stages, inputs and rails, on whose values it depends. */
  readonly reads: readonly SwitchNode[];
  /** Its nodes whose values matter: outputs, and those that control something. */
  readonly results: readonly SwitchNode[];
  /** Its results that control its own switches. */
  readonly feedback: readonly SwitchNode[];
}

interface Part {
  readonly switches: number[];
  readonly terminals: Terminals[];
  readonly inverters: Inverter[];
  readonly loads: Load[];
  readonly nodes: SwitchNode[];
}

/**
 * The stages, each after those that it reads. They come output by output, the shallowest first, which keeps the
 * slices of a data path together.
 */
export function findStages(graph: SwitchGraph): Stage[] {
  const isSource = findSources(graph);
  const matters = new Uint8Array(graph.names.length);
  for (const node of graph.outputs) matters[node] = 1;
  for (const { control } of graph.switches) matters[control] = 1;
  for (const { input } of graph.inverters) matters[input] = 1;

  const parts = findParts(graph, isSource, matters);
  const alone = parts.map((part) => stageOf([part], graph, isSource, matters));
  const owner = new Map(alone.flatMap(({ results }, part) => results.map((node) => [node, part])));
  const readParts = alone.map(({ reads }) => reads.flatMap((node) => owner.get(node) ?? []));

  const depths = new Int32Array(parts.length);
  for (const part of strongComponents(readParts).flat()) {
    depths[part] = readParts[part].reduce((deepest, read) => Math.max(deepest, depths[read]), 0) + 1;
  }
  const ends = graph.outputs.flatMap((node) => owner.get(node) ?? []).sort((a, b) => depths[a] - depths[b]);
  return strongComponents(readParts, [...ends, ...parts.keys()]).map((members) => {
    const together = members.map((part) => parts[part]);
    return members.length === 1 ? alone[members[0]] : stageOf(together, graph, isSource, matters);
  });
}

function findParts(graph: SwitchGraph, isSource: Uint8Array, matters: Uint8Array): Part[] {
  const joined = new DisjointSets(graph.names.length);
  for (const { from, to } of [...graph.switches, ...graph.terminals]) {
    if (!isSource[from] && !isSource[to]) joined.join(from, to);
  }
  const parts = new Map<number, Part>();
  const partAt = (key: number): Part => {
    const part = parts.get(key) ?? { switches: [], terminals: [], inverters: [], loads: [], nodes: [] };
    parts.set(key, part);
    return part;
  };
  graph.switches.forEach(({ from, to }, index) => {
    // A switch between two sources is a part by itself.
    const key = isSource[from] && isSource[to] ? ~index : joined.find(isSource[from] ? to : from);
    partAt(key).switches.push(index);
  });
  for (const pair of graph.terminals) partAt(joined.find(pair.from)).terminals.push(pair);
  for (const inverter of graph.inverters) partAt(inverter.output).inverters.push(inverter);
  for (const load of graph.loads) if (!isSource[load.node]) partAt(joined.find(load.node)).loads.push(load);
  for (const node of graph.names.keys()) {
    const key = joined.find(node);
    if (!isSource[node] && (matters[node] || parts.has(key))) partAt(key).nodes.push(node);
  }
  return [...parts.values()];
}

function stageOf(
  parts: readonly Part[],
  graph: SwitchGraph,
  isSource: Uint8Array,
  matters: Uint8Array,
): Stage {
  const switches = parts.flatMap((part) => part.switches);
  const terminals = parts.flatMap((part) => part.terminals);
  const inverters = parts.flatMap((part) => part.inverters);
  const nodes = parts.flatMap((part) => part.nodes);
  const devices = switches.map((index) => graph.switches[index]);
  const sources = [
    ...new Set(devices.flatMap(({ from, to }) => [from, to]).filter((node) => isSource[node])),
  ];
  const results = new Set([
    ...nodes.filter((node) => matters[node]),
    ...[...terminals, ...inverters].map(({ output }) => output),
  ]);
  const wanted = [
    ...new Set([
      ...devices.map(({ control }) => control),
      ...inverters.map(({ input }) => input),
      ...sources,
    ]),
  ];
  return {
    switches,
    terminals,
    inverters,
    loads: parts.flatMap((part) => part.loads),
    nodes,
    sources,
    reads: wanted.filter((node) => !results.has(node)),
    results: [...results],
    feedback: wanted.filter((node) => results.has(node)),
  };
}
