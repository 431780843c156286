// Paths taken literally, by unfolding and exhaustive simulation. It shares nothing with the path engine.
import {
  type Circuit,
  countPaths,
  evaluateExpression,
  familyOf,
  Gate,
  inversionOf,
  type Net,
  type Netlist,
  type Pin,
  Role,
  userGateOf,
} from "@symatpg/circuit";
import type { PathClass } from "@symatpg/paths";
import { smallCircuits } from "../support/circuits.ts";
import { allVectors } from "../support/respond.ts";

export const fewPathCircuits = smallCircuits.filter(({ netlist }) => countPaths(netlist) <= 300n);

export interface LiteralPath {
  readonly column: number;
  /** From the input on. `pins[k]` leads from `nets[k]` to `nets[k + 1]`. */
  readonly nets: readonly Net[];
  readonly pins: readonly Pin[];
}

export interface Expected extends LiteralPath {
  readonly index: bigint;
  readonly class: PathClass;
  readonly values: number[];
  readonly activating: string[];
}

export function primitiveValue(gate: number, pins: readonly number[]): number {
  const ones = pins.filter(Boolean).length;
  const family = familyOf(gate);
  return (
    Number(family === Gate.And ? ones === pins.length : family === Gate.Or ? ones > 0 : ones % 2) ^
    inversionOf(gate)
  );
}

function gateValue(netlist: Netlist, net: Net, atPin: (pin: Pin) => number): number {
  const { cell, pins, outputs } = userGateOf(netlist, net);
  const values = pins.map(atPin);
  if (cell === undefined) return primitiveValue(netlist.gates[net], values);
  const { logic } = cell.outputs[outputs.indexOf(net)];
  return Number(evaluateExpression(logic, (name) => values[cell.pins.indexOf(name)] === 1));
}

export function netValues({ gates, inputCount, pinStart, pinNet }: Netlist, vector: string): number[] {
  const values: number[] = [];
  for (const [net, gate] of gates.entries()) {
    const pins = Array.from(pinNet.subarray(pinStart[net], pinStart[net + 1]), (fanin) => values[fanin]);
    values.push(net < inputCount ? Number(vector[net]) : primitiveValue(gate, pins));
  }
  return values;
}

/** A direct set or clear enters its flip-flop through a hidden buffer, which is no gate of a path. */
function usersPin({ roles, pinNet, pinStart }: Netlist, pin: Pin): Pin {
  return roles[pinNet[pin]] === Role.Entry ? pinStart[pinNet[pin]] : pin;
}

export function literalPaths({ netlist }: Circuit): LiteralPath[] {
  const endingAt = (net: Net): Omit<LiteralPath, "column">[] =>
    net < netlist.inputCount
      ? [{ nets: [net], pins: [] }]
      : userGateOf(netlist, net).pins.flatMap((pin) =>
          endingAt(netlist.pinNet[usersPin(netlist, pin)]).map(({ nets, pins }) => ({
            nets: [...nets, net],
            pins: [...pins, pin],
          })),
        );
  return [...netlist.outputs].flatMap((net, column) => endingAt(net).map((path) => ({ ...path, column })));
}

/** The unfolded output with one path's leaf at `leaf`. Every subtree off the path has its net's own value. */
function unfoldedValue(
  netlist: Netlist,
  { nets, pins }: LiteralPath,
  leaf: number,
  values: number[],
): number {
  return pins.reduce(
    (value, onPath, k) =>
      gateValue(netlist, nets[k + 1], (pin) => (pin === onPath ? value : values[netlist.pinNet[pin]])),
    leaf,
  );
}

/** Each path with the vectors at which its path difference is 1, and the class that they give it. */
export function classifyLiterally(circuit: Circuit): Expected[] {
  const { netlist } = circuit;
  const vectors = allVectors(circuit).map((vector) => ({ vector, values: netValues(netlist, vector) }));
  return literalPaths(circuit).map((path, place) => {
    const activating = vectors
      .filter(
        ({ values }) => unfoldedValue(netlist, path, 0, values) !== unfoldedValue(netlist, path, 1, values),
      )
      .map(({ vector }) => vector);
    const [input] = path.nets;
    const values = [0, 1].filter((value) => activating.some((vector) => Number(vector[input]) === value));
    const hasPair = activating.some((vector) => activating.includes(flipped(vector, input)));
    const name = hasPair ? "sensitizable" : values.length > 0 ? "critical" : "non-critical";
    return { ...path, index: BigInt(place + 1), class: name, values, activating };
  });
}

export function flipped(vector: string, input: number): string {
  return [...vector].with(input, vector[input] === "0" ? "1" : "0").join("");
}

/** The names of a path's nets. The state behind a direct set or clear goes by its Q, which comes next. */
export function netsOn({ netlist }: Circuit, { nets }: LiteralPath): string[] {
  return nets.slice(Number(netlist.owner[nets[0]] !== nets[0])).map((net) => netlist.names[net]);
}

/** The line by which a path leaves its input. */
export function firstLineOf({ netlist, lineTable }: Circuit, { nets, pins, column }: LiteralPath): number {
  const { ofPin, ofColumn, ofNet } = lineTable;
  return Math.max(
    ofNet[netlist.owner[nets[0]]],
    pins.length > 0 ? ofPin[usersPin(netlist, pins[0])] : ofColumn[column],
  );
}

/** The names of the lines that a path runs along. */
export function linesOn(
  { lines, lineTable, netlist }: Circuit,
  { nets, pins, column }: LiteralPath,
): string[] {
  const all = [
    ...nets.map((net) => lineTable.ofNet[net]),
    ...pins.map((pin) => lineTable.ofPin[usersPin(netlist, pin)]),
  ];
  return [...new Set([...all, lineTable.ofColumn[column]])]
    .filter((line) => line >= 0)
    .map((line) => lines[line]);
}

export function expand(cube: string): string[] {
  return cube.includes("-") ? ["0", "1"].flatMap((bit) => expand(cube.replace("-", bit))) : [cube];
}

export function tally(paths: readonly { class: PathClass }[]) {
  const count = (name: PathClass): bigint => BigInt(paths.filter((path) => path.class === name).length);
  return {
    sensitizable: count("sensitizable"),
    critical: count("critical"),
    nonCritical: count("non-critical"),
  };
}
