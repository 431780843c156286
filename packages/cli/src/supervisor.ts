// Reading a large netlist, or building one large BDD, cannot pause for a signal or the clock. A command that meets
// such work starts again on a thread, and the main thread watches over it.
import { BudgetError } from "@symatpg/bdd";
import type { Stopped } from "@symatpg/jobs";
import { catchInterrupt, hearThrough, interruptFlag, wasInterrupted } from "./signals.ts";

const ON_THREAD = "SYMATPG_ON_THREAD";
const STACK_MEGABYTES = 64;
const WATCH_MILLISECONDS = 100;
/** A command that has nothing to keep may go on for this long after it is told to stop. */
export const SECONDS_TO_GIVE_UP = 1.5;

/** What a command takes along to its thread. */
const luggage = {
  /** By path, since a pipe can be read only once. */
  inputs: new Map<string, Uint8Array>(),
  /** The messages that the user has seen already. */
  told: [] as string[],
  /** On shared memory: the seconds for which the command may go on after a timeout, and after a signal. */
  grace: new Float64Array(new SharedArrayBuffer(16)).fill(SECONDS_TO_GIVE_UP),
};

/** Leaves the command, which then starts again on a thread. */
const MOVE = Symbol("move to a thread");

let hasBegun = false;

export function isOnThread(): boolean {
  return process.env[ON_THREAD] === String(process.pid);
}

/** Does nothing if the command is there already, or has begun a job or an output. */
export function moveToThread(): void {
  if (!isOnThread() && !hasBegun) throw MOVE;
}

/** Says how long the work that begins now needs to stop by itself. A thread that takes longer is ended. */
export function allowToStop(afterTimeout: number, afterSignal = afterTimeout): void {
  hasBegun = true;
  luggage.grace.set([afterTimeout, afterSignal]);
}

/** The bytes at `path`, which `read` gives unless they were read before. */
export function readOnce(path: string, read: () => Uint8Array): Uint8Array {
  const bytes = luggage.inputs.get(path) ?? read();
  if (isOnThread()) luggage.inputs.delete(path);
  else luggage.inputs.set(path, bytes);
  return bytes;
}

/** False for a message that was given before the move. */
export function isNews(message: string): boolean {
  if (!isOnThread()) luggage.told.push(message);
  else if (luggage.told[0] === message) return luggage.told.shift() === undefined;
  return true;
}

/** Runs a command. If it had to be ended from outside, this says why. */
export async function supervise(command: () => Promise<void>, timeout = Infinity): Promise<Stopped | null> {
  if (isOnThread()) {
    const { parentPort, workerData } = await import("node:worker_threads");
    Object.assign(luggage, workerData.luggage);
    if (parentPort !== null) hearThrough(parentPort, workerData.heard);
  }
  try {
    await command();
    return null;
  } catch (error) {
    if (error === MOVE) return watchThread(timeout);
    if (!(error instanceof BudgetError)) throw error;
    return error.budget !== "time" ? "memory" : wasInterrupted() ? "interrupt" : "timeout";
  }
}

async function watchThread(timeout: number): Promise<Stopped | null> {
  const { Worker } = await import("node:worker_threads");
  const thread = new Worker(process.argv[1], {
    argv: process.argv.slice(2),
    env: { ...process.env, [ON_THREAD]: String(process.pid) },
    workerData: { luggage, heard: interruptFlag() },
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  luggage.inputs.clear();
  catchInterrupt().addEventListener("abort", () => thread.postMessage("interrupt"));
  let ended: Stopped | null = null;
  let since: { seconds: number; work: NodeJS.CpuUsage } | undefined;
  const watch = setInterval(() => {
    const stopped = wasInterrupted() ? "interrupt" : process.uptime() > timeout ? "timeout" : null;
    if (stopped === null) return;
    since ??= { seconds: process.uptime(), work: process.cpuUsage() };
    // Time in which a busy machine did not let the command run is not held against it.
    const seconds = Math.min(process.uptime() - since.seconds, process.cpuUsage(since.work).user / 1e6);
    if (seconds <= luggage.grace[Number(stopped === "interrupt")]) return;
    ended = stopped;
    void thread.terminate();
  }, WATCH_MILLISECONDS);
  try {
    process.exitCode = await new Promise<number>((resolve, reject) =>
      thread.on("exit", resolve).on("error", reject),
    );
    return ended;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY") return "memory";
    throw error;
  } finally {
    clearInterval(watch);
  }
}
