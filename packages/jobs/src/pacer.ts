import type { Steps } from "@symatpg/simulation";
import { breathe } from "./event-loop.ts";
import { isRinging, type Limits, type Stopped } from "./limits.ts";

const MILLISECONDS_BETWEEN_PAUSES = 50;
/** A job that is stopped may go on simulating for this long, to save what it has found. */
const MILLISECONDS_OF_GRACE = 1500;

/** Thrown out of a simulation that has outlasted the job. */
export class Overdue extends Error {}

/** Lets a job that runs on the calling thread hear its limits. A signal is only delivered while the event loop turns. */
export class Pacer {
  onPause: (() => void) | undefined;
  readonly #limits: Limits;
  #lastPause = Date.now();
  #isShortOfMemory = false;
  #endOfGrace: number | undefined;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  get isStopped(): boolean {
    return isRinging(this.#limits.alarm);
  }

  get stopped(): Stopped | undefined {
    return this.#limits.stopped ?? (this.#isShortOfMemory ? "memory" : undefined);
  }

  /** Stops the job if it holds more than its budget. */
  noteMemory(bytes: number): void {
    if (bytes <= this.#limits.bytesPerThread * this.#limits.threads) return;
    this.#isShortOfMemory = true;
    this.#limits.end();
  }

  /** To be awaited between steps. Says whether the job may take another. */
  async mayGoOn(): Promise<boolean> {
    if (Date.now() - this.#lastPause >= MILLISECONDS_BETWEEN_PAUSES) {
      this.onPause?.();
      await breathe();
      this.#lastPause = Date.now();
    }
    return !this.isStopped;
  }

  /** Runs a simulation to its end, with pauses. @throws Overdue */
  async finish<Result>(steps: Steps<Result>): Promise<Result> {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (await this.mayGoOn()) continue;
      this.#endOfGrace ??= Date.now() + MILLISECONDS_OF_GRACE;
      if (Date.now() > this.#endOfGrace) throw new Overdue();
    }
  }
}

/** Waits for work whose finished part stays of use if a simulation has to be dropped. */
export async function unlessOverdue(work: Promise<void>): Promise<void> {
  try {
    await work;
  } catch (error) {
    if (!(error instanceof Overdue)) throw error;
  }
}
