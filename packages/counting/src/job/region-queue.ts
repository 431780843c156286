import type { Fault, Netlist } from "@symatpg/circuit";
import type { Region } from "@symatpg/logic";
import { TUNING } from "../tuning.ts";
import type { CountingResult, CountingTask, Piece } from "./region-counter.ts";
import { extentsOf } from "./region-extents.ts";
import type { Experience } from "./scheduler.ts";

interface Entry {
  readonly piece: Piece;
  /** The faults that it stands for, equivalent ones included. */
  readonly worth: number;
  /** The least allowance that is worth another try. */
  readonly need: number;
}

/** Neighbouring pieces of like size. They are likely to be equally hard, and to yield to the same method and order. */
interface Group {
  readonly place: number;
  entries: Entry[];
  allowance: number;
  hasFailed: boolean;
  experience?: Experience;
}

interface Shift {
  readonly group: Group;
  /** The pieces of the task that is running, or the one that has paused. */
  inHand: number;
  helpers: number;
}

/** What the queue needs to know of the faults: how many each stands for while it is open, and else 0. */
export type Worth = (fault: Fault) => number;

/**
 * Shares pieces out among threads. Each thread first works along the groups, and leaves a group at its first failure.
 * After that, the group that promises most faults for its allowance goes next. So a hard group costs only a few
 * failures until all easier work is done. A thread with nothing left takes half of another's group, or helps it.
 */
export class RegionQueue {
  readonly #worthOf: Worth;
  readonly #threads: number;
  #waiting: Group[];
  readonly #shifts = new Map<number, Shift>();
  /** By thread: the place of its last group, and the piece that it helps with. */
  readonly #places: number[];
  readonly #helping = new Map<number, CountingTask>();
  #savings: number = TUNING.mostSavings;
  #pieceCount = 0;

  constructor(netlist: Netlist, regions: readonly Region[], worthOf: Worth, threads: number) {
    this.#worthOf = worthOf;
    this.#threads = threads;
    const groups = new Map<string, Group>();
    const extents = regions.length > TUNING.groupSize ? extentsOf(netlist, regions) : [];
    regions.forEach((region, k) => {
      // Whether BDDs fit depends far more on the whole cone than on the part that a fault changes.
      const { feeding = 1, reached = 1 } = extents[k] ?? {};
      const key = `${Math.floor(k / TUNING.groupSize)} ${Math.floor(Math.log2(feeding ** 2 * Math.cbrt(reached)) / 2)}`;
      const group = groups.get(key) ?? {
        place: groups.size,
        entries: [],
        allowance: TUNING.firstAllowance,
        hasFailed: false,
      };
      groups.set(key, group);
      group.entries.push(this.#entryOf(region, 0));
    });
    this.#waiting = [...groups.values()];
    this.#places = Array.from({ length: threads }, (_, thread) => (thread * groups.size) / threads);
  }

  get isDone(): boolean {
    return this.#waiting.length === 0 && this.#shifts.size === 0;
  }

  /** The thread's next pieces, or nothing if it has to wait for the other threads. */
  take(thread: number): CountingTask | undefined {
    const held = this.#shifts.get(thread)?.group;
    const group = held ?? this.#choose(thread) ?? this.#steal();
    if (group === undefined) return this.#help(thread);
    this.#helping.delete(thread);
    const need = needOf(group);
    const ready = group.entries.findIndex((entry) => entry.need > need);
    const most =
      this.#waiting.length > 0 || this.#threads === 1 ? Infinity : Math.ceil(group.entries.length / 4);
    const pieces = group.entries
      .slice(0, Math.min(most, ready < 0 ? Infinity : ready))
      .map(({ piece }) => piece);
    this.#shifts.set(thread, {
      group,
      inHand: pieces.length,
      helpers: this.#shifts.get(thread)?.helpers ?? 0,
    });
    this.#places[thread] = group.place;
    return { pieces, allowance: need + this.#savings, experience: held ? undefined : group.experience };
  }

