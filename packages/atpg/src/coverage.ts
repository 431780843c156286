import type { Fault } from "@symatpg/circuit";
import type { Literals } from "@symatpg/structural";
import { BLOCK_SIZE, firstLanes } from "./block.ts";
import type { GradedSet } from "./duties.ts";
import { Ledger } from "./ledger.ts";
import type { Search } from "./searches.ts";
import type { Workshop } from "./workshop.ts";

/** What a search has said of a fault. */
export const Answer = { None: 0, Cube: 1, Redundant: 2 } as const;

const FAULTS_A_BATCH = 64;
/** A block is simulated when it is full, or earlier while few have been: at first each one drops many faults. */
const CUBES_IN_FIRST_BLOCK = 256;

/** Gathers patterns until each fault is detected or redundant. Cubes are merged where they agree, and filled at random. */
export class Coverage {
  readonly patterns = new Set<string>();
  readonly ledger: Ledger;
  readonly answers: Uint8Array;
  readonly #shop: Workshop;
  #cubesInBlock = 0;
  #mostCubesInBlock = CUBES_IN_FIRST_BLOCK;

  constructor(shop: Workshop, targets: Int32Array) {
    const faultCount = 2 * shop.circuit.lineTable.count;
    this.#shop = shop;
    this.ledger = new Ledger(targets, new Int32Array(faultCount).fill(shop.detections));
    this.answers = new Uint8Array(faultCount);
  }

  /** The patterns so far, each of which has been simulated. */
  asGraded(targets: Int32Array): GradedSet {
    const counts = new Int32Array(this.answers.length);
    for (const fault of targets) {
      if (this.answers[fault] !== Answer.Redundant)
        counts[fault] = this.#shop.detections - this.ledger.need[fault];
    }
    return { patterns: [...this.patterns], counts };
  }

  /** Goes on for as long as every so many blocks bring `least(faults left)` detections. */
  async addRandomPatterns(blocks: number, least: (live: number) => number): Promise<void> {
    for (let idle = 0; idle < blocks && this.ledger.live.length > 0 && (await this.#shop.pacer.mayGoOn()); ) {
      const wanted = least(this.ledger.live.length);
      idle = (await this.#simulate(BLOCK_SIZE)) < wanted ? idle + 1 : 0;
    }
  }

  /** Searches for each fault that has no answer, unless the patterns of others detect it first. */
  async addSearched(search: Search, order: readonly Fault[]): Promise<void> {
    const { need } = this.ledger;
    const queue = order.toReversed();
    while (queue.length > 0 && (await this.#shop.pacer.mayGoOn())) {
      const batch: Fault[] = [];
      while (queue.length > 0 && batch.length < FAULTS_A_BATCH) {
        const fault = queue.pop() as Fault;
        if (need[fault] > 0 && this.answers[fault] === Answer.None) batch.push(fault);
      }
      for (const [k, found] of (await search(batch)).entries()) {
        if (found === "unknown") continue;
        this.answers[batch[k]] = found === "impossible" ? Answer.Redundant : Answer.Cube;
        if (found === "impossible") need[batch[k]] = 0;
        else await this.add(found, batch[k], need[batch[k]]);
      }
    }
    await this.flush();
    this.ledger.dropSatisfied();
  }

  /** Puts a fault's cube into so many patterns, or fewer if by then the fault has all that it needs. */
  async add(cube: Literals, fault: Fault, copies: number): Promise<void> {
    let left = copies;
    while (left > 0 && this.ledger.need[fault] > 0) {
      left -= this.#shop.block.merge(cube, left);
      if (left === 0 && ++this.#cubesInBlock < this.#mostCubesInBlock) return;
      const wasOwn = this.#cubesInBlock === 0;
      const needBefore = this.ledger.need[fault];
      await this.flush();
      // A block of this cube alone has brought nothing new, so the cube has few vectors or none.
      if (wasOwn && this.ledger.need[fault] === needBefore) return;
    }
  }

  /** Turns the cubes that are waiting into patterns. */
  async flush(): Promise<void> {
    if (this.#shop.block.used > 0) await this.#simulate(this.#shop.block.used);
    this.#mostCubesInBlock += this.#cubesInBlock;
    this.#cubesInBlock = 0;
  }

  /** Keeps those of the block's patterns that some fault needs, and gives the number of such detections. */
  async #simulate(count: number): Promise<number> {
    const { block, simulator, random, detections } = this.#shop;
    block.fill(random);
    simulator.applyRows(block.rows, count);
    const rows = await this.#shop.detect(this.ledger.live);
    const lanes = firstLanes(count);
    if (detections > 1) this.#dropRepeats(lanes, count);
    const credits = new Int32Array(count);
    this.ledger.credit(rows, lanes, (_, lane) => credits[lane]++);
    for (let lane = 0; lane < count; lane++) if (credits[lane] > 0) this.patterns.add(block.patternAt(lane));
    block.clear();
    this.#shop.notePatterns(this.patterns.size);
    return credits.reduce((sum, more) => sum + more, 0);
  }

  /** A pattern that is there already must not count again. */
  #dropRepeats(lanes: Int32Array, count: number): void {
    const inBlock = new Set<string>();
    for (let lane = 0; lane < count; lane++) {
      const pattern = this.#shop.block.patternAt(lane);
      if (this.patterns.has(pattern) || inBlock.has(pattern)) lanes[lane >> 5] &= ~(1 << lane);
      inBlock.add(pattern);
    }
  }
}
