import { type Netlist, NONE, type Pin, Role } from "./netlist.ts";

export { NONE };

/** A line's index in `Lines`. */
export type Line = number;

/** A stuck-at fault: twice its line, plus the stuck value. */
export type Fault = number;

/**
 * The places where a fault can lie: each net, followed by its branches if it has more than one sink.
 * A branch ends at one gate pin or in one output column; a line with neither is the whole net.
 * Hidden nets and clocks have no lines, so `ofNet`, `ofPin` and `ofColumn` may hold `NONE`.
 */
export interface Lines {
  readonly count: number;
  /** The number of stuck-at faults. */
  readonly faultCount: number;
  /** The net whose value each line carries. */
  readonly net: Int32Array;
  /** The pin at which a branch ends, or `NONE`. */
  readonly pin: Int32Array;
  /** The output column in which a branch ends, or `NONE`. An output listed twice is one sink: its first. */
  readonly column: Int32Array;
  /** The line that is the whole of each net. */
  readonly ofNet: Int32Array;
  /** The line that enters each pin: a branch, or the whole net if the pin is the only sink that the user sees. */
  readonly ofPin: Int32Array;
  /** The line that enters each output column. */
  readonly ofColumn: Int32Array;
}

export function faultOn(line: Line, value: number): Fault {
  return 2 * line + value;
}

export function lineOf(fault: Fault): Line {
  return fault >> 1;
}

export function stuckValueOf(fault: Fault): number {
  return fault & 1;
}

/** The same line, stuck at the other value. */
export function oppositeOf(fault: Fault): Fault {
  return fault ^ 1;
}

/** The first net that a change on the line can change, or the net of a branch into an output. */
export function firstNetOf({ pinGate }: Netlist, { net, pin }: Lines, line: Line): number {
  return pin[line] === NONE ? net[line] : pinGate[pin[line]];
}

export function findLines(netlist: Netlist): Lines {
  const { netCount, fanoutStart, fanoutPins, outputs, roles } = netlist;
  const { firstColumn, nextColumn } = outputSinks(netlist);
  const most = netCount + fanoutPins.length + outputs.length;
  const net = new Int32Array(most);
  const pin = new Int32Array(most).fill(NONE);
  const column = new Int32Array(most).fill(NONE);
  const ofNet = new Int32Array(netCount).fill(NONE);
  const ofPin = new Int32Array(fanoutPins.length).fill(NONE);
  const ofColumn = new Int32Array(outputs.length).fill(NONE);

  let count = 0;
  for (let stem = 0; stem < netCount; stem++) {
    if (roles[stem] !== Role.Plain) continue;
    const whole = count++;
    ofNet[stem] = whole;
    net[whole] = stem;
    for (let k = fanoutStart[stem]; k < fanoutStart[stem + 1]; k++) {
      if (!isUsersPin(netlist, fanoutPins[k])) continue;
      net[count] = stem;
      pin[count] = fanoutPins[k];
      ofPin[fanoutPins[k]] = count++;
    }
    for (let sink = firstColumn[stem]; sink !== NONE; sink = nextColumn[sink]) {
      net[count] = stem;
      column[count] = sink;
      ofColumn[sink] = count++;
    }
    if (count !== whole + 2) continue;
    // A sole sink is entered by the whole net, so its branch is taken back.
    count--;
    if (pin[count] !== NONE) ofPin[pin[count]] = whole;
    else ofColumn[column[count]] = whole;
    pin[count] = column[count] = NONE;
  }
  for (let sink = 0; sink < outputs.length; sink++) {
    if (ofColumn[sink] === NONE) ofColumn[sink] = ofColumn[firstColumn[outputs[sink]]];
  }
  const used = (table: Int32Array) => table.subarray(0, count);
  return {
    count,
    faultCount: faultOn(count, 0),
    net: used(net),
    pin: used(pin),
    column: used(column),
    ofNet,
    ofPin,
    ofColumn,
  };
}

function isUsersPin({ roles, pinGate }: Netlist, pin: Pin): boolean {
  const role = roles[pinGate[pin]];
  return role === Role.Plain || role === Role.Entry;
}

/** For each net, a linked list of the output columns that count as its sinks. */
function outputSinks({ netCount, outputs, flipFlopCount }: Netlist) {
  const firstColumn = new Int32Array(netCount).fill(NONE);
  const nextColumn = new Int32Array(outputs.length);
  const primaryCount = outputs.length - flipFlopCount;
  for (let column = outputs.length - 1; column >= 0; column--) {
    const later = firstColumn[outputs[column]];
    nextColumn[column] = later !== NONE && later < primaryCount ? nextColumn[later] : later;
    firstColumn[outputs[column]] = column;
  }
  return { firstColumn, nextColumn };
}

/** Each line's name: the file's own for a branch that has one, else the standard name. */
export function nameLines(netlist: Netlist, lines: Lines): string[] {
  const standard = standardLineNames(netlist, lines);
  const { branchNames } = netlist;
  if (branchNames.size === 0) return standard;
  const wanted = standard.map((name, line) => (isBranch(lines, line) && branchNames.get(name)) || name);
  return setApart(wanted, lines);
}

function isBranch({ pin, column }: Lines, line: Line): boolean {
  return pin[line] !== NONE || column[line] !== NONE;
}

/** A branch whose name is that of a net, or of an earlier branch, gets the first of `#2`, `#3` and so on that is free. */
function setApart(wanted: string[], lines: Lines): string[] {
  const taken = new Set(wanted);
  if (taken.size === wanted.length) return wanted;
  const given = new Set(wanted.filter((_, line) => !isBranch(lines, line)));
  return wanted.map((name, line) => {
    let own = name;
    if (isBranch(lines, line) && given.has(name)) {
      for (let count = 2; taken.has(own); count++) own = `${name}#${count}`;
    }
    taken.add(own);
    given.add(own);
    return own;
  });
}

/** Only a name that holds one of the marks of a branch can make two standard names alike. */
const BRANCH_MARKS = /[>#(]/;

/** `NET`, `NET->GATE`, `NET->GATE#2`, `NET->Q` or `NET->(out)`. */
export function standardLineNames(netlist: Netlist, lines: Lines): string[] {
  const { names, pinGate, owner, inputCount, outputs, flipFlopCount } = netlist;
  const result: string[] = [];
  let entry = 0;
  for (let line = 0; line < lines.count; line++) {
    const name = names[lines.net[line]];
    const pin = lines.pin[line];
    const column = lines.column[line];
    if (pin !== NONE) {
      const gate = owner[pinGate[pin]];
      const previous = lines.pin[line - 1];
      entry = previous !== NONE && owner[pinGate[previous]] === gate ? entry + 1 : 1;
      result.push(`${name}->${names[gate]}${entry > 1 ? `#${entry}` : ""}`);
    } else if (column !== NONE) {
      const fromEnd = outputs.length - column;
      result.push(`${name}->${fromEnd > flipFlopCount ? "(out)" : names[inputCount - fromEnd]}`);
    } else {
      result.push(name);
    }
  }
  const mayCollide = names.some((name, net) => netlist.roles[net] < Role.Entry && BRANCH_MARKS.test(name));
  return mayCollide ? setApart(result, lines) : result;
}
