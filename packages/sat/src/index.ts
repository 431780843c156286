export { loadSolver } from "./cadical.ts";
export { CircuitEncoder } from "./circuit-encoder.ts";
export { dimacsOf } from "./dimacs.ts";
export { FALSE, type Formula, having, type Literal, TRUE } from "./formula.ts";
export { encodeAnd, encodeGate, encodeOr, encodeXor } from "./gates.ts";
export { SatGenerator, satEngine } from "./sat-engine.ts";
export type { SolveOptions, Solver, SolverFactory } from "./solver.ts";
