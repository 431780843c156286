export { CircuitTerms } from "./circuit-terms.ts";
export { findRegions, type Region } from "./regions.ts";
export { zeros } from "./slab.ts";
export { coneOf, type TermCone } from "./term-cone.ts";
export { ALWAYS, extended, NEVER, nodeOf, not, type Term, Terms } from "./terms.ts";
