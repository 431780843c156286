export { bddEngine } from "./bdd-engine.ts";
export { Effort, Paced } from "./effort.ts";
export { type Moves, OrderRace, type Track } from "./order-race.ts";
export { arrange, arrangedOrder } from "./orders/arrangement.ts";
export { candidateOrders, interleaved, startingOrder, withLeading } from "./orders/candidates.ts";
export { popCount } from "./orders/thrifty.ts";
export { depthFirstOrder } from "./orders/walks.ts";
export { SymbolicCircuit, type SymbolicOptions } from "./symbolic-circuit.ts";
export { TermBdds } from "./term-bdds.ts";
