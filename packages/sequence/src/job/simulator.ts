import type { Fault } from "@symatpg/circuit";
import type { Allowance } from "@symatpg/jobs";
import type { Machine, State } from "../methods/machine.ts";
import type { Start } from "../methods/product.ts";
import { type Algebra, type Rails, railsOf, Stepper } from "../methods/stepper.ts";

export const LANES = 32;
const GATES_BETWEEN_PAUSES = 1e6;
export const WORDS: Algebra = { top: -1, and: (a, b) => a & b };

/** Up to 32 faulty machines, one in each bit of a word. */
interface Group {
  readonly faults: readonly Fault[];
  state: Rails;
  live: number;
}

/** A three-valued sequential fault simulator, parallel in faults. It drops a fault once an output surely differs. */
export class SequenceSimulator {
  readonly vectors: string[] = [];
  readonly responses: string[] = [];
  readonly detectedAt = new Map<Fault, number>();
  /** The faults whose machine had an unknown value before they were detected. Three values may see those late, or never. */
  readonly blurred = new Set<Fault>();
  /** The first vector that is not surely allowed. */
  firstDoubtful: number | undefined;
  /** The gates evaluated so far. */
  work = 0;
  /** The job was stopped in the midst of a vector, and the faults that had not had it yet were abandoned. */
  isCutShort = false;
  readonly #job: Pick<Allowance, "mayGoOn">;
  readonly #machine: Machine;
  readonly #stepper: Stepper;
  /** How a value that is neither 0 nor 1 is written. */
  readonly #open: string;
  #good: Rails;
  #groups: Group[] = [];
  #liveCount: number;
  #gatesToPause = GATES_BETWEEN_PAUSES;

  constructor(machine: Machine, start: State, faults: readonly Fault[], job: Pick<Allowance, "mayGoOn">) {
    this.#job = job;
    this.#machine = machine;
    this.#stepper = new Stepper(machine, WORDS);
    this.#open = start.includes("-") ? "-" : "X";
    this.#good = broadcast(start);
    this.#liveCount = faults.length;
    for (let first = 0; first < faults.length; first += LANES)
      this.#groups.push(groupOf(faults.slice(first, first + LANES), this.#good));
  }

  get isDone(): boolean {
    return this.#liveCount === 0;
  }

  allows(vector: string): boolean {
    return this.#machine.isFree || this.#stepper.step(broadcast(vector).one, this.#good).allowed !== 0;
  }

  async apply(vector: string): Promise<void> {
    const stepper = this.#stepper;
    const inputs = broadcast(vector).one;
    const good = stepper.step(inputs, this.#good);
    if (good.allowed === 0) this.firstDoubtful ??= this.vectors.length;
    for (const [place, group] of this.#groups.entries()) {
      if (this.#isPauseDue(this.#machine.whole.gates.length) && !(await this.#job.mayGoOn())) {
        this.#abandonFrom(place);
        break;
      }
      for (const [lane, fault] of group.faults.entries()) stepper.inject(fault, 1 << lane);
      const { outputs, next } = stepper.step(inputs, group.state);
      for (const fault of group.faults) stepper.inject(fault, 0);
      group.state = next;
      const differing = outputs.one.reduce(
        (sum, one, k) => sum | (one & good.outputs.zero[k]) | (outputs.zero[k] & good.outputs.one[k]),
        0,
      );
      this.#drop(group, differing & group.live);
      if (this.#machine.isFree) continue;
      const unknown = unknownLanes(outputs) | unknownLanes(next);
      for (const lane of lanesIn(unknown & group.live)) this.blurred.add(group.faults[lane]);
    }
    this.work += this.#groups.length * this.#machine.whole.gates.length;
    this.#good = good.next;
    this.vectors.push(vector);
    this.responses.push(laneOf(good.outputs, 0, "-"));
    if (this.#liveCount <= 0.75 * LANES * (this.#groups.length - 1) || this.isDone) await this.#regroup();
  }

  /** The present states of the good machine and of each faulty one that is not dropped, each written out on demand. */
  starts(): Map<Fault, () => Start> {
    const good = laneOf(this.#good, 0, this.#open);
    return new Map(
      this.#liveLanes().map(({ fault, state, lane }) => [
        fault,
        () => ({ good, faulty: laneOf(state, lane, this.#open) }),
      ]),
    );
  }

  #isPauseDue(gates: number): boolean {
    this.#gatesToPause -= gates;
    if (this.#gatesToPause > 0) return false;
    this.#gatesToPause = GATES_BETWEEN_PAUSES;
    return true;
  }

  #abandonFrom(place: number): void {
    for (const { live } of this.#groups.splice(place)) this.#liveCount -= lanesIn(live).length;
    this.isCutShort = true;
  }

  #drop(group: Group, lanes: number): void {
    group.live &= ~lanes;
    for (const lane of lanesIn(lanes)) {
      this.detectedAt.set(group.faults[lane], this.vectors.length);
      this.#liveCount--;
    }
  }

  #liveLanes() {
    return this.#groups.flatMap(({ faults, state, live }) =>
      faults.map((fault, lane) => ({ fault, state, lane })).filter(({ lane }) => live & (1 << lane)),
    );
  }

  /** Packs the machines that are left into full groups, unless the job is stopped meanwhile. */
  async #regroup(): Promise<void> {
    const machines = this.#liveLanes();
    const groups: Group[] = [];
    for (let first = 0; first < machines.length; first += LANES) {
      if (this.#isPauseDue(LANES * this.#machine.stateCount) && !(await this.#job.mayGoOn())) return;
      const members = machines.slice(first, first + LANES);
      const packed = railsOf(this.#machine.stateCount);
      members.forEach(({ state, lane }, place) => {
        for (let k = 0; k < packed.one.length; k++) {
          packed.one[k] |= ((state.one[k] >>> lane) & 1) << place;
          packed.zero[k] |= ((state.zero[k] >>> lane) & 1) << place;
        }
      });
      const faults = members.map(({ fault }) => fault);
      groups.push(groupOf(faults, packed));
    }
    this.#groups = groups;
  }
}

function groupOf(faults: readonly Fault[], state: Rails): Group {
  return { faults, state, live: -1 >>> (LANES - faults.length) };
}

function lanesIn(word: number): number[] {
  const lanes: number[] = [];
  for (let left = word; left !== 0; left &= left - 1) lanes.push(31 - Math.clz32(left & -left));
  return lanes;
}

function unknownLanes({ one, zero }: Rails): number {
  return one.reduce((lanes, word, k) => lanes | ~(word | zero[k]), 0);
}

/** The same values in every lane. */
export function broadcast(values: string): Rails {
  const railOf = (wanted: string) => Int32Array.from(values, (value) => -Number(value === wanted));
  return { one: railOf("1"), zero: railOf("0") };
}

export function laneOf({ one, zero }: Rails, lane: number, open: string): string {
  return Array.from(one, (word, k) => ((word >>> lane) & 1 ? "1" : (zero[k] >>> lane) & 1 ? "0" : open)).join(
    "",
  );
}
