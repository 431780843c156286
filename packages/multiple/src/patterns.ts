import { BudgetError } from "@symatpg/bdd";
import type { Fault } from "@symatpg/circuit";
import { SatGenerator } from "@symatpg/sat";
import type { Context } from "./context.ts";

/** Applies the patterns to the simulator, a block at a time. */
export function* inBlocks({ simulator }: Context, patterns: readonly string[]): Iterable<void> {
  for (let first = 0; first < patterns.length; first += simulator.blockSize) {
    simulator.apply(patterns.slice(first, first + simulator.blockSize));
    yield;
  }
}

export function responsesTo(context: Context, patterns: readonly string[]): string[] {
  return Array.from(inBlocks(context, patterns), () => context.simulator.responses()).flat();
}

/** Whether some pattern detects the faults when they are all present. */
export function detectsTogether(
  context: Context,
  patterns: readonly string[],
  faults: readonly Fault[],
): boolean {
  for (const _ of inBlocks(context, patterns)) {
    if (context.simulator.detectTogether(faults).some((word) => word !== 0)) return true;
  }
  return false;
}

/** Those of the single faults that no pattern detects. */
export function missedBy(context: Context, patterns: readonly string[], faults: readonly Fault[]): Fault[] {
  const first = context.firstDetections(patterns, faults);
  return faults.filter((_, k) => first[k] < 0);
}

/** A cube that detects the fault, or nothing if it is redundant. */
export function testOf(context: Context, generator: SatGenerator, fault: Fault): string | undefined {
  const verdict = generator.generate(fault, { isOutOfTime: context.isOutOfTime });
  if (verdict.status === "detected") return verdict.cube;
  if (verdict.status === "redundant") return undefined;
  context.checkTime();
  throw new BudgetError("nodes");
}

/** Gives vectors, each with the fault that it is made for, until all of `faults` that have a test are detected. */
export function* testsFor(
  context: Context,
  faults: readonly Fault[],
): Iterable<{ fault: Fault; test: string }> {
  const generator = new SatGenerator(context.circuit, context.createSolver);
  let left = [...faults];
  for (let fault = left.shift(); fault !== undefined; fault = left.shift()) {
    const cube = testOf(context, generator, fault);
    if (cube === undefined) continue;
    const test = context.fill(cube);
    yield { fault, test };
    left = missedBy(context, [test], left);
  }
}
