// What jobs need of Node, threads aside.
import { availableParallelism } from "node:os";

export function coreCount(): number {
  return availableParallelism();
}

/** Lets the event loop turn, so that work on the calling thread hears a signal. */
export function breathe(): Promise<void> {
  return new Promise((resume) => setImmediate(resume));
}

/** Gives a function that tells the bytes which this thread holds: its heap, its buffers and its WebAssembly memory. */
export async function openMemoryGauge(): Promise<() => number> {
  const { getHeapStatistics } = await import("node:v8");
  return () => {
    const statistics = getHeapStatistics();
    return statistics.used_heap_size + statistics.external_memory;
  };
}
