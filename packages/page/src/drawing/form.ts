// Which of the user's gates have a distinctive shape, and where its bubbles go.
import { familyOf, Gate, type Net, type Netlist, type UserGate } from "@symatpg/circuit";

/** A primitive gate with an inverter before some of its pins. */
export interface Form {
  readonly kind: number;
  readonly isInverted: readonly boolean[];
}

/** A cell has a form if it is one gate that reads each pin once, plain or inverted, as an AND of AIGER does. */
export function formOf(netlist: Netlist, { cell, pins, outputs }: UserGate): Form | undefined {
  const { gates, pinStart, pinNet, pinGate } = netlist;
  const faninsOf = (net: Net) => [...pinNet.subarray(pinStart[net], pinStart[net + 1])];
  const kind = gates[outputs[0]];
  if (familyOf(kind) === Gate.Zero || outputs.length > 1) return undefined;
  if (cell === undefined) return { kind, isInverted: pins.map(() => false) };

  const operands = faninsOf(outputs[0]);
  const literals = operands.map((net) => (gates[net] === Gate.Not ? faninsOf(net)[0] : net));
  const places = pins.map((pin) => literals.indexOf(pinGate[pin]));
  if (operands.length !== pins.length || places.includes(-1)) return undefined;
  return { kind, isInverted: places.map((place) => operands[place] !== literals[place]) };
}
