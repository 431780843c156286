import type { Circuit } from "./circuit.ts";
import { InputError } from "./input-error.ts";
import { type Fault, lineOf, oppositeOf } from "./lines.ts";

/** The parts of the multiple fault that the names make up, each once. */
export function findMultipleFault(circuit: Circuit, names: string | readonly string[]): Fault[] {
  const faults = new Set([names].flat().map((name) => circuit.findFault(name)));
  if (faults.size === 0) throw new InputError("name the faults that are present: one, or several together.");
  for (const fault of faults) {
    if (faults.has(oppositeOf(fault)))
      throw new InputError(`${circuit.lines[lineOf(fault)]} cannot be stuck at both 0 and 1.`);
  }
  return [...faults];
}
