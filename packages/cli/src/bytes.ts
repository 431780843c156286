// Reading a file or a pipe to its end.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { BudgetError } from "@symatpg/bdd";
import { InputError } from "@symatpg/circuit";
import { MOST_MEGABYTES } from "@symatpg/formats";
import { whenReady } from "./blocking.ts";
import { explainFileError } from "./file-errors.ts";
import { catchInterrupt } from "./signals.ts";
import { isOnThread, readOnce, SECONDS_TO_GIVE_UP } from "./supervisor.ts";

export const STDIN = 0;
const CHUNK_BYTES = 2 ** 20;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Takes in a pipe on standard input ahead of `readInput`, in a way that a signal or the timeout can end. */
export async function awaitStandardInput(timeout = Infinity): Promise<void> {
  const stats = fstatSync(STDIN);
  if (isOnThread() || !(stats.isFIFO() || stats.isSocket())) return;
  const { stdin } = process;
  const giveUp = () => stdin.destroy(new BudgetError("time"));
  const seconds = Math.max(0, timeout - process.uptime()) + SECONDS_TO_GIVE_UP;
  const timer = setTimeout(giveUp, Math.min(LONGEST_TIMER, 1000 * seconds));
  const interrupt = catchInterrupt();
  interrupt.addEventListener("abort", giveUp);
  const pieces: Uint8Array[] = [];
  let total = 0;
  try {
    for await (const piece of stdin) {
      pieces.push(piece);
      total += piece.length;
      checkLength(total, "stdin");
    }
  } catch (error) {
    throw explainFileError(error, "read", "stdin");
  } finally {
    clearTimeout(timer);
    interrupt.removeEventListener("abort", giveUp);
  }
  readOnce("-", () => Buffer.concat(pieces));
}

export function readBytes(path: string, file: string): Uint8Array {
  const descriptor = path === "-" ? STDIN : openSync(path, "r");
  const bytes = readToEnd(descriptor, file);
  if (descriptor !== STDIN) closeSync(descriptor);
  return bytes;
}

/** A pipe does not say how long it is, so the limit is checked on the way. */
function readToEnd(descriptor: number, file: string): Uint8Array {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const pieces: Uint8Array[] = [];
  for (let total = 0; ; ) {
    const length = whenReady(() => readSync(descriptor, chunk));
    if (length === 0) return Buffer.concat(pieces);
    pieces.push(Buffer.from(chunk.subarray(0, length)));
    total += length;
    checkLength(total, file);
  }
}

function checkLength(bytes: number, file: string): void {
  if (bytes > MOST_MEGABYTES * 2 ** 20)
    throw new InputError(`the file is larger than the limit of ${MOST_MEGABYTES} MB.`, { file });
}
