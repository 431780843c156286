import { controllingValueOf, inversionOf } from "./gate.ts";
import { type Fault, faultOn, type Line, type Lines } from "./lines.ts";
import type { Net } from "./net.ts";
import type { Netlist, Pin } from "./netlist.ts";
import { NONE } from "./netlist.ts";

/**
 * Equivalence is followed through the inside of cells, where there are no faults. So it is worked out on *places*:
 * the lines, and after them one for each net that has no line. A place has faults as a line has.
 */
class Places {
  readonly #netlist: Netlist;
  readonly #lines: Lines;
  /** For each fault of a place, the representative of its class: a fault of a line, or `NONE` if it has none. */
  readonly representative: Int32Array;

  constructor(netlist: Netlist, lines: Lines) {
    this.#netlist = netlist;
    this.#lines = lines;
    const hasLinesAlone = !lines.ofNet.includes(NONE);
    this.representative = new Int32Array(2 * (lines.count + (hasLinesAlone ? 0 : netlist.netCount)));
    this.#joinAtGates();
    if (!hasLinesAlone) this.#moveToLines();
  }

  ofNet(net: Net): number {
    const line = this.#lines.ofNet[net];
    return line === NONE ? this.#lines.count + net : line;
  }

  /** The place that feeds this pin and nothing else, or `NONE`. */
  ofPin(pin: Pin): number {
    const { pinNet, fanoutStart, observed } = this.#netlist;
    const line = this.#lines.ofPin[pin];
    if (line !== NONE && this.#lines.pin[line] === pin) return line;
    const net = pinNet[pin];
    return fanoutStart[net + 1] - fanoutStart[net] + observed[net] === 1 ? this.ofNet(net) : NONE;
  }

  #joinAtGates(): void {
    const { gates, pinStart, netCount, inputCount } = this.#netlist;
    const { representative } = this;
    for (let fault = 0; fault < representative.length; fault++) representative[fault] = fault;
    for (let gate = netCount - 1; gate >= inputCount; gate--) {
      const single = pinStart[gate + 1] - pinStart[gate] === 1;
      for (let value = 0; value < 2; value++) {
        if (!single && value !== controllingValueOf(gates[gate])) continue;
        const forced = representative[faultOn(this.ofNet(gate), value ^ inversionOf(gates[gate]))];
        for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
          const place = this.ofPin(pin);
          if (place !== NONE) representative[faultOn(place, value)] = forced;
        }
      }
    }
  }

  /** A class that ends inside a cell is represented by its last fault on a line. */
  #moveToLines(): void {
    const { representative } = this;
    const faultCount = this.#lines.faultCount;
    const chosen = new Int32Array(representative.length).fill(NONE);
    for (let fault = 0; fault < faultCount; fault++) chosen[representative[fault]] = fault;
    for (let fault = 0; fault < representative.length; fault++) {
      if (representative[fault] >= faultCount) representative[fault] = chosen[representative[fault]];
    }
  }
}

/**
 * Collapsing by gate-level equivalence: for each fault, the member of its class that is nearest the outputs.
 * A controlling value stuck on a gate's input has the same tests as the value that it forces on the output.
 */
export function equivalenceRepresentatives(netlist: Netlist, lines: Lines): Int32Array {
  return new Places(netlist, lines).representative.subarray(0, lines.faultCount);
}

/** One fault from each equivalence class. */
export function collapseByEquivalence(netlist: Netlist, lines: Lines): Fault[] {
  const representative = equivalenceRepresentatives(netlist, lines);
  const faults: Fault[] = [];
  for (let fault = 0; fault < representative.length; fault++) {
    if (representative[fault] === fault) faults.push(fault);
  }
  return faults;
}

/**
 * The equivalence classes that dominate no other. Every test for a non-controlling value stuck on a gate's
 * input also detects the matching output fault, so that one is dropped. Tests for the rest cover the dropped
 * faults too, unless all the input faults that stood for one of them are redundant.
 */
export function collapseByDominance(netlist: Netlist, lines: Lines): Fault[] {
  const { gates, pinStart } = netlist;
  const places = new Places(netlist, lines);
  const { representative } = places;
  const isDropped = new Uint8Array(lines.faultCount);
  for (let gate = netlist.inputCount; gate < netlist.netCount; gate++) {
    const controlling = controllingValueOf(gates[gate]);
    if (controlling < 0 || pinStart[gate + 1] - pinStart[gate] < 2) continue;
    const dominating =
      representative[faultOn(places.ofNet(gate), 1 ^ controlling ^ inversionOf(gates[gate]))];
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1] && dominating !== NONE; pin++) {
      const place = places.ofPin(pin);
      if (place !== NONE && representative[faultOn(place, 1 ^ controlling)] !== NONE)
        isDropped[dominating] = 1;
    }
  }
  const faults: Fault[] = [];
  for (let fault = 0; fault < isDropped.length; fault++) {
    if (representative[fault] === fault && !isDropped[fault]) faults.push(fault);
  }
  return faults;
}

/** The checkpoints: every branch, and every input or constant that has no branches. */
export function findCheckpoints(netlist: Netlist, lines: Lines): Line[] {
  const checkpoints: Line[] = [];
  // Behind a direct set or clear, Q stands for the input.
  const inputs = new Set(netlist.owner.subarray(0, netlist.inputCount));
  for (let line = 0; line < lines.count; line++) {
    const net = lines.net[line];
    const isBranch = lines.pin[line] !== NONE || lines.column[line] !== NONE;
    const isSource = inputs.has(net) || netlist.pinStart[net] === netlist.pinStart[net + 1];
    if (isBranch || (isSource && lines.net[line + 1] !== net)) checkpoints.push(line);
  }
  return checkpoints;
}
