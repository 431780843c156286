import { faninsOf, fanoutsOf, type Net, type Random } from "@symatpg/circuit";
import { Copy, Encoder, inverting, Miter, NEVER, not, Terms, type Wiring } from "@symatpg/logic";
import type { SolveOptions, Solver } from "@symatpg/sat";
import { type Pair, pairAt } from "../cmos/chain.ts";

/**
 * Finds a unit for a net, or proves that it has none. The formula has the circuit under T1 and under T2, and under
 * each a copy with the net inverted. Inputs that do not matter are drawn at random.
 */
export function solveForPair(
  solver: Solver,
  circuit: Wiring,
  target: Net,
  random: Random,
  budget: SolveOptions,
): Pair | "none" | "unknown" {
  const { netlist, lineTable } = circuit;
  const { inputCount, outputs } = netlist;
  const upstream = closure(target, (net) => faninsOf(netlist, net));
  const downstream = closure(target, (net) => fanoutsOf(netlist, net).map((pin) => netlist.pinGate[pin]));
  const columns = [...outputs.keys()].filter((column) => downstream.has(outputs[column]));
  const terms = new Terms(2 * inputCount);
  const encoder = new Encoder(solver, terms);

  // One input goes from 0 to 1, and it must be one that the target depends on.
  const movable = [...upstream].filter((net) => net < inputCount);
  const flipOf = (net: Net) => (upstream.has(net) ? terms.input(inputCount + net) : NEVER);
  let hasFlipped = NEVER;
  for (const net of movable) {
    encoder.require([not(flipOf(net)), not(hasFlipped)]);
    encoder.require([not(flipOf(net)), not(terms.input(net))]);
    hasFlipped = terms.or(hasFlipped, flipOf(net));
  }
  const first = new Copy(terms, circuit);
  const second = new Copy(terms, circuit, (net) => terms.or(terms.input(net), flipOf(net)));
  const step = new Miter(first, second);

  encoder.require([step.differsAtNet(target)]);
  for (const good of [first, second]) {
    encoder.require([Miter.of(good, inverting(lineTable.ofNet[target])).differs(columns)]);
  }
  // Nearly always the output that changes can be one of the target's own, which spares the rest of the circuit.
  const nearby = encoder.literalOf(step.differs(columns));
  let answer = solver.solve({ ...budget, assumptions: [nearby] });
  if (answer === "unsatisfiable" && solver.failed(nearby)) {
    encoder.require([step.differs()]);
    answer = solver.solve(budget);
  }
  if (answer !== "satisfiable") return answer === "unsatisfiable" ? "none" : "unknown";
  const input = movable.find((net) => solver.value(encoder.known(flipOf(net)))) as Net;
  const vector = encoder.cubeIn(solver, inputCount).replace(/-/g, () => String(random.below(2)));
  return pairAt(vector, input);
}

function closure(start: Net, neighbours: (net: Net) => Iterable<Net>): Set<Net> {
  const reached = new Set([start]);
  for (const net of reached) for (const next of neighbours(net)) reached.add(next);
  return reached;
}
