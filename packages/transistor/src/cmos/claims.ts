// Which transistor faults each step of a sequence detects, read from a logic simulation of the good circuit. A set
// of steps is a bigint with one bit a step. For clocked stages these are Kim's tables 4 and 5.
import type { Net } from "@symatpg/circuit";
import type { Symptom } from "../switch/recipes.ts";
import type { GateLogic } from "./gate-logic.ts";
import type { CmosGate, Leaf, Signal } from "./realisation.ts";
import { TransistorNames } from "./transistors.ts";
import { decidingLeaves, evaluateTree, type Logic, leavesOf } from "./tree.ts";

/** A sequence, simulated. */
export interface Trace {
  readonly vectors: readonly string[];
  /** The steps at which the net is 1. */
  ones(net: Net): bigint;
  /** The steps at which inverting the net changes an output. */
  seen(net: Net): bigint;
}

export type ClockPhase = "precharge" | "evaluate";

export interface Claim {
  readonly fault: string;
  readonly by: Symptom;
  /** The steps that detect the fault. With a clock, a step is a whole cycle. */
  readonly steps: bigint;
  readonly phase?: ClockPhase;
  /** One of these steps has to come earlier, to leave the wrong charge. */
  readonly after?: bigint;
}

export function firstStep(steps: bigint): number {
  return (steps & -steps).toString(2).length - 1;
}

/** A claim for each fault of each transistor, though it may have no steps. */
export function claimsOn(logic: GateLogic, trace: Trace): Claim[] {
  const rules = new Rules(logic, trace);
  const isStatic = logic.realisation.style === "static";
  return logic.realisation.gates.flatMap((gate) =>
    isStatic ? rules.ofStaticGate(gate) : rules.ofClockedGate(gate),
  );
}

class Rules {
  readonly #logic: GateLogic;
  readonly #trace: Trace;
  readonly #names: TransistorNames;
  readonly #steps: Logic<bigint>;
  /** The signals that hold their transistors open during precharge. The others have their values throughout. */
  readonly #clocked: ReadonlySet<Signal>;
  /** The steps that change just one input. No other can be robust. */
  readonly #adjacent: bigint;

  constructor(logic: GateLogic, trace: Trace) {
    const { vectors } = trace;
    const always = (1n << BigInt(vectors.length)) - 1n;
    const isAdjacent = (vector: string, k: number) =>
      k > 0 && [...vector].filter((bit, at) => bit !== vectors[k - 1][at]).length === 1;
    this.#logic = logic;
    this.#trace = trace;
    this.#names = new TransistorNames(logic.realisation);
    this.#steps = { always, not: (a) => a ^ always, and: (a, b) => a & b, or: (a, b) => a | b };
    this.#clocked = new Set(
      logic.realisation.gates.filter(({ kind }) => kind !== "static").map(({ output }) => output),
    );
    this.#adjacent = BigInt(`0b0${vectors.map(isAdjacent).map(Number).reverse().join("")}`);
  }

  /** Where a leaf decides its gate, the one of its transistors that is open must not conduct, and the other must. */
  ofStaticGate({ network }: CmosGate): Claim[] {
    return [...decidingLeaves(network, this.#steps, this.#value)].flatMap(([leaf, decides]) =>
      ([1, 0] as const).flatMap((closedAt): Claim[] => {
        const [name, seen] = [this.#names.ofLeaf(leaf, closedAt), this.#seen(leaf)];
        const [closed, open] = [this.#at(leaf, closedAt), this.#at(leaf, 1 - closedAt)];
        return [
          {
            fault: `${name}/open`,
            by: "voltage",
            steps: seen & closed & ((seen & open) << 1n) & this.#adjacent,
          },
          { fault: `${name}/short`, by: "current", steps: decides & open },
        ];
      }),
    );
  }

  ofClockedGate(gate: CmosGate): Claim[] {
    return gate.kind === "n" || gate.kind === "p" ? this.#ofDynamicStage(gate) : this.#ofInverter(gate);
  }

  #ofDynamicStage(gate: CmosGate): Claim[] {
    const { not, always } = this.#steps;
    const closedAt = gate.kind === "n" ? 1 : 0;
    const conducts = (value: (leaf: Leaf) => bigint): bigint => {
      const network = evaluateTree(gate.network, this.#steps, value);
      return closedAt === 1 ? network : not(network);
    };
    const fires = conducts(this.#value);
    const idle = closedAt === 1 ? 0n : always;
    const early = conducts((leaf) => (this.#clocked.has(leaf.signal) ? idle : this.#value(leaf)));
    const seen = this.#trace.seen(this.#logic.netOfSignal(gate.output));
    const [precharger, evaluator] = [this.#names.ofClock(gate, "PRE"), this.#names.ofClock(gate, "EVAL")];
    const block = leavesOf(gate.network).flatMap((leaf) => [
      wrongOutput(`${this.#names.ofLeaf(leaf, closedAt)}/open`, this.#seen(leaf) & this.#at(leaf, closedAt)),
      wrongOutput(
        `${this.#names.ofLeaf(leaf, closedAt)}/short`,
        this.#seen(leaf) & this.#at(leaf, 1 - closedAt),
      ),
    ]);
    return [
      ...block,
      wrongOutput(`${precharger}/open`, seen & not(fires), fires),
      { fault: `${precharger}/short`, by: "current", phase: "evaluate", steps: fires },
      wrongOutput(`${evaluator}/open`, seen & fires),
      { fault: `${evaluator}/short`, by: "current", phase: "precharge", steps: early },
    ];
  }

  /** With one transistor open, an inverter keeps for good what the other gives it. A buffer's input is precharged. */
  #ofInverter({ kind, network }: CmosGate): Claim[] {
    const [leaf] = leavesOf(network);
    return ([1, 0] as const).flatMap((closedAt): Claim[] => {
      const name = this.#names.ofLeaf(leaf, closedAt);
      const [closed, open] = [this.#at(leaf, closedAt), this.#at(leaf, 1 - closedAt)];
      const isOpenEarly = kind === "buffer" && closedAt === 0;
      return [
        wrongOutput(`${name}/open`, this.#seen(leaf) & closed, isOpenEarly ? undefined : open),
        isOpenEarly
          ? { fault: `${name}/short`, by: "current", phase: "precharge", steps: this.#steps.always }
          : { fault: `${name}/short`, by: "current", phase: "evaluate", steps: open },
      ];
    });
  }

  readonly #value = (leaf: Leaf): bigint => this.#trace.ones(this.#logic.netOfLeaf(leaf));

  #at(leaf: Leaf, value: number): bigint {
    return value === 1 ? this.#value(leaf) : this.#steps.not(this.#value(leaf));
  }

  #seen(leaf: Leaf): bigint {
    return this.#trace.seen(this.#logic.netOfLeaf(leaf));
  }
}

function wrongOutput(fault: string, steps: bigint, after?: bigint): Claim {
  const later = after === undefined ? -1n : -(after & -after) << 1n;
  return { fault, by: "voltage", phase: "evaluate", steps: steps & later, after };
}
