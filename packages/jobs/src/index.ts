export { breathe } from "./event-loop.ts";
export { type Alarm, isRinging, type JobOptions, Limits, type Stopped } from "./limits.ts";
export { checkBudget, checkChoice, checkCount } from "./option-checks.ts";
export { Pacer, unlessOverdue } from "./pacer.ts";
export { coreCount, openPool, type Pool } from "./pool.ts";
export { openMemoryGauge } from "./worker-memory.ts";
