import { InputError } from "@symatpg/circuit";

/** What every long job takes. */
export interface JobOptions {
  /** Default: one for each core. Fewer are used if `memory` would not give each of them 128 MB. */
  readonly threads?: number | undefined;
  /** Seconds after which the job stops and reports what it has finished. */
  readonly timeout?: number | undefined;
  /** Megabytes for the whole job. Default: 2048, or 256 for each thread if that is more. */
  readonly memory?: number | undefined;
  /** Seeds every random choice. Default: 1. */
  readonly seed?: number | undefined;
  /** Stops the job as a timeout does. */
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: { done: number; total: number }) => void) | undefined;
}

/** Why a job left work undone. `effort` means that it had no timeout, and gave up by its own rule. */
export type Stopped = "timeout" | "memory" | "effort" | "interrupt";

/** Tells every thread when to stop. It is plain data on shared memory, so workers get it as it is. */
export interface Alarm {
  /** In the milliseconds of `Date.now`. */
  readonly deadline: number;
  readonly raised: Int32Array;
}

export function isRinging({ deadline, raised }: Alarm): boolean {
  return Atomics.load(raised, 0) !== 0 || Date.now() >= deadline;
}

const DEFAULT_MEGABYTES = 2048;
const DEFAULT_MEGABYTES_A_THREAD = 256;
const LEAST_MEGABYTES_A_THREAD = 128;
/** The share of the memory that goes to kernels. The rest is for Node itself, the circuit and the results. */
const KERNEL_SHARE = 0.6;

/** A job's options, checked and with their defaults filled in. */
export class Limits {
  readonly threads: number;
  readonly bytesPerThread: number;
  readonly seed: number;
  readonly hasTimeout: boolean;
  readonly alarm: Alarm;
  readonly #signal: AbortSignal | undefined;
  readonly #started = Date.now();
  readonly #raise = (): void => void Atomics.store(this.alarm.raised, 0, 1);

  constructor({ threads, timeout, memory, seed = 1, signal }: JobOptions, cores: number) {
    check("threads", threads, "a whole number from 1 up", (value) => Number.isInteger(value) && value >= 1);
    check("timeout", timeout, "a number of seconds from 0 up", (value) => value >= 0);
    check("memory", memory, "a positive number of megabytes", (value) => value > 0);
    check("seed", seed, "a whole number", Number.isInteger);
    const megabytes = memory ?? Math.max(DEFAULT_MEGABYTES, DEFAULT_MEGABYTES_A_THREAD * (threads ?? cores));
    this.threads = Math.max(1, Math.min(threads ?? cores, Math.floor(megabytes / LEAST_MEGABYTES_A_THREAD)));
    this.bytesPerThread = (KERNEL_SHARE * megabytes * 2 ** 20) / this.threads;
    this.seed = seed;
    this.hasTimeout = timeout !== undefined;
    const raised = new Int32Array(new SharedArrayBuffer(4));
    this.alarm = { deadline: Date.now() + 1000 * (timeout ?? Infinity), raised };
    this.#signal = signal;
    if (signal?.aborted) this.#raise();
    signal?.addEventListener("abort", this.#raise);
  }

  get seconds(): number {
    return (Date.now() - this.#started) / 1000;
  }

  /** What the user's own limits have stopped the job for, if anything. */
  get stopped(): Stopped | undefined {
    if (this.#signal?.aborted) return "interrupt";
    return Date.now() >= this.alarm.deadline ? "timeout" : undefined;
  }

  /** Stops whatever still runs, and lets go of the signal. */
  end(): void {
    this.#raise();
    this.#signal?.removeEventListener("abort", this.#raise);
  }
}

function check(name: string, value: unknown, wanted: string, isValid: (value: number) => boolean): void {
  if (value === undefined || (typeof value === "number" && isValid(value))) return;
  throw new InputError(`${name} must be ${wanted}, not ${value}.`);
}
