import { InputError, type Line, type Net, NONE } from "@symatpg/circuit";
import { type Arc, PathGraph, START } from "./path-graph.ts";
import type { Step, Steps } from "./steps.ts";

/** Which paths a job is about. It is plain data, so each thread makes the same graph from it. */
export interface Selection {
  /** A path starts at one of these. */
  readonly inputs?: readonly Net[] | undefined;
  /** A path ends in one of these. */
  readonly columns?: readonly number[] | undefined;
  /** A path runs along all of these. */
  readonly through?: readonly Line[] | undefined;
  /** In gates. */
  readonly minLength?: number | undefined;
  readonly maxLength?: number | undefined;
}

const MOST_ARCS = 4e6;
/** In place of a number of arcs: every way back from here gives a length within the bounds. */
const ANY_LENGTH = -1;

/** The selected paths among `all` those of the circuit. */
export function selectPaths(steps: Steps, all: PathGraph, selection: Selection): PathGraph {
  const { through = [], minLength = 0, maxLength = Infinity } = selection;
  const inputs = selection.inputs && new Set(selection.inputs);
  const columns = selection.columns && new Set(selection.columns);
  const isKept = ({ step }: Arc): boolean =>
    (steps.from[step] !== NONE || (inputs?.has(step) ?? true)) &&
    (steps.to[step] !== NONE || (columns?.has(step - steps.firstExit) ?? true)) &&
    !through.some((line) => bypasses(steps, step, line));
  const kept = all.arcs.filter(isKept);
  const graph = kept.length === all.arcs.length ? all : new PathGraph(kept, all.end);
  return minLength === 0 && maxLength === Infinity
    ? graph
    : withArcCount(graph, minLength + 2, maxLength + 2);
}

/** Nets are in topological order, so a path misses a net exactly if one of its steps jumps over it. */
function bypasses(steps: Steps, step: Step, line: Line): boolean {
  const net = steps.lines.net[line];
  if (steps.from[step] === net) return line !== steps.lines.ofNet[net] && line !== steps.branchOf(step);
  return steps.from[step] < net && (steps.to[step] === NONE || steps.to[step] > net);
}

/**
 * Splits each node by the number of arcs that come after it, for as long as that number matters. The split runs
 * back from the outputs, so a step still enters a node at most once, and the paths keep their order.
 */
function withArcCount(graph: PathGraph, least: number, most: number): PathGraph {
  const [shortest, longest] = [Math.min, Math.max].map((better) => graph.distances("backwards", better));
  const copies = Array.from(graph.entering, () => new Map<number, number>());
  copies[graph.end].set(0, 0);
  const backwards: Arc[] = [];
  let last = 0;
  for (let node = graph.end - 1; node >= START; node--) {
    for (const { to, step } of graph.leaving[node]) {
      for (const [after, target] of copies[to]) {
        const [low, high] = [after + 1 + shortest[node], after + 1 + longest[node]];
        if (after !== ANY_LENGTH && (high < least || low > most)) continue;
        const count = after === ANY_LENGTH || (low >= least && high <= most) ? ANY_LENGTH : after + 1;
        const copy = copies[node].get(count) ?? ++last;
        copies[node].set(count, copy);
        backwards.push({ from: copy, to: target, step });
      }
    }
    if (backwards.length > MOST_ARCS) {
      throw new InputError(
        "the circuit is too deep to filter by length. Narrow it by input or output as well.",
      );
    }
  }
  const end = copies[START].get(ANY_LENGTH) ?? last + 1;
  const arcs = backwards.map(({ from, to, step }) => ({ from: end - from, to: end - to, step }));
  return new PathGraph(
    arcs.sort((a, b) => a.to - b.to || a.step - b.step),
    end,
  );
}
