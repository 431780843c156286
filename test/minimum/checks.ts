// Checks of a result that share no code with the search.
import {
  type Circuit,
  type Fault,
  familyOf,
  Gate,
  inversionOf,
  lineOf,
  NONE,
  stuckValueOf,
} from "@symatpg/circuit";
import { having, type Literal, TRUE } from "@symatpg/logic";
import { loadSolver, type Solver } from "@symatpg/sat";
import { allVectors, respond } from "../support/respond.ts";

/** For each fault, a bit for each vector that detects it. */
export function testMasks(circuit: Circuit, faults: readonly Fault[]): bigint[] {
  const vectors = allVectors(circuit);
  const good = vectors.map((vector) => respond(circuit, vector));
  return faults.map((fault) =>
    vectors.reduce(
      (mask, vector, k) => (respond(circuit, vector, fault) === good[k] ? mask : mask | (1n << BigInt(k))),
      0n,
    ),
  );
}

/** Whether so many vectors meet all the masks, by trying each test of the fault that has fewest. */
export function canCover(masks: readonly bigint[], vectors: number): boolean {
  const ones = (mask: bigint) => mask.toString(2).replaceAll("0", "").length;
  function cover(left: readonly bigint[], room: number): boolean {
    if (left.length === 0) return true;
    let [taken, apart] = [0n, 0];
    for (const mask of left) if ((mask & taken) === 0n) [taken, apart] = [taken | mask, apart + 1];
    if (apart > room) return false;
    for (let tests = left[0]; tests !== 0n; tests &= tests - 1n) {
      const vector = tests & -tests;
      if (
        cover(
          left.filter((mask) => (mask & vector) === 0n),
          room - 1,
        )
      )
        return true;
    }
    return false;
  }
  return cover(
    [...new Set(masks)].sort((a, b) => ones(a) - ones(b)),
    vectors,
  );
}

/** A literal for a gate with these inputs, by the textbook's clauses. */
function gateIn(solver: Solver, gate: number, inputs: readonly Literal[]): Literal {
  function and(factors: readonly Literal[]): Literal {
    const output = solver.newVariable();
    for (const factor of factors) solver.addClause([-output, factor]);
    solver.addClause([output, ...factors.map((factor) => -factor)]);
    return output;
  }
  const or = (parts: readonly Literal[]) => -and(parts.map((part) => -part));
  const xor = (a: Literal, b: Literal) => or([and([a, -b]), and([-a, b])]);
  const family = familyOf(gate);
  const output = family === Gate.Xor ? inputs.reduce(xor) : family === Gate.And ? and(inputs) : or(inputs);
  return inversionOf(gate) ? -output : output;
}

/** Two of the faults that share a test, or one that has none, by CaDiCaL on plain miters of the netlist. */
export async function objectionTo(
  circuit: Circuit,
  witness: readonly string[],
): Promise<string[] | undefined> {
  const { netlist, lineTable } = circuit;
  const solver = (await loadSolver())();
  const { gates, pinStart, pinNet, inputCount, netCount } = netlist;
  const pinsOf = (net: number) =>
    Array.from({ length: pinStart[net + 1] - pinStart[net] }, (_, k) => pinStart[net] + k);
  const good: Literal[] = [];
  for (let net = 0; net < netCount; net++) {
    const inputs = pinsOf(net).map((pin) => good[pinNet[pin]]);
    good.push(net < inputCount ? solver.newVariable() : gateIn(solver, gates[net], inputs));
  }
  const detections = witness.map((name) => {
    const fault = circuit.findFault(name);
    const line = lineOf(fault);
    const through = (at: number, literal: number) =>
      at === line ? having(TRUE, stuckValueOf(fault)) : literal;
    const faulty: Literal[] = [];
    for (let net = 0; net < netCount; net++) {
      const pins = pinsOf(net);
      const inputs = pins.map((pin) =>
        through(lineTable.pin[line] === pin ? line : NONE, faulty[pinNet[pin]]),
      );
      const isAlike = pins.every((pin, k) => inputs[k] === good[pinNet[pin]]);
      faulty.push(through(lineTable.ofNet[net], isAlike ? good[net] : gateIn(solver, gates[net], inputs)));
    }
    const differences = Array.from(netlist.outputs).flatMap((net, column) => {
      const shown = through(lineTable.ofColumn[column], faulty[net]);
      return shown === good[net] ? [] : [gateIn(solver, Gate.Xor, [good[net], shown])];
    });
    return gateIn(solver, Gate.Or, differences);
  });
  try {
    for (const [k, detection] of detections.entries()) {
      if (solver.solve({ assumptions: [detection] }) !== "satisfiable") return [witness[k]];
      const other = detections
        .slice(0, k)
        .findIndex((earlier) => solver.solve({ assumptions: [detection, earlier] }) !== "unsatisfiable");
      if (other >= 0) return [witness[other], witness[k]];
    }
    return undefined;
  } finally {
    solver.dispose();
  }
}
