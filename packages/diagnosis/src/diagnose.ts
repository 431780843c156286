import type { Circuit } from "@symatpg/circuit";
import { checkCount } from "@symatpg/jobs";
import { bestSplit } from "./next-vector.ts";
import { Observation } from "./observation.ts";
import type { DiagnosisJobOptions, Ending, NextVector } from "./records.ts";
import { Refinement } from "./refinement.ts";
import { Suspects } from "./suspects.ts";
import { BLOCK, Workbench } from "./workbench.ts";

export interface DiagnoseOptions extends DiagnosisJobOptions {
  /** How many of the nearest structural classes are ranked if no single fault fits. Default: 10. */
  readonly limit?: number | undefined;
}

/** Structurally equivalent faults, and how they compare with the part, in output bits. */
export interface NearFaults {
  readonly faults: string[];
  /** Wrong in both. */
  readonly explained: number;
  /** Wrong in the part alone. */
  readonly missed: number;
  /** Wrong with the fault alone. */
  readonly mispredicted: number;
}

export interface Diagnosis extends Ending {
  readonly circuit: string;
  readonly failingPatterns: number;
  /** The single faults that give exactly the responses. */
  readonly candidates: string[];
  /** The candidates, in groups that are proved indistinguishable. */
  readonly indistinguishable: string[][];
  /** The vector that best splits those groups, if there are two to split. */
  readonly next: NextVector | null;
  /** If the part fails and there is no candidate: the nearest faults, and pairs of collapsed faults that fit exactly. */
  readonly nearest: NearFaults[];
  readonly pairs: string[][];
  readonly allPairsTried: boolean;
}

/** Finds the faults behind a part's responses. A `-` is 0 in a pattern, and an output that was not seen in a response. */
export async function diagnose(
  circuit: Circuit,
  patterns: readonly string[],
  responses: readonly string[],
  options: DiagnoseOptions = {},
): Promise<Diagnosis> {
  const { limit = 10 } = options;
  checkCount("limit", limit, 0);
  return Workbench.run(circuit, options, async (bench) => {
    const observation = new Observation(circuit, patterns, responses);
    const { failingPatterns, failingBits } = observation;
    const suspects = new Suspects(bench, observation);
    const candidates = await suspects.exact();

    const refinement = new Refinement(
      bench,
      candidates.map((fault) => [fault]),
    );
    if (candidates.length > 1) await refinement.apply(bench.randomVectors(BLOCK));
    await refinement.finish();

    const isUnexplained = candidates.length === 0 && failingPatterns > 0;
    const nearest = isUnexplained && limit > 0 ? await suspects.nearest(limit) : [];
    const { pairs, isExhaustive } = isUnexplained
      ? await suspects.pairs()
      : { pairs: [], isExhaustive: false };
    return {
      failingPatterns,
      candidates: bench.namesOf(candidates),
      indistinguishable: Array.from(refinement.classes.values(), (faults) => bench.namesOf(faults)),
      next: await bestSplit(bench, refinement),
      nearest: nearest.map(({ fault, missed, mispredicted }) => ({
        faults: bench.namesOf([fault]),
        explained: failingBits - missed,
        missed,
        mispredicted,
      })),
      pairs: pairs.map((pair) => pair.map((fault) => circuit.faultName(fault))),
      allPairsTried: isExhaustive,
    };
  });
}
