import type { Effort, Moves } from "@symatpg/symbolic";
import type { Problem } from "../decomposition/problem.ts";
import { fractionOf, type Scales, type Share } from "../share.ts";
import { TUNING } from "../tuning.ts";
import { eliminate } from "./elimination.ts";
import { OddsDiagrams, OutOfSteps } from "./odds-diagrams.ts";

/** A step on these diagrams takes as long as this many of the BDD kernel's. */
const KERNEL_STEPS = 2.5;
/** A step leaves about this much behind, until the attempt ends. */
const BYTES_A_STEP = 200;
/** The binary digits of weighted probabilities on the way. */
const PRECISION = 80;

/** Tries elimination on the parts of a decomposition, and the less often the more it fails. */
export class Eliminator {
  readonly #scales: Scales;
  readonly #effort: Effort;
  readonly #mostSteps: number;
  /** The steps that failures may still take. It grows with each success, and with the work that goes into splits. */
  #credit = 2e6;
  /** Each failure changes the size at which diagrams are cut, since no one size suits all problems. */
  #cutting = 0;

  constructor(scales: Scales, effort: Effort, bytes: number) {
    this.#scales = scales;
    this.#effort = effort;
    this.#mostSteps = Math.min(3e6, bytes / BYTES_A_STEP);
  }

  /** Is told of work that it might have spared. */
  earn(steps: number): void {
    this.#credit = Math.min(1e7, this.#credit + steps);
  }

  get isWilling(): boolean {
    return this.#credit > 0;
  }

  /** Gives nothing if it would take more than its usual steps, times `generosity`. */
  *measure(problem: Problem, generosity: number): Moves<Share[] | undefined> {
    const steps = Math.min(this.#mostSteps, generosity * TUNING.eliminationSteps * (problem.terms.nodeCount + 200));
    const cut = TUNING.cutSizes[this.#cutting % TUNING.cutSizes.length];
    yield KERNEL_STEPS * steps;
    const store = new OddsDiagrams(steps);
    try {
      const exact = eliminate(problem, store, cut, ({ share }) => share);
      const weighted = this.#scales.isWeighted
        ? eliminate(problem, new OddsDiagrams(4 * steps, PRECISION), cut, ({ probability }) => probability)
        : undefined;
      this.earn(4 * KERNEL_STEPS * store.steps);
      return exact.map(({ ones, bits }, k) => this.#scales.shareOf(ones, bits, weighted ? fractionOf(weighted[k].ones, weighted[k].bits) : 0));
    } catch (error) {
      if (!(error instanceof OutOfSteps)) throw error;
      this.#credit -= KERNEL_STEPS * store.steps;
      this.#cutting++;
      return undefined;
    } finally {
      this.#effort.addNodes(KERNEL_STEPS * store.steps);
    }
  }
}
