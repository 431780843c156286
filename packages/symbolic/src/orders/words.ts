// A variable order at the level of words: control inputs on top, and below them the bit slices, one after another.
// It is found from function and structure alone. Data inputs are alike if changes of them go to the same nodes.

import type { Random } from "@symatpg/circuit";
import type { Terms } from "@symatpg/logic";
import { aligned, type Block } from "./alignment.ts";
import type { Influence } from "./influence.ts";
import { type Links, lineUp } from "./line-up.ts";
import { byCarries, byComparison } from "./significance.ts";

/** A control input is this much stronger than the median input, and half as much stronger than the strongest eighth. */
const CONTROL_STRENGTH = 4;
const LEAST_GAIN = 0.35;
const HUB_FANOUT = 12;
const FAINTEST = 0.01;
const NEIGHBOURS = 40;

/** Circuit inputs. Where arithmetic shows it, the least significant slice is first. */
export interface WordOrder {
  readonly control: readonly number[];
  readonly slices: readonly number[];
}

/** How strongly an input is felt at each of some nodes. */
interface Trace {
  readonly nodes: number[];
  readonly levels: number[];
}

export function wordOrder(terms: Terms, influence: Influence, random: Random): WordOrder {
  const { input } = influence.cone;
  const inputs = [...input.keys()].filter((node) => input[node] >= 0);
  const strengths = new Map(inputs.map((node) => [node, influence.strengthOf(node)]));
  const strength = (node: number): number => strengths.get(node) ?? 0;
  const strongest = inputs.toSorted((a, b) => strength(b) - strength(a));
  const threshold = Math.max(
    CONTROL_STRENGTH * strength(strongest[inputs.length >> 1]),
    (CONTROL_STRENGTH / 2) * strength(strongest[inputs.length >> 3]),
  );
  const data = inputs.filter((node) => strength(node) <= threshold);
  const links = likenesses(tracesOf(influence, data), influence);
  if (influence.isOutOfTime()) return { control: [], slices: inputs.map((node) => input[node]) };
  const sizeOf = (blocks: readonly Block[]): number => blocks.reduce((sum, { size }) => sum + size, 0);
  const [carried, compared] = [
    byCarries(influence, data, links),
    byComparison(terms, influence.cone, data, links),
  ];
  const line = aligned(
    lineUp(data.length, links, random),
    links,
    sizeOf(compared) > sizeOf(carried) ? compared : carried,
  );
  return {
    control: strongest.slice(0, inputs.length - data.length).map((node) => input[node]),
    slices: Array.from(line, (k) => input[data[k]]),
  };
}

/**
 * A change fades at each gate as often as the gate blocks it, but never at once: random vectors would hide the paths
 * that are seldom open. It also fades at a node with many readers, which joins all slices and tells nothing of them.
 */
function tracesOf(influence: Influence, data: readonly number[]): Trace[] {
  const { size, input, deep, shallow } = influence.cone;
  const gainsFrom = (operands: readonly number[]): Float64Array =>
    new Float64Array(size).map((_, gate) => {
      if (input[gate] >= 0) return 0;
      const readers = input[operands[gate]] < 0 ? influence.fanoutOf(operands[gate]) : 1;
      return (
        Math.max(LEAST_GAIN, influence.opennessOf(gate, operands === deep)) *
        Math.min(1, HUB_FANOUT / readers)
      );
    });
  const [deepGain, shallowGain] = [gainsFrom(deep), gainsFrom(shallow)];
  const level = new Float64Array(size);
  const isFelt = (gate: number): boolean => {
    const felt = Math.max(level[deep[gate]] * deepGain[gate], level[shallow[gate]] * shallowGain[gate]);
    if (felt > FAINTEST) level[gate] = felt;
    return felt > FAINTEST;
  };
  return data.map((source) => {
    level[source] = 1;
    const nodes = influence.spread(source, isFelt).slice(1);
    const levels = nodes.map((node) => level[node]);
    for (const node of nodes) level[node] = 0;
    level[source] = 0;
    return { nodes, levels };
  });
}

/** Links each trace to those most like it, by the cosine of the two. A node that many inputs reach counts for less. */
function likenesses(traces: readonly Trace[], influence: Influence): Links {
  const crowd = new Float64Array(influence.cone.size);
  for (const { nodes, levels } of traces) for (let k = 0; k < nodes.length; k++) crowd[nodes[k]] += levels[k];
  /** By node: pairs of a trace and its level there. */
  const felt: number[][] = Array.from(crowd, () => []);
  const units = traces.map(({ nodes, levels }, trace): Trace => {
    const scaled = levels.map((level, k) => level / Math.sqrt(crowd[nodes[k]]));
    const length = Math.sqrt(scaled.reduce((sum, level) => sum + level * level, 0));
    const kept = [...nodes.keys()].filter((k) => scaled[k] > FAINTEST * length);
    for (const k of kept) felt[nodes[k]].push(trace, scaled[k] / length);
    return { nodes: kept.map((k) => nodes[k]), levels: kept.map((k) => scaled[k] / length) };
  });
  const links: Links = traces.map(() => new Map());
  const cosine = new Float64Array(traces.length);
  units.forEach(({ nodes, levels }, trace) => {
    if (influence.isOutOfTime()) return;
    const met: number[] = [];
    for (let k = 0; k < nodes.length; k++) {
      const others = felt[nodes[k]];
      influence.steps += others.length >> 5;
      for (let at = 0; at < others.length; at += 2) {
        if (cosine[others[at]] === 0) met.push(others[at]);
        cosine[others[at]] += levels[k] * others[at + 1];
      }
    }
    const nearest = met
      .filter((other) => other !== trace)
      .sort((a, b) => cosine[b] - cosine[a])
      .slice(0, NEIGHBOURS);
    const total = nearest.reduce((sum, other) => sum + cosine[other] ** 2, 0);
    for (const other of nearest) {
      const weight = (links[trace].get(other) ?? 0) + cosine[other] ** 2 / total;
      links[trace].set(other, weight);
      links[other].set(trace, weight);
    }
    for (const other of met) cosine[other] = 0;
  });
  return links;
}
