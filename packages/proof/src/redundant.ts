import { findEngine, findTargets } from "@symatpg/atpg";
import type { Circuit } from "@symatpg/circuit";
import { coreCount, type JobOptions, Limits, type Stopped } from "@symatpg/jobs";
import { RedundancySearch } from "./redundancy-search.ts";

export interface RedundantOptions extends JobOptions {
  /** Default: every uncollapsed fault. */
  readonly faults?: readonly string[] | undefined;
  /** The built-in engine that is to give all proofs. Default: `"auto"`, which is `learning` and then `sat`. */
  readonly engine?: string | undefined;
}

export interface RedundantFault {
  readonly fault: string;
  /** An engine's name, `learning` for the structural search of `atpg`, or `structure` if no path leads to an output. */
  readonly provedBy: string;
  /** The equivalent fault for which the proof was made. It may be the fault itself. */
  readonly representative: string;
  /** The proof's backtracks or conflicts, if it has such. */
  readonly backtracks: number | null;
}

export interface Redundancy {
  readonly circuit: string;
  /** The nets that feed only clock or supply pins, and so have no faults. */
  readonly leftOut: readonly string[];
  /** How many faults were asked about. */
  readonly examined: number;
  /** The redundant ones. */
  readonly faults: RedundantFault[];
  /** Those left undecided when the job stopped. */
  readonly unknown: string[];
  readonly stopped: Stopped | null;
  readonly seconds: number;
}

/** Proves each fault redundant or finds it a test. If a budget runs out, it resolves with what is finished. */
export async function redundant(circuit: Circuit, options: RedundantOptions = {}): Promise<Redundancy> {
  const limits = new Limits(options, coreCount());
  try {
    return (await examine(circuit, options, limits)).redundancy;
  } finally {
    limits.end();
  }
}

/** @internal */
export async function examine(
  circuit: Circuit,
  { faults, engine = "auto", onProgress }: RedundantOptions,
  limits: Limits,
  cubes?: readonly string[],
): Promise<{ redundancy: Redundancy; search: RedundancySearch }> {
  const plan = { engine: engine === "auto" ? undefined : findEngine(engine).name, cubes, onProgress };
  const targets = findTargets(circuit, faults, "stuck-at");
  const search = await new RedundancySearch(circuit, [...targets.faults], limits, plan).run();

  const proofs = new Map(search.proofs.map((proof) => [proof.fault, proof]));
  const open = new Set(search.open());
  const proved: RedundantFault[] = [];
  const unknown: string[] = [];
  for (const [k, fault] of targets.wanted.entries()) {
    const target = targets.faults[targets.classes[k]];
    const proof = proofs.get(target);
    if (open.has(target)) unknown.push(circuit.faultName(fault));
    if (proof === undefined) continue;
    proved.push({
      fault: circuit.faultName(fault),
      provedBy: proof.engine,
      representative: circuit.faultName(target),
      backtracks: proof.backtracks,
    });
  }
  const redundancy = {
    circuit: circuit.name,
    leftOut: circuit.leftOut,
    examined: targets.wanted.length,
    faults: proved,
    unknown,
    stopped: open.size === 0 ? null : (limits.stopped ?? "memory"),
    seconds: limits.seconds,
  };
  return { redundancy, search };
}
