import { Circuit, type Netlist } from "@symatpg/circuit";
import { loadSolver } from "@symatpg/sat";
import { type Assignment, search } from "./search.ts";

function startMinimum({ name, netlist }: { name: string; netlist: Netlist }) {
  const circuit = new Circuit(name, netlist);
  return async (assignment: Assignment) => search(circuit, assignment, await loadSolver());
}

export const MINIMUM_JOBS = { minimum: startMinimum };
