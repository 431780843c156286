import { atpg } from "@symatpg/atpg";
import type { Fault } from "@symatpg/circuit";
import { BLOCK, GOOD, groupBy, type Workbench } from "./workbench.ts";

/**
 * Finds functional equivalence classes from both sides. Simulation splits groups of faults that have responded alike
 * so far, and the solver either merges two faults of a group or gives a vector that splits it.
 */
export class Refinement {
  /** The faults that are proved equivalent, by the one that leads them. */
  readonly classes: Map<Fault, Fault[]>;
  /** The vectors that split something. */
  readonly vectors: string[] = [];
  /** The groups of two or more leaders that no vector has told apart. */
  groups: Fault[][];
  readonly #bench: Workbench;
  readonly #givenUp = new Set<string>();

  constructor(bench: Workbench, classes: readonly Fault[][]) {
    this.#bench = bench;
    this.classes = new Map(classes.map((faults) => [faults[0], [...faults]]));
    this.groups = [[...this.classes.keys()]].filter(isOpen);
  }

  /** Splits by the vectors, and keeps those that were of use. */
  async apply(vectors: readonly string[]): Promise<void> {
    for (
      let first = 0;
      first < vectors.length && this.groups.length > 0 && !this.#bench.job.stopped;
      first += BLOCK
    ) {
      const block = vectors.slice(first, first + BLOCK);
      const hashes = await this.#bench.hashResponses(block, this.groups.flat());
      if (hashes === undefined) return;
      const splitBy = (k: number) => {
        const hashOf = (fault: Fault) => (hashes.get(fault) as Int32Array)[k];
        return this.groups.flatMap((group) => {
          const hash = hashOf(group[0]);
          return group.every((fault) => hashOf(fault) === hash) ? [group] : groupBy(group, hashOf);
        });
      };
      // Taking the strongest vectors first leaves more of the others with nothing to do.
      const strengths = block.map((_, k) => splitBy(k).length);
      for (const k of [...block.keys()].sort((a, b) => strengths[b] - strengths[a])) {
        const parts = splitBy(k);
        if (parts.length > this.groups.length) this.vectors.push(block[k]);
        this.groups = parts.filter(isOpen);
      }
    }
  }

  /** Goes on until every pair is told apart, proved equivalent or given up. */
  async finish(): Promise<void> {
    const bench = this.#bench;
    const total = this.groups.flat().length;
    for (let asked = true; asked && !bench.job.isOutOfTime(); ) {
      const found: string[] = [];
      asked = false;
      for (const group of this.groups) asked = (await this.#examine(group, found)) || asked;
      this.groups = this.groups.filter(isOpen);
      if (found.length > 0) await this.apply([...found, ...bench.randomVectors(BLOCK - found.length)]);
      bench.job.report(total - this.groups.flat().length, total);
    }
  }

  /** Compares each leader with an earlier one of its group. Says whether there was a pair left to ask about. */
  async #examine(group: Fault[], found: string[]): Promise<boolean> {
    let asked = false;
    for (let k = 1; k < group.length && found.length < BLOCK && !this.#bench.job.isOutOfTime(); k++) {
      const fault = group[k];
      const partner = group.slice(0, k).findLast((other) => !this.#givenUp.has(`${other} ${fault}`));
      if (partner === undefined) continue;
      asked = true;
      const separation = await this.#bench.separate(partner, fault);
      if (separation === "unknown") this.#givenUp.add(`${partner} ${fault}`);
      else if (separation !== "equivalent") found.push(separation.vector);
      else {
        this.classes.get(partner)?.push(...(this.classes.get(fault) as Fault[]));
        this.classes.delete(fault);
        group.splice(k--, 1);
      }
    }
    return asked;
  }
}

/** A compact detecting set does most of the splitting, and its generator proves the redundant faults. */
export async function refineAll(bench: Workbench): Promise<Refinement> {
  const { circuit, job } = bench;
  const faults = [...bench.members.keys()];
  const names = bench.hasAllFaults ? undefined : faults.map((fault) => circuit.faultName(fault));
  const detecting = job.stopped ? undefined : await atpg(circuit, { ...job.share(), faults: names });
  const redundant = new Set(
    faults.filter((fault, k) => detecting?.faults[names === undefined ? fault : k].status === "redundant"),
  );
  const others = faults.filter((fault) => !redundant.has(fault)).map((fault) => [fault]);
  const refinement = new Refinement(bench, [[GOOD, ...redundant], ...others]);
  await refinement.apply(detecting?.patterns ?? []);
  await refinement.finish();
  return refinement;
}

function isOpen(group: readonly Fault[]): boolean {
  return group.length > 1;
}
