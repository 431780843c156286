import { type Circuit, type Fault, InputError, lineOf } from "@symatpg/circuit";

/** The parts of the multiple fault that the names make up, each once. */
export function findMultipleFault(circuit: Circuit, names: string | readonly string[]): Fault[] {
  const faults = new Set([names].flat().map((name) => circuit.findFault(name)));
  if (faults.size === 0) throw new InputError("name the faults that are present: one, or several together.");
  for (const fault of faults) {
    if (faults.has(fault ^ 1))
      throw new InputError(`${circuit.lines[lineOf(fault)]} cannot be stuck at both 0 and 1.`);
  }
  return [...faults];
}
