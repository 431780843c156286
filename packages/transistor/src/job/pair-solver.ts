import { faninsOf, fanoutsOf, type Net, type Netlist, type Random } from "@symatpg/circuit";
import {
  CircuitEncoder,
  encodeOr,
  encodeXor,
  FALSE,
  type Literal,
  type SolveOptions,
  type Solver,
} from "@symatpg/sat";
import { type Pair, pairAt } from "../cmos/chain.ts";

/**
 * Finds a unit for a net, or proves that it has none. The formula has the circuit under T1 and under T2, and under
 * each a copy with the net inverted. Inputs that do not matter are drawn at random.
 */
export function solveForPair(
  solver: Solver,
  netlist: Netlist,
  target: Net,
  random: Random,
  budget: SolveOptions,
): Pair | "none" | "unknown" {
  const upstream = closure(target, (net) => faninsOf(netlist, net));
  const downstream = closure(target, (net) => fanoutsOf(netlist, net).map((pin) => netlist.pinGate[pin]));
  const outputs = [...downstream].filter((net) => netlist.observed[net]);
  const flips = new Map<Net, Literal>();
  let hasFlipped = FALSE;
  const first = new CircuitEncoder(solver, netlist);
  const second = new CircuitEncoder(solver, netlist, {
    base: first,
    input(net) {
      // One input goes from 0 to 1, and it must be one that the target depends on.
      if (!upstream.has(net)) return first.literalOf(net);
      const flip = solver.newVariable();
      solver.addClause([-flip, -hasFlipped]);
      solver.addClause([-flip, -first.literalOf(net)]);
      hasFlipped = encodeOr(solver, [hasFlipped, flip]);
      flips.set(net, flip);
      return encodeOr(solver, [first.literalOf(net), flip]);
    },
  });
  const differ = (a: CircuitEncoder, b: CircuitEncoder, nets: Iterable<Net>): Literal =>
    encodeOr(
      solver,
      Array.from(nets, (net) => encodeXor(solver, a.literalOf(net), b.literalOf(net))),
    );

  solver.addClause([differ(first, second, [target])]);
  for (const base of [first, second]) {
    const inverted = new CircuitEncoder(solver, netlist, {
      base,
      onNet: (net, driven) => (net === target ? -driven : driven),
    });
    solver.addClause([differ(base, inverted, outputs)]);
  }
  // Nearly always the output that changes can be one of the target's own, which spares the rest of the circuit.
  const nearby = differ(first, second, outputs);
  let answer = solver.solve({ ...budget, assumptions: [nearby] });
  if (answer === "unsatisfiable" && solver.failed(nearby)) {
    solver.addClause([differ(first, second, netlist.outputs)]);
    answer = solver.solve(budget);
  }
  if (answer !== "satisfiable") return answer === "unsatisfiable" ? "none" : "unknown";
  const [input] = [...flips].find(([, flip]) => solver.value(flip)) as [Net, Literal];
  return pairAt(
    first.cubeIn(solver).replace(/-/g, () => String(random.below(2))),
    input,
  );
}

function closure(start: Net, neighbours: (net: Net) => Iterable<Net>): Set<Net> {
  const reached = new Set([start]);
  for (const net of reached) for (const next of neighbours(net)) reached.add(next);
  return reached;
}
