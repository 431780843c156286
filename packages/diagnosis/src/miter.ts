// The Boolean difference between two faulty circuits, as a formula.
import { type Circuit, type Fault, fanoutsOf, lineOf, type Net, NONE, stuckValueOf } from "@symatpg/circuit";
import {
  CircuitEncoder,
  encodeGate,
  encodeXor,
  FALSE,
  type Formula,
  having,
  type Literal,
  TRUE,
} from "@symatpg/sat";

/** In place of a fault: the good circuit. */
export const GOOD: Fault = NONE;

/** Adds clauses that hold exactly when the two faults give different responses. The encoder names the inputs. */
export function encodeMiter(
  formula: Formula,
  circuit: Circuit,
  pair: readonly [Fault, Fault],
): CircuitEncoder {
  const { netlist, lineTable: lines } = circuit;
  const { gates, pinStart, pinNet, pinGate, outputs, inputCount } = netlist;
  const shared = new CircuitEncoder(formula, netlist);
  const sites = pair.filter((fault) => fault !== GOOD).map((fault) => siteNetOf(circuit, fault));
  const cone = fanoutConeOf(circuit, sites);
  const copies = pair.map(() => new Map<Net, Literal>());
  const behind = (side: number, line: number, literal: Literal) =>
    pair[side] !== GOOD && line === lineOf(pair[side]) ? having(TRUE, stuckValueOf(pair[side])) : literal;

  for (const net of cone) {
    const [first, second] = copies.map((copy, side) =>
      Array.from(pinNet.subarray(pinStart[net], pinStart[net + 1]), (source, k) =>
        behind(side, lines.ofPin[pinStart[net] + k], copy.get(source) ?? shared.literalOf(source)),
      ),
    );
    const driven = net < inputCount ? shared.literalOf(net) : encodeGate(formula, gates[net], first);
    const isSame = first.every((literal, k) => literal === second[k]);
    copies[0].set(net, behind(0, lines.ofNet[net], driven));
    copies[1].set(
      net,
      behind(1, lines.ofNet[net], isSame ? driven : encodeGate(formula, gates[net], second)),
    );
  }

  // A difference must run along a path from a site to an output. Saying so keeps most proofs local.
  const differenceAt = (net: Net, line: number) =>
    encodeXor(
      formula,
      behind(0, line, copies[0].get(net) as Literal),
      behind(1, line, copies[1].get(net) as Literal),
    );
  const onPath = new Map(cone.map((net) => [net, formula.newVariable()]));
  const exits = new Map<Net, Literal[]>();
  outputs.forEach((net, column) => {
    if (onPath.has(net))
      exits.set(net, [...(exits.get(net) ?? []), differenceAt(net, lines.ofColumn[column])]);
  });
  for (const [net, active] of onPath) {
    const onward = Array.from(fanoutsOf(netlist, net), (pin) => onPath.get(pinGate[pin]) ?? FALSE);
    formula.addClause([-active, differenceAt(net, NONE)]);
    formula.addClause([-active, ...onward, ...(exits.get(net) ?? [])]);
  }
  formula.addClause(sites.flatMap((net) => [onPath.get(net) as Literal, ...(exits.get(net) ?? [])]));
  return shared;
}

/** The first net that the fault can change, or the net of a branch into an output. */
function siteNetOf({ netlist, lineTable }: Circuit, fault: Fault): Net {
  const pin = lineTable.pin[lineOf(fault)];
  return pin === NONE ? lineTable.net[lineOf(fault)] : netlist.pinGate[pin];
}

function fanoutConeOf({ netlist }: Circuit, sites: readonly Net[]): Net[] {
  const cone = new Set(sites);
  for (const net of cone) for (const pin of fanoutsOf(netlist, net)) cone.add(netlist.pinGate[pin]);
  return [...cone].sort((a, b) => a - b);
}
