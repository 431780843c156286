import type { Bdd, BddManager } from "@symatpg/bdd";

/** The vectors under which a node is certainly 1, and certainly 0. Under the rest its value is unknown. */
export interface Level {
  readonly one: Bdd;
  readonly zero: Bdd;
}

/** A node's level, and what is amiss where it has none. */
export interface NodeState extends Level {
  /** No source or load is certainly joined to the node, so its charge may matter. */
  readonly undriven: Bdd;
  /** No source or load can be joined to it. */
  readonly floating: Bdd;
  /** Sources of both values are joined to it. */
  readonly fighting: Bdd;
}

/** A stage at rest. */
export interface Settled {
  /** In the order of `Stage.results`. */
  readonly results: readonly NodeState[];
  /** Closed switches certainly join a 1 to a 0. */
  readonly drawsCurrent: Bdd;
  /** They may do so, or a load may conduct. */
  readonly mayDrawCurrent: Bdd;
}

/** Whether the node has a value under every vector. */
export function isKnown({ one, zero }: Level): boolean {
  return one.equals(zero.not());
}

export function isSameLevel(a: Level, b: Level): boolean {
  return a.one.equals(b.one) && a.zero.equals(b.zero);
}

/** The vectors under which both levels are known, and differ. */
export function opposed(a: Level, b: Level): Bdd {
  return a.one.and(b.zero).or(a.zero.and(b.one));
}

/** `1`, `0`, or `-` for a value that is unknown. */
export function valueUnder({ one, zero }: Level, vector: string): string {
  return one.evaluate(vector) ? "1" : zero.evaluate(vector) ? "0" : "-";
}

/** The level that is `value` under every vector. */
export function constantLevel({ one, zero }: BddManager, value: string): Level {
  return { one: value === "1" ? one : zero, zero: value === "0" ? one : zero };
}
