// A checkpoint is a line that names its job, then a line of JSON for each batch of results. Lines are only added.
// One that a kill has cut short is no JSON, so it is passed over, and all before it stands.

import { type Circuit, type Fault, InputError, type Net } from "@symatpg/circuit";
import type { Share } from "../methods/share.ts";
import type { Fingerprint, Shard } from "./analysis.ts";
import { mismatchOf } from "./fingerprint.ts";

/** Text that outlives the process, such as a file. */
export interface CheckpointStore {
  /** What to call it in an error. */
  readonly name?: string;
  /** All that has been appended, by this run or earlier ones. */
  read(): string;
  append(text: string): void;
}

/** How often some faults are detected by a range of the vectors over some inputs. */
export interface Stride {
  readonly from: number;
  readonly to: number;
  readonly counts: ArrayLike<number>;
}

/** A checkpoint's entries, with indices in place of names. A sweep goes by its first fault. */
export type Entry =
  | { readonly counted: readonly (readonly [Fault, Share])[] }
  | { readonly sweep: readonly Fault[]; readonly inputs: readonly Net[] }
  | ({ readonly of: Fault } & Stride);

type Stored =
  | { counted: [fault: string, tests: string, probability: number][] }
  | { sweep: string[]; inputs: Net[] }
  | { of: string; from: number; to: number; counts: number[] };

const FORMAT = 1;

export class Journal {
  readonly #store: CheckpointStore;
  readonly #circuit: Circuit;
  readonly #header: Fingerprint & { readonly shard: string };

  constructor(store: CheckpointStore, circuit: Circuit, fingerprint: Fingerprint, shard: Shard | undefined) {
    this.#store = store;
    this.#circuit = circuit;
    this.#header = { ...fingerprint, shard: `${shard?.index ?? 1}/${shard?.count ?? 1}` };
  }

  /** Gives what earlier runs have left, and makes the store ready for more. */
  open(): Entry[] {
    const text = this.#store.read();
    const header = JSON.stringify({ symatpg: "checkpoint", format: FORMAT, ...this.#header });
    const lines = text.split(/\r?\n/);
    const first = lines.findIndex((line) => line === header || !header.startsWith(line));
    if (first >= 0 && lines[first] !== header) this.#refuse(this.#describe(lines[first]), first);
    const entries = lines.flatMap((line, k) => (first >= 0 && k > first ? this.#parse(line, k) : []));
    this.#store.append((lines.at(-1) === "" ? "" : "\n") + (first < 0 ? `${header}\n` : ""));
    return entries;
  }

  write(entry: Entry): void {
    this.#store.append(`${JSON.stringify(this.#named(entry))}\n`);
  }

  #named(entry: Entry): Stored {
    const name = (fault: Fault): string => this.#circuit.faultName(fault);
    if ("sweep" in entry) return { sweep: entry.sweep.map(name), inputs: [...entry.inputs] };
    if ("of" in entry) return { ...entry, of: name(entry.of), counts: Array.from(entry.counts) };
    return {
      counted: entry.counted.map(([fault, share]) => [name(fault), `${share.count}`, share.probability]),
    };
  }

  #parse(line: string, index: number): Entry[] {
    const stored = jsonOf(line) as Stored | undefined;
    if (stored === undefined) return [];
    const find = (name: string): Fault => this.#circuit.findFault(name);
    try {
      if ("sweep" in stored) return [{ sweep: stored.sweep.map(find), inputs: stored.inputs.map(whole) }];
      if ("of" in stored) {
        return [
          {
            of: find(stored.of),
            from: whole(stored.from),
            to: whole(stored.to),
            counts: stored.counts.map(whole),
          },
        ];
      }
      if (!("counted" in stored) && "symatpg" in stored) return [];
      return [
        {
          counted: stored.counted.map(([name, tests, probability]) => [
            find(name),
            { count: BigInt(tests), probability },
          ]),
        },
      ];
    } catch {
      return this.#refuse("this line is damaged. Delete the line to go on.", index);
    }
  }

  #describe(line: string): string {
    const other = jsonOf(line) as Partial<Record<string, string | number>> | undefined;
    if (other?.symatpg !== "checkpoint") return "this is not a checkpoint. Choose another name.";
    if (other.format !== FORMAT)
      return `this checkpoint has format ${other.format}, which needs a later symatpg.`;
    const theirs = { netlist: String(other.netlist), settings: String(other.settings) };
    const origin = mismatchOf(theirs, this.#header) ?? `shard ${other.shard}`;
    return `this checkpoint is from ${origin}. Choose another name, or delete it.`;
  }

  #refuse(cause: string, index: number): never {
    throw new InputError(cause, { file: this.#store.name ?? "checkpoint", line: index + 1 });
  }
}

function jsonOf(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

function whole(value: number): number {
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new RangeError(`${value} is not a whole number.`);
}
