// Text goes straight to file descriptors: a slow reader then holds the writer back, and no stream code is loaded.
import { closeSync, openSync, readSync, writeSync } from "node:fs";
import { BudgetError } from "@symatpg/bdd";
import { whenReady } from "./blocking.ts";
import { catchInterrupt, wasInterrupted } from "./signals.ts";
import { allowToStop } from "./supervisor.ts";

export type Pieces = Iterable<string | Uint8Array>;

export const STDOUT = 1;
const BATCH_LENGTH = 2 ** 16;
/** After a signal, standard output is cut off once it has had both so many bytes and so long. A file is always finished. */
const BYTES_LATE = 2 ** 26;
const MILLISECONDS_LATE = 1500;

/** A file's bytes, which can be made only once. After a failed write, they go on with the batch that failed. */
export class Content {
  readonly #batches: Iterator<Uint8Array>;
  #next: IteratorResult<Uint8Array> | undefined;
  /** The length of the batches that went through. */
  written = 0;

  constructor(pieces: Pieces) {
    this.#batches = batchesOf(pieces);
  }

  *rest(): Iterable<Uint8Array> {
    for (this.#next ??= this.#batches.next(); !this.#next.done; this.#next = this.#batches.next()) {
      yield this.#next.value;
      this.written += this.#next.value.length;
    }
  }
}

/** The first bytes of a file. */
export function* startOf(path: string, length: number): Iterable<Uint8Array> {
  if (length === 0) return;
  const descriptor = openSync(path, "r");
  try {
    for (let done = 0; done < length; done += BATCH_LENGTH) {
      const batch = Buffer.alloc(Math.min(BATCH_LENGTH, length - done));
      if (readSync(descriptor, batch) < batch.length)
        throw new Error(`${path} has lost what was written to it.`);
      yield batch;
    }
  } finally {
    closeSync(descriptor);
  }
}

export async function pourInto(path: string, pieces: Pieces, mode?: number): Promise<void> {
  const descriptor = openSync(path, "w", mode);
  try {
    await pour(pieces, descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Lets the event loop turn after each full batch, so that Ctrl-C is heard. */
export async function pour(pieces: Pieces, descriptor: number): Promise<void> {
  let late: { bytes: number; since: number } | undefined;
  allowToStop(Infinity);
  for (const batch of batchesOf(pieces)) {
    writeAll(descriptor, batch);
    if (batch.length < BATCH_LENGTH) continue;
    catchInterrupt();
    await new Promise(setImmediate);
    if (descriptor !== STDOUT || !wasInterrupted()) continue;
    late ??= { bytes: 0, since: Date.now() };
    late.bytes += batch.length;
    if (late.bytes > BYTES_LATE && Date.now() - late.since > MILLISECONDS_LATE) throw new BudgetError("time");
  }
}

function* batchesOf(pieces: Pieces): Generator<Uint8Array> {
  let batch = "";
  for (const piece of pieces) {
    const isText = typeof piece === "string";
    if (isText) batch += piece;
    if (isText && batch.length < BATCH_LENGTH) continue;
    if (batch !== "") yield Buffer.from(batch);
    if (!isText) yield piece;
    batch = "";
  }
  if (batch !== "") yield Buffer.from(batch);
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) done += whenReady(() => writeSync(descriptor, bytes, done));
}
