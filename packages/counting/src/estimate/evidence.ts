import type { Fault } from "@symatpg/circuit";
import { type Interval, isTight, ratioOf, wilsonInterval } from "./intervals.ts";

/** What has been found out about a fault with no count. This is plain data. */
export interface Evidence {
  readonly fault: Fault;
  status: "testable" | "redundant" | "unknown";
  /** How many of the plain random vectors detect it. */
  hits: number;
  vectors: number;
  /** The best that guided sampling has given. */
  guided: Interval | undefined;
  /** A bound on the probability of something that all its tests need. */
  ceiling: number;
}

/** A fault that has a test, but none among the samples, gets this share of its upper bound: about half a hit. */
const SHARE_OF_BOUND = 0.1;
/** An interval is far below an estimate that is so many times its upper end. */
const FAR = 2;

export function noEvidence(fault: Fault): Evidence {
  return { fault, status: "unknown", hits: 0, vectors: 0, guided: undefined, ceiling: 1 };
}

/** `floor` is a probability that the fault is known to have. */
export function intervalOf({ status, hits, vectors, guided, ceiling }: Evidence, floor = 0): Interval {
  const plain = wilsonInterval(hits, vectors);
  const isGuided = guided !== undefined && ratioOf(guided) <= ratioOf(plain) && guided.high >= plain.low;
  const best = isGuided ? guided : plain;
  const low = Math.max(best.low, floor);
  // Without an interval of its own, a fault must not seem tight because two separate bounds happen to meet.
  const others = [plain.high, ceiling].filter((bound) => low === 0 || !isTight({ low, high: bound }));
  const high = best.high < 1 && best.probability > 0 ? Math.max(low, best.high) : Math.min(1, ...others);
  const guess = best.probability > 0 || status !== "testable" ? best.probability : SHARE_OF_BOUND * high;
  return { probability: Math.min(Math.max(guess, low), high), vectors: best.vectors, low, high };
}

/**
 * Keeps the narrower of two guided intervals. Samples miss tests rather than invent them, so an interval far below
 * an earlier estimate is stretched up to that until another stage bears it out.
 */
export function addGuided(evidence: Evidence, found: Interval): void {
  const { guided, hits, vectors } = evidence;
  if (found.high < Math.max(guided?.low ?? 0, wilsonInterval(hits, vectors).low)) return;
  if (guided === undefined || found.low > guided.high) evidence.guided = found;
  else if (ratioOf(found) <= ratioOf(guided))
    evidence.guided = guided.probability > FAR * found.high ? { ...found, high: guided.probability } : found;
}

export function isSettled(evidence: Evidence): boolean {
  return evidence.status === "redundant" || isTight(intervalOf(evidence));
}
