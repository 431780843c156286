// Lee and Harlow, "Minimum test sets for fan-out free networks and two-level networks", section 3: nonredundant AND-OR
// networks, and OR-AND networks through their complement.
import { type Circuit, type Fault, faultOn, InputError, outputCone } from "@symatpg/circuit";
import type { TermLiteral, TwoLevel } from "@symatpg/kbounded";
import { SatGenerator } from "@symatpg/sat";
import type { Context } from "./context.ts";
import { findIndependent } from "./independent.ts";
import { Minimizer } from "./minimizer.ts";
import { testOf, testsFor } from "./patterns.ts";

/** The two halves of the set. No vector can serve in both, since the output tells them apart. */
export interface TwoLevelTests {
  /** Steps 4 and 5: for each term, the fault that removes it, and a vector under which it alone is 1. */
  readonly terms: readonly { fault: Fault; test: string }[];
  /** Steps 2 and 3: it finds the fewest vectors for the faults that make a term grow. It has yet to be run. */
  readonly cover: Minimizer;
}

export function prepareTwoLevel(context: Context, { terms }: TwoLevel): TwoLevelTests {
  const { circuit } = context;
  const generator = new SatGenerator(circuit, context.createSolver);
  function testOrRefuse(fault: Fault): string {
    const cube = testOf(context, generator, fault);
    if (cube !== undefined) return context.fill(cube);
    const cause = `${circuit.faultName(fault)} is redundant`;
    throw new InputError(
      `Lee and Harlow's method needs a nonredundant network, and in ${circuit.name} ${cause}.`,
    );
  }
  const { pinStart } = circuit.netlist;
  for (const gate of outputCone(circuit.netlist, [0])) {
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      for (const value of [0, 1]) testOrRefuse(faultOn(circuit.lineTable.ofPin[pin], value));
    }
  }

  const growing = listGrowthFaults(circuit, terms);
  const start = Array.from(testsFor(context, growing), ({ test }) => test);
  const independent = [...findIndependent(context, growing, start)];
  const removing = terms.map(([{ pin, pinValue }]) => faultOn(circuit.lineTable.ofPin[pin], 1 - pinValue));
  return {
    terms: removing.map((fault) => ({ fault, test: testOrRefuse(fault) })),
    cover: new Minimizer(context, { singles: growing, independent }, start, () => []),
  };
}

/**
 * Step 1: each term with one literal complemented. Where the output is 0, that cube holds the tests of the fault
 * that drops the literal. A cube that contains another is discarded, as the other's tests serve for it too.
 */
export function listGrowthFaults({ lineTable }: Circuit, terms: TwoLevel["terms"]): Fault[] {
  const cubeOf = (term: readonly TermLiteral[], complemented: TermLiteral) =>
    new Set(term.map((literal) => 2 * literal.input + (literal.value ^ Number(literal === complemented))));
  const list = terms.flatMap((term) =>
    term.map((literal) => ({
      cube: cubeOf(term, literal),
      fault: faultOn(lineTable.ofPin[literal.pin], literal.pinValue),
    })),
  );
  const kept: typeof list = [];
  for (const entry of list.sort((a, b) => b.cube.size - a.cube.size)) {
    const literals = [...entry.cube];
    if (!kept.some(({ cube }) => literals.every((literal) => cube.has(literal)))) kept.push(entry);
  }
  return kept.map(({ fault }) => fault);
}
