// What the benchmarks share. `scripts/bench.mjs` compiles and starts them.
export * from "./circuits.ts";
export * from "./commands.ts";
export * from "./places.ts";
export * from "./statistics.ts";
export * from "./tables.ts";
