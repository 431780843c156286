import type { Net, Netlist } from "@symatpg/circuit";
import type { Region } from "@symatpg/logic";
import type { CountingTask } from "./counting-job.ts";
import { extentsOf } from "./region-extents.ts";

/** Neighbouring regions that have all failed `round` times. The next one to count is the last. */
interface Stretch {
  readonly round: number;
  regions: Region[];
}

const MOST_IN_A_BATCH = 100;
/** With this few regions left there is no easier work to make way for, so they skip some rounds. */
const FEW_REGIONS = 8;
const ROUNDS_SKIPPED = 2;
/** When failures get this far ahead of successes, not all will finish, and the cheapest regions should go first. */
const TRIAGE_FAILURES = 12;

/**
 * Shares regions out among lanes, one lane a thread. Neighbours share BDDs and a variable order, so each lane
 * works along a stretch of its own, and one that runs dry takes the far half of the longest stretch left.
 * A region that fails waits for the next round. A lane with nothing left helps another with its task, by another
 * method: the time that a search takes varies widely with its start.
 */
export class RegionQueue {
  readonly #waiting: Stretch[];
  readonly #lanes: Stretch[] = [];
  /** What each lane is counting now. */
  readonly #running = new Map<number, { readonly task: CountingTask; helpers: number }>();
  readonly #open: Set<Net>;
  readonly #netlist: Netlist;
  #excessFailures = 0;
  /** After the triage: the regions that wait for their first round, in tiers of like cost, the cheapest last. */
  #tiers: Stretch[] | undefined;

  constructor(netlist: Netlist, regions: readonly Region[]) {
    this.#netlist = netlist;
    this.#waiting = [{ round: 0, regions: regions.toReversed() }];
    this.#open = new Set(regions.map(({ root }) => root));
  }

  get isDone(): boolean {
    return this.#open.size === 0;
  }

  /** The lane's next regions, or nothing if it has to wait for the other lanes. */
  take(lane: number): CountingTask | undefined {
    const task = this.#nextFor(lane);
    if (task === undefined) return this.#help();
    this.#running.set(lane, { task, helpers: 0 });
    return task;
  }

  /** Ends the lane's task. `left` is what remains of each region that was tried, and waits for `round`. */
  settle(lane: number, left: readonly Region[], round: number): void {
    const task = this.#running.get(lane)?.task;
    this.#running.delete(lane);
    for (const { root, faults } of left) if (faults.length === 0) this.#open.delete(root);
    if (task === undefined) return;
    const isOpen = ({ root }: Region): boolean => this.#open.has(root);
    this.#lanes[lane] ??= { round, regions: [] };
    this.#lanes[lane].regions.push(...task.regions.slice(left.length).filter(isOpen).reverse());
    this.#waiting[round] ??= { round, regions: [] };
    this.#waiting[round].regions.unshift(...left.filter(isOpen).reverse());
    for (const region of left)
      this.#excessFailures = Math.max(0, this.#excessFailures + (isOpen(region) ? 1 : -1));
    if (this.#excessFailures >= TRIAGE_FAILURES) this.#tiers ??= this.#triage();
  }

  /** Drops every region but these, and gives the roots of those dropped. */
  keepOnly(regions: readonly Region[]): Net[] {
    const kept = new Set(regions.map(({ root }) => root));
    const dropped = [...this.#open].filter((root) => !kept.has(root));
    for (const root of dropped) this.#open.delete(root);
    for (const stretch of [...this.#waiting, ...this.#lanes, ...(this.#tiers ?? [])]) {
      if (stretch !== undefined) stretch.regions = stretch.regions.filter(({ root }) => kept.has(root));
    }
    return dropped;
  }

  /** Takes back the regions that have not been tried. Within a tier, neighbours stay together. */
  #triage(): Stretch[] {
    const untried = [...this.#waiting, ...this.#lanes]
      .filter((stretch) => stretch?.round === 0)
      .flatMap(({ regions }) => regions.splice(0));
    const tiers = new Map<number, Stretch>();
    for (const [k, { reached, feeding }] of extentsOf(this.#netlist, untried).entries()) {
      // Whether BDDs fit depends far more on the whole cone than on the part that a fault changes.
      const rank = Math.floor(Math.log2(feeding ** 2 * Math.cbrt(reached)));
      const tier = tiers.get(rank) ?? { round: 0, regions: [] };
      tiers.set(rank, tier);
      tier.regions.push(untried[k]);
    }
    return [...tiers].sort(([a], [b]) => b - a).map(([, tier]) => tier);
  }

  #help(): CountingTask | undefined {
    const [neediest] = [...this.#running.values()]
      .filter(({ task }) => task.regions.some(({ root }) => this.#open.has(root)))
      .sort((a, b) => a.helpers - b.helpers);
    if (neediest === undefined) return undefined;
    const { regions, round } = neediest.task;
    return { regions, round: round + ROUNDS_SKIPPED, helper: neediest.helpers++ };
  }

  #nextFor(lane: number): CountingTask | undefined {
    if (!(this.#lanes[lane]?.regions.length > 0)) {
      while (this.#waiting[0].regions.length === 0 && this.#tiers?.length)
        this.#waiting[0] = this.#tiers.pop() as Stretch;
      const others = [...this.#waiting, ...this.#lanes].filter((stretch) => stretch?.regions.length > 0);
      const [longest] = others.sort((a, b) => a.round - b.round || b.regions.length - a.regions.length);
      if (longest === undefined) return undefined;
      const { round, regions } = longest;
      const count = this.#lanes.includes(longest) ? Math.ceil(regions.length / 2) : regions.length;
      this.#lanes[lane] = { round, regions: regions.splice(0, count) };
    }
    const { round, regions } = this.#lanes[lane];
    const size = round > 0 ? 1 : Math.min(MOST_IN_A_BATCH, Math.ceil(regions.length / 8));
    const skipped = this.#open.size <= FEW_REGIONS ? ROUNDS_SKIPPED : 0;
    const batch = regions.splice(-size).filter(({ root }) => this.#open.has(root));
    return batch.length > 0 ? { round: round + skipped, regions: batch.reverse() } : this.#nextFor(lane);
  }
}
