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
