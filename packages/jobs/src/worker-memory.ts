/** Gives a function that tells the bytes which this thread holds: its heap, its buffers and its WebAssembly memory. */
export async function openMemoryGauge(): Promise<() => number> {
  const { getHeapStatistics } = await import("node:v8");
  return () => {
    const statistics = getHeapStatistics();
    return statistics.used_heap_size + statistics.external_memory;
  };
}
