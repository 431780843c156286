import { AT_OUTPUTS, type Site, type TwoInputGraph, UNOBSERVABLE } from "@symatpg/circuit";
import type { Chances, Literal } from "./chances.ts";
import { Enables, sideOf } from "./enables.ts";

/**
 * Something that every test of a fault does: it makes one of some literals true, or carries a change from a stem to
 * its dominator. Faults with the same need have the same object.
 */
export type Need = ({ readonly anyOf: readonly Literal[] } | { readonly stem: number }) & {
  /** Roughly, minus the binary logarithm of its probability. */
  readonly bits: number;
  /** For whoever walks over needs, to tell those that it has met. */
  mark: number;
};

const MOST_BITS = 64;
/** The guess for a stem whose change no vector carried through: in all, and at least beyond its enables. */
const UNSEEN_BITS = 12;
const BITS_BEYOND_ENABLES = 2;

let lastMark = 0;

export function newMark(): number {
  return ++lastMark;
}

/** Splits the condition for a test into needs that are as small as can be, so that faults have many in common. */
export class Needs {
  readonly #graph: TwoInputGraph;
  readonly #chances: Chances;
  readonly #enables: Enables;
  readonly #ofLiteral: (Need | undefined)[];
  readonly #ofEnables = new Map<string, Need>();
  readonly #ofStem = new Map<number, { own: Need; enabled: Need | Literal | undefined }>();
  readonly #marks: Float64Array;

  constructor(graph: TwoInputGraph, chances: Chances) {
    this.#graph = graph;
    this.#chances = chances;
    this.#enables = new Enables(graph, chances);
    this.#ofLiteral = new Array(2 * graph.nodeCount).fill(undefined);
    this.#marks = new Float64Array(2 * graph.nodeCount);
  }

  /** The last stretch of the way, from a stem to the outputs, is left out if its chance is at least `enough`. */
  of(site: Site, enough: number): Need[] {
    const graph = this.#graph;
    const { operands, isXor, dominator, fanoutStart, inputCount } = graph;
    const place = (site >> 1) & 3;
    let node = site >> 3;
    if (dominator[node] === UNOBSERVABLE) return [this.#literal(2 * inputCount + 1)];
    const driver = place === 0 ? node : operands[2 * node + place - 1] >> 1;
    const literals = [2 * driver + (site & 1)];
    if (place !== 0 && !isXor[node]) literals.push(operands[2 * node + 2 - place]);
    const needs: Need[] = [];
    for (; node !== AT_OUTPUTS; node = dominator[node]) {
      const fanouts = fanoutStart[node + 1] - fanoutStart[node];
      if (fanouts === 1 && !isXor[dominator[node]]) literals.push(sideOf(graph, dominator[node], node));
      if (fanouts < 2) continue;
      const { own, enabled } = this.#stem(node);
      if (typeof enabled === "number") literals.push(enabled);
      else if (enabled !== undefined) needs.push(enabled);
      if (enough <= 1 && this.#chances.ofObserving(node) >= enough) break;
      if (enabled === undefined || dominator[node] !== AT_OUTPUTS || 2 ** -own.bits < enough) needs.push(own);
    }
    const mark = newMark();
    for (let literal = literals.pop(); literal !== undefined; literal = literals.pop()) {
      if (this.#marks[literal] === mark || literal === 2 * inputCount) continue;
      this.#marks[literal] = mark;
      const isProduct = literal % 2 === 0 && literal > 2 * inputCount && !isXor[literal >> 1];
      if (isProduct) literals.push(operands[literal], operands[literal + 1]);
      else needs.push(this.#literal(literal));
    }
    return needs;
  }

  #literal(literal: Literal): Need {
    this.#ofLiteral[literal] ??= this.#anyOf([literal]);
    return this.#ofLiteral[literal];
  }

  #anyOf(anyOf: readonly Literal[]): Need {
    return {
      anyOf,
      bits: bitsOf(anyOf.reduce((sum, literal) => sum + this.#chances.of(literal), 0)),
      mark: 0,
    };
  }

  #stem(stem: number): { own: Need; enabled: Need | Literal | undefined } {
    let found = this.#ofStem.get(stem);
    if (found !== undefined) return found;
    const enables = this.#enables.of(stem);
    const key = enables?.join() ?? "";
    const shared = enables && (this.#ofEnables.get(key) ?? this.#anyOf(enables));
    if (shared !== undefined) this.#ofEnables.set(key, shared);
    const chance = this.#chances.ofReaching(stem);
    const beyond = (chance > 0 ? bitsOf(chance) : UNSEEN_BITS) - (shared?.bits ?? 0);
    const own = { stem, bits: Math.max(beyond, chance > 0 ? 0 : BITS_BEYOND_ENABLES), mark: 0 };
    found = { own, enabled: enables?.length === 1 ? enables[0] : shared };
    this.#ofStem.set(stem, found);
    return found;
  }
}

function bitsOf(chance: number): number {
  return Math.min(MOST_BITS, Math.max(0, -Math.log2(chance)));
}