  /** Ends the thread's task. Its answers must be known to `Worth` by now. */
  settle(thread: number, { outcomes, experience }: CountingResult): void {
    const shift = this.#shifts.get(thread);
    if (shift === undefined) return;
    const { group } = shift;
    const need = needOf(group);
    for (const { end, steps, fruitless } of outcomes) {
      if (end === "paused" && this.#isOpen(group.entries[0].piece)) {
        shift.inHand = 1;
        return;
      }
      const { piece } = group.entries.shift() as Entry;
      shift.helpers = 0;
      if (end === "failed" && this.#isOpen(piece)) {
        this.#savings = Math.max(0, this.#savings - Math.max(0, fruitless - need));
        group.hasFailed = true;
        group.allowance *= 2;
        group.entries.push(...this.#remainsOf(piece, 2 * Math.max(need, fruitless)));
      } else {
        this.#savings = Math.min(TUNING.mostSavings, this.#savings + TUNING.savingRate * steps);
        group.allowance = Math.max(
          TUNING.firstAllowance,
          0.8 * group.allowance,
          Math.min(group.allowance, 2 * steps),
        );
      }
    }
    group.experience = experience;
    shift.inHand = 0;
    if (group.entries.length === 0) this.#shifts.delete(thread);
    else if (this.#isOutbid(group)) this.release(thread);
  }

  /** Takes a thread's group back, as when the thread has other work. */
  release(thread: number): void {
    const shift = this.#shifts.get(thread);
    this.#shifts.delete(thread);
    if (shift !== undefined) this.#waiting.push(shift.group);
  }

  /** New methods have come, so no failure so far says much. */
  forgive(): void {
    this.#savings = TUNING.mostSavings;
    for (const group of this.#groups) {
      group.allowance = TUNING.firstAllowance;
      group.entries = group.entries.map((entry) => ({ ...entry, need: 0 }));
    }
  }

  /** Drops the pieces that have no open fault, but for those in hand. */
  prune(): void {
    for (const group of this.#groups) {
      const inHand = [...this.#shifts.values()].find((shift) => shift.group === group)?.inHand ?? 0;
      group.entries = group.entries.filter(({ piece }, k) => k < inHand || this.#isOpen(piece));
    }
    this.#waiting = this.#waiting.filter(({ entries }) => entries.length > 0);
    for (const [thread, { group }] of this.#shifts)
      if (group.entries.length === 0) this.#shifts.delete(thread);
  }

  get #groups(): Group[] {
    return [...this.#waiting, ...Array.from(this.#shifts.values(), ({ group }) => group)];
  }

  /** Changing groups loses BDDs, so another has to be much cheaper. */
  #isOutbid(group: Group): boolean {
    const price = priceOf(group);
    return price > 0 && this.#waiting.some((other) => 2 * priceOf(other) < price);
  }

  #isOpen({ faults }: Region): boolean {
    return faults.some((fault) => this.#worthOf(fault) > 0);
  }

  #entryOf({ root, faults }: Region, need: number, id = this.#pieceCount++): Entry {
    return {
      piece: { id, root, faults },
      worth: faults.reduce((sum, fault) => sum + this.#worthOf(fault), 0),
      need,
    };
  }

  #remainsOf({ id, root, faults }: Piece, need: number): Entry[] {
    const open = faults.filter((fault) => this.#worthOf(fault) > 0);
    if (open.length <= TUNING.mostFaultsTogether) return [this.#entryOf({ root, faults: open }, need, id)];
    const size = Math.ceil(open.length / 4);
    return [3, 2, 1, 0].map((k) =>
      this.#entryOf({ root, faults: open.slice(k * size, (k + 1) * size) }, need / 2),
    );
  }

  /** The cheapest group. Of those that have not failed, it is the next after the thread's last. */
  #choose(thread: number): Group | undefined {
    const distance = ({ place }: Group): number => (place - this.#places[thread]) >>> 0;
    let best = this.#waiting[0];
    for (const group of this.#waiting)
      if ((priceOf(group) - priceOf(best) || distance(group) - distance(best)) < 0) best = group;
    this.#waiting = this.#waiting.filter((group) => group !== best);
    return best;
  }

  #steal(): Group | undefined {
    const spare = ({ group, inHand }: Shift): number => group.entries.length - Math.max(1, inHand);
    const [richest] = [...this.#shifts.values()].sort((a, b) => spare(b) - spare(a));
    if (richest === undefined || spare(richest) === 0) return undefined;
    return { ...richest.group, entries: richest.group.entries.splice(-Math.ceil(spare(richest) / 2)) };
  }

  #help(thread: number): CountingTask | undefined {
    const begun = this.#helping.get(thread);
    if (begun !== undefined && this.#isOpen(begun.pieces[0])) return begun;
    const [neediest] = [...this.#shifts.values()]
      .filter(({ group }) => this.#isOpen(group.entries[0].piece))
      .sort((a, b) => a.helpers - b.helpers);
    if (neediest === undefined) return undefined;
    const task = {
      pieces: [neediest.group.entries[0].piece],
      allowance: Number.MAX_VALUE,
      helper: ++neediest.helpers,
    };
    this.#helping.set(thread, task);
    return { ...task, experience: neediest.group.experience };
  }
}

function needOf({ allowance, entries }: Group): number {
  return Math.max(allowance, entries[0].need);
}

/** The steps that a fault of the group is likely to cost. */
function priceOf(group: Group): number {
  if (!group.hasFailed) return 0;
  const { entries } = group;
  return (needOf(group) * entries.length) / entries.reduce((sum, { worth }) => sum + worth, 0);
}
