// Text goes straight to file descriptors: a slow reader then holds the writer back, and no stream code is loaded.

import {
  accessSync,
  closeSync,
  constants,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { dirname } from "node:path";
import { BudgetError } from "@symatpg/bdd";
import { InputError } from "@symatpg/circuit";
import type { Stopped } from "@symatpg/jobs";
import { STOP_MESSAGES } from "@symatpg/report";
import { whenReady } from "./blocking.ts";
import { ExitStatus } from "./exit-status.ts";
import { codeOf, explainFileError } from "./file-errors.ts";
import { catchInterrupt, wasInterrupted } from "./signals.ts";
import { allowToStop, isNews } from "./supervisor.ts";

type Pieces = Iterable<string | Uint8Array>;

const STDOUT = 1;
const STDERR = 2;
const BATCH_LENGTH = 2 ** 16;
/** After a signal, standard output is cut off once it has had both so many batches and so long. A file is always finished. */
const BATCHES_LATE = 1024;
const MILLISECONDS_LATE = 1500;

/** Writes to standard output. A reader that leaves early, as `head` does, is no error. */
export async function print(pieces: Pieces): Promise<void> {
  try {
    await pour(pieces, STDOUT);
  } catch (error) {
    const hasHungUp = codeOf(error) === "EIO" && wasInterrupted();
    if (codeOf(error) !== "EPIPE" && !hasHungUp) throw explainFileError(error, "write", "to standard output");
  }
}

/** Writes a line for the person at the terminal to standard error. */
export function tell(message: string): void {
  try {
    if (isNews(message)) writeAll(STDERR, `symatpg: ${message}\n`);
  } catch {
    // There is nowhere left to report it.
  }
}

/** If a job ended early, says why and sets the exit status. */
export function reportStop(stopped: Stopped | null, cause?: string): void {
  if (stopped === null) return;
  tell(`not finished: ${cause ?? STOP_MESSAGES[stopped]}`);
  process.exitCode = ExitStatus.Unfinished;
}

/** Refuses, before a long job and not after it, a path that cannot be written or that is the job's input. */
export function checkWritable(path: string | undefined, input: string): void {
  if (path === undefined || path === "-") return;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new InputError(`cannot write ${path}: it is a directory.`);
    if (existing?.isFile() && input !== "-" && realpathSync(path) === realpathSync(input)) {
      throw new InputError(`writing ${path} would destroy the input. Choose another name.`);
    }
    accessSync(existing === undefined ? dirname(path) : path, constants.W_OK);
  } catch (error) {
    throw explainFileError(error, "write", path);
  }
}

/** Writes a file whole or not at all: the text goes to a draft beside it, which then takes its name. `-` is standard output. */
export async function save(path: string, pieces: Pieces): Promise<void> {
  if (path === "-") return print(pieces);
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing !== undefined && !existing.isFile()) return await pourInto(path, pieces);
    const target = existing === undefined ? path : realpathSync(path);
    const draft = `${target}.${process.pid}.tmp`;
    try {
      await pourInto(draft, pieces, existing?.mode);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw explainFileError(error, "write", path);
  }
}

async function pourInto(path: string, pieces: Pieces, mode?: number): Promise<void> {
  const descriptor = openSync(path, "w", mode);
  try {
    await pour(pieces, descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes in batches, and lets the event loop turn between them so that Ctrl-C is heard. */
async function pour(pieces: Pieces, descriptor: number): Promise<void> {
  let batch = "";
  let late: { batches: number; since: number } | undefined;
  allowToStop(Infinity);
  for (const piece of pieces) {
    const isText = typeof piece === "string";
    if (isText) batch += piece;
    if (isText && batch.length < BATCH_LENGTH) continue;
    writeAll(descriptor, batch);
    if (!isText) writeAll(descriptor, piece);
    batch = "";
    catchInterrupt();
    await new Promise(setImmediate);
    if (descriptor !== STDOUT || !wasInterrupted()) continue;
    late ??= { batches: 0, since: Date.now() };
    if (++late.batches > BATCHES_LATE && Date.now() - late.since > MILLISECONDS_LATE)
      throw new BudgetError("time");
  }
  writeAll(descriptor, batch);
}

function writeAll(descriptor: number, piece: string | Uint8Array): void {
  const bytes = typeof piece === "string" ? Buffer.from(piece) : piece;
  for (let done = 0; done < bytes.length; ) done += whenReady(() => writeSync(descriptor, bytes, done));
}
