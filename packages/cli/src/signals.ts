// How a command hears that it is to stop, on the main thread or on one of its own.
import type { MessagePort } from "node:worker_threads";

/** Under npm or npx one Ctrl-C arrives twice, so signals this close together count as one. */
const ECHO_MILLISECONDS = 1000;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const controller = new AbortController();
let isListening = false;
let firstHeard: number | undefined;
/** 1 once a signal has come. It is shared, so that a command on a thread can ask in the midst of a computation. */
let heard: Int32Array = new Int32Array(new SharedArrayBuffer(4));

/** From now on, SIGINT, SIGTERM or SIGHUP aborts the signal returned. A second one ends the process. */
export function catchInterrupt(): AbortSignal {
  if (!isListening) for (const signal of SIGNALS) process.on(signal, hear);
  isListening = true;
  return controller.signal;
}

/** Does something that may block for good. No handler could run meanwhile, so a signal ends the process. */
export function withoutCatching<Result>(block: () => Result): Result {
  const caught = SIGNALS.filter((signal) => process.listeners(signal).includes(hear));
  for (const signal of caught) process.off(signal, hear);
  try {
    return block();
  } finally {
    for (const signal of caught) process.on(signal, hear);
  }
}

function hear(signal: NodeJS.Signals): void {
  firstHeard ??= Date.now();
  Atomics.store(heard, 0, 1);
  controller.abort();
  // A hang-up does not mean that somebody has run out of patience.
  if (signal !== "SIGHUP" && Date.now() - firstHeard > ECHO_MILLISECONDS)
    process.off(signal, hear).kill(process.pid, signal);
}

export function wasInterrupted(): boolean {
  return Atomics.load(heard, 0) !== 0;
}

export function interruptFlag(): Int32Array {
  return heard;
}

/** Only the main thread gets signals. It sets `flag`, and sends a message to `port`. */
export function hearThrough(port: MessagePort, flag: Int32Array): void {
  isListening = true;
  heard = flag;
  if (wasInterrupted()) controller.abort();
  port.on("message", () => controller.abort()).unref();
}
