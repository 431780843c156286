import { CUBES_A_BLOCK, CubeChecker, findEngine, learningEngine } from "@symatpg/atpg";
import type { Circuit, Fault, TestGenerator } from "@symatpg/circuit";
import type { Allowance, Worker } from "@symatpg/jobs";

/** What is known of a fault. */
export const Finding = { Open: 0, Testable: 1, Redundant: 2 } as const;

export interface RedundancySetup {
  readonly circuit: Circuit;
  /** The engines to try in turn, each with its limit of backtracks. */
  readonly stages: readonly { readonly engine: string; readonly backtracks: number }[];
  readonly faults: readonly Fault[];
  /** On shared memory: each fault's `Finding`, by which the threads drop each other's faults. */
  readonly findings: Uint8Array;
}

export interface Proof {
  readonly fault: Fault;
  readonly engine: string;
  readonly backtracks: number | null;
}

export interface RedundancyResult {
  readonly proofs: Proof[];
  readonly cubes: string[];
}

/** A task decides those of its faults that are still open. */
export const redundancyWorker: Worker<RedundancySetup, readonly Fault[], RedundancyResult> = {
  name: "redundancy",
  start,
};

function start(setup: RedundancySetup, { bytes, seed, isOutOfTime }: Allowance) {
  const { circuit, stages, findings } = setup;
  const memory = bytes / 2 ** 20;
  const checker = new CubeChecker(circuit, seed);
  const generators: TestGenerator[] = [];
  const isOpen = (fault: Fault): boolean => findings[fault] === Finding.Open;

  async function decide(fault: Fault): Promise<string | Proof | undefined> {
    for (const [k, { engine, backtracks }] of stages.entries()) {
      generators[k] ??= await (engine === learningEngine.name ? learningEngine : findEngine(engine)).prepare(
        circuit,
      );
      if (isOutOfTime()) break;
      const found = generators[k].generate(fault, { backtracks, memory, isOutOfTime });
      if (found.status === "detected") return found.cube;
      if (found.status === "redundant") return { fault, engine, backtracks: found.backtracks ?? null };
    }
    return undefined;
  }

  /** A fault counts as testable only once simulation has seen it detected. */
  function drop(cubes: readonly string[], targets: readonly Fault[]): void {
    checker.apply(cubes);
    const missed = checker.confirm(targets).indexOf(false);
    if (missed >= 0)
      throw new Error(`${cubes[missed]} is no test for ${circuit.faultName(targets[missed])}.`);
    for (const fault of checker.detected(setup.faults.filter(isOpen))) findings[fault] = Finding.Testable;
  }

  return async (task: readonly Fault[]) => {
    const result: RedundancyResult = { proofs: [], cubes: [] };
    const targets: Fault[] = [];
    for (const [k, fault] of task.entries()) {
      const found = isOpen(fault) ? await decide(fault) : undefined;
      if (typeof found === "string") {
        result.cubes.push(found);
        targets.push(fault);
      } else if (found !== undefined) result.proofs.push(found);
      if (targets.length === CUBES_A_BLOCK || (targets.length > 0 && k === task.length - 1)) {
        drop(result.cubes.slice(-targets.length), targets.splice(0));
      }
    }
    return result;
  };
}
