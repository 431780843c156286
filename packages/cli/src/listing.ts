import type { Bdd } from "@symatpg/bdd";
import type { Stopped } from "@symatpg/jobs";

/** Which cubes to list of a set. With none of these: its disjoint cubes. */
export interface Selection {
  readonly vectors?: boolean;
  readonly cover?: boolean;
  readonly largest?: boolean;
  readonly samples?: number;
  readonly seed?: number;
}

interface Selected {
  cubes(): Iterable<string>;
  /** Whether the cubes together are the whole set. */
  readonly isWhole: boolean;
}

/** The cubes selected from a set, made as they are read, until the limit is reached or the job is stopped. */
export class Listing implements Iterable<string> {
  /** After a reading: whether the limit ended it. */
  wasCapped = false;
  /** After a reading: what else ended it early. */
  stopped: Stopped | null = null;

  readonly #selected: Selected;
  readonly #limit: number;
  readonly #mustStop: () => Stopped | null;

  constructor(set: Bdd, selection: Selection, limit: number, mustStop: () => Stopped | null) {
    this.#selected = select(set, selection);
    this.#limit = limit;
    this.#mustStop = mustStop;
  }

  /** After a reading: whether the set has vectors that are in none of the cubes read. */
  get truncated(): boolean {
    return this.wasCapped || this.stopped !== null || !this.#selected.isWhole;
  }

  *[Symbol.iterator](): Iterator<string> {
    let listed = 0;
    for (const cube of this.#selected.cubes()) {
      this.wasCapped = listed++ === this.#limit;
      this.stopped ??= this.#mustStop();
      if (this.wasCapped || this.stopped !== null) return;
      yield cube;
    }
  }
}

function select(set: Bdd, { vectors, cover, largest, samples, seed = 1 }: Selection): Selected {
  const fixed = (cubes: readonly string[], size: bigint) => ({
    cubes: () => cubes,
    isWhole: size === set.count(),
  });
  if (set.isEmpty()) return fixed([], 0n);
  if (cover) return fixed(set.cover(), set.count());
  const cube = largest ? set.largestCube() : undefined;
  if (cube !== undefined) return fixed([cube], 2n ** BigInt(cube.split("-").length - 1));
  if (samples !== undefined) {
    const drawn = set.sample(samples, { seed });
    return fixed(drawn, BigInt(new Set(drawn).size));
  }
  return { cubes: () => (vectors ? set.vectors() : set.cubes()), isWhole: true };
}
