import { CUBES_A_BLOCK, CubeChecker, findEngine, learningEngine } from "@symatpg/atpg";
import { Circuit, type Fault, type Netlist, type TestGenerator } from "@symatpg/circuit";
import { type Alarm, isRinging } from "@symatpg/jobs";

/** What is known of a fault. */
export const Finding = { Open: 0, Testable: 1, Redundant: 2 } as const;

export interface RedundancySetup {
  readonly netlist: Netlist;
  /** The engines to try in turn, each with its limit of backtracks. */
  readonly stages: readonly { readonly engine: string; readonly backtracks: number }[];
  readonly faults: readonly Fault[];
  /** On shared memory: each fault's `Finding`, by which the threads drop each other's faults. */
  readonly findings: Uint8Array;
  readonly megabytes: number;
  readonly seed: number;
  readonly alarm: Alarm;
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
export function startRedundancy(
  setup: RedundancySetup,
): (task: readonly Fault[]) => Promise<RedundancyResult> {
  const { stages, findings, alarm, megabytes: memory } = setup;
  const circuit = new Circuit("", setup.netlist);
  const checker = new CubeChecker(circuit, setup.seed);
  const generators: TestGenerator[] = [];
  const isOutOfTime = (): boolean => isRinging(alarm);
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

  return async (task) => {
    const result: RedundancyResult = { proofs: [], cubes: [] };
    const targets: Fault[] = [];
    for (const [k, fault] of task.entries()) {
      const found = isOpen(fault) ? await decide(fault) : undefined;
      if (typeof found === "string") {
        result.cubes.push(found);
        targets.push(fault);
      } else if (found !== undefined) {
        result.proofs.push(found);
        findings[fault] = Finding.Redundant;
      }
      if (targets.length === CUBES_A_BLOCK || (targets.length > 0 && k === task.length - 1)) {
        drop(result.cubes.slice(-targets.length), targets.splice(0));
      }
    }
    return result;
  };
}
