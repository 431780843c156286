import { BddManager } from "@symatpg/bdd";
import { firstCube } from "../switch/compact.ts";
import type { TestStep } from "../switch/records.ts";
import { bddLogic } from "./bdd-logic.ts";
import { chainOf, type Pair } from "./chain.ts";
import { type ClockPhase, claimsOn, firstStep, type Trace } from "./claims.ts";
import type { GateLogic } from "./gate-logic.ts";
import type { CmosGate, Realisation } from "./realisation.ts";
import { isClocked, TransistorNames } from "./transistors.ts";
import { evaluateTree } from "./tree.ts";

export interface CmosStep extends TestStep {
  /** With dynamic or domino stages, each vector is held through both phases of the clock. */
  readonly clock?: ClockPhase;
}

export interface CmosSequence {
  readonly steps: readonly CmosStep[];
  /** The transistor faults that no step is known to detect, but for those of `untestable`. */
  readonly undetected: readonly string[];
  /** The evaluate transistors' shorts that are proved to have no test, as the block is open during precharge. */
  readonly untestable: readonly string[];
}

/** The units as one sequence, and what each step is the first to detect. */
export function sequenceOf(
  logic: GateLogic,
  units: readonly Pair[],
  simulate: (vectors: string[]) => Trace,
): CmosSequence {
  const { style, outputs } = logic.realisation;
  const chain = chainOf(units);
  const { vectors, untestable } =
    style === "static" ? { vectors: chain, untestable: [] } : cyclesOf(logic, chain, simulate);
  const trace = simulate(vectors);
  const columns = outputs.map((signal) =>
    trace.ones(logic.netOfSignal(signal)).toString(2).padStart(vectors.length, "0"),
  );
  const phases = style === "static" ? [undefined] : (["precharge", "evaluate"] as const);
  const cycles = vectors.map((vector, k) =>
    phases.map((clock) => ({
      ...(clock && { clock }),
      vector,
      response: columns.map((column) => (clock === "precharge" ? "-" : column.at(-1 - k))).join(""),
      voltage: [] as string[],
      current: [] as string[],
    })),
  );
  const undetected: string[] = [];
  const isUntestable = new Set<string>(untestable);
  for (const { fault, by, steps, phase } of claimsOn(logic, trace)) {
    if (steps !== 0n) cycles[firstStep(steps)][Number(phase === "evaluate")][by].push(fault);
    else if (!isUntestable.has(fault)) undetected.push(fault);
  }
  return { steps: cycles.flat(), undetected, untestable };
}

/**
 * Each cycle starts from a precharge, so a unit's third vector is needed only to test a precharge transistor or an
 * inverter, and the cycles that are first to detect nothing are dropped.
 */
function cyclesOf(logic: GateLogic, chain: readonly string[], simulate: (vectors: string[]) => Trace) {
  const names = TransistorNames.of(logic.realisation);
  const vectors = [...chain];
  const untestable: string[] = [];
  for (const [gate, vector] of conductingEarly(logic.realisation)) {
    if (vector === undefined) untestable.push(`${names.ofClock(gate, "EVAL")}/short`);
    else vectors.push(vector);
  }
  const claims = claimsOn(logic, simulate(vectors)).filter(({ steps }) => steps !== 0n);
  let kept = 0n;
  const keepOneOf = (steps: bigint): bigint => {
    const choice = steps & kept || steps;
    kept |= choice & -choice;
    return choice & -choice;
  };
  // The faults with the fewest steps to choose from choose first.
  const choices = new Map(claims.map((claim) => [claim, claim.steps.toString(2).replaceAll("0", "").length]));
  for (const { steps, after } of claims.sort((a, b) => (choices.get(a) ?? 0) - (choices.get(b) ?? 0))) {
    const step = keepOneOf(steps);
    if (after !== undefined) keepOneOf(after & (step - 1n));
  }
  return { vectors: vectors.filter((_, k) => (kept >> BigInt(k)) & 1n), untestable };
}

/** For each clocked stage, a vector under which its block conducts during precharge, if there is one. */
function* conductingEarly({ gates, inputCount }: Realisation): Generator<[CmosGate, string | undefined]> {
  const manager = new BddManager(inputCount, { reorder: true });
  const steady = [manager.zero, manager.one, ...manager.variables.map((name) => manager.variable(name))];
  for (const gate of gates) {
    const idle = gate.kind === "n" ? manager.zero : manager.one;
    const network = manager.scope(() =>
      evaluateTree(gate.network, bddLogic(manager), ({ signal }) => steady[signal] ?? idle),
    );
    if (gate.kind === "static") steady[gate.output] = network.not();
    if (!isClocked(gate)) continue;
    const conducts = network.xor(idle);
    yield [gate, conducts.isEmpty() ? undefined : firstCube(conducts).replaceAll("-", "0")];
  }
}
