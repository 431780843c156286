// A direct set or clear needs no clock, so in a cut circuit it reaches Q as well as the next state:
//
//   pin ── buffer ──┬─────────────────────────── next-state logic ── next state
//                   └── !clear & (set | state) ── Q
//   state ──────────────┘
//
// The state keeps the input column, and has no line. Q keeps its lines, and so does the pin: its one buffer feeds both.
import { CellDrawing } from "./cell.ts";
import type { Declarations, Draft, FlipFlopDraft } from "./declarations.ts";
import { evaluateExpression, joined, occurrencesIn } from "./expression.ts";
import { type FlipFlopType, overridden, STATE } from "./flip-flop.ts";
import { Gate } from "./gate.ts";
import { Role } from "./netlist.ts";
import { forEachLoop } from "./ordering.ts";

interface Direct {
  readonly flipFlop: FlipFlopDraft;
  readonly type: FlipFlopType;
  /** The places among the type's pins of those that set and clear read. */
  readonly pins: readonly number[];
  readonly isTiedOff: boolean;
}

/**
 * Puts the logic of each direct set and clear before its Q. One that depends on its own Q would close a loop, and is
 * left as it is. The result has the Q of those `drawn` and of those `looped`.
 */
export function drawDirectPaths(declared: Declarations): { drawn: Draft[]; looped: Draft[] } {
  const all = declared.flipFlops.flatMap((flipFlop) => directOf(declared, flipFlop) ?? []);
  if (all.every(({ isTiedOff }) => isTiedOff)) return { drawn: [], looped: [] };
  const looped = findLooped(declared, all);
  const directs = all.filter(({ flipFlop }) => !looped.has(flipFlop.q));
  const drawn = directs.map(({ flipFlop }) => flipFlop.q);
  const others = declared.gates;
  declared.gates = [];
  const drawings = new Map<FlipFlopType, Map<string, CellDrawing>>();
  for (const direct of directs) {
    const ofType = drawings.get(direct.type) ?? new Map<string, CellDrawing>();
    const drawing = ofType.get(direct.pins.join()) ?? drawQ(direct);
    drawings.set(direct.type, ofType.set(direct.pins.join(), drawing));
    attach(declared, direct, drawing);
  }
  declared.gates = declared.gates.concat(others);
  return { drawn, looped: [...looped] };
}

/** The pins on one net stay together and in order, so that they keep the names `NET->Q` and `NET->Q#2`. */
function directOf(declared: Declarations, flipFlop: FlipFlopDraft): Direct | undefined {
  const { fanins, faninStart, drivers, hidden } = declared;
  const { type, next } = flipFlop;
  if (typeof type !== "object" || (type.set ?? type.clear) === undefined) return undefined;
  const active = joined("or", [type.set ?? false, type.clear ?? false]);
  const read = occurrencesIn(active);
  const netOn = (pin: number) => fanins[faninStart[next] + pin];
  const places = [...type.pins.keys()];
  const nets = new Set(places.filter((pin) => read.includes(type.pins[pin])).map(netOn));
  const isOne = (pin: string) => drivers[netOn(type.pins.indexOf(pin))] === Gate.One;
  const isTied = !read.includes(STATE) && [...nets].every((net) => hidden.has(net));
  const isTiedOff = isTied && !evaluateExpression(active, isOne);
  return {
    flipFlop,
    type,
    isTiedOff,
    pins: [...nets].flatMap((net) => places.filter((pin) => netOn(pin) === net)),
  };
}

/** Lets each Q read its pins on trial, and takes out the flip-flops of every loop until none is left. */
function findLooped(declared: Declarations, directs: readonly Direct[]): Set<Draft> {
  const { gates, faninCount } = declared;
  const onTrial = new Set(directs.map(({ flipFlop }) => flipFlop.q));
  for (const { flipFlop, pins } of directs) {
    const first = declared.faninCount;
    for (const pin of pins) declared.addFanin(declared.fanins[declared.faninStart[flipFlop.next] + pin]);
    declared.redrive(flipFlop.q, Gate.And, first);
  }
  const looped = new Set<Draft>();
  for (let before = -1; before < looped.size; ) {
    before = looped.size;
    declared.gates = [...onTrial].concat(gates);
    forEachLoop(declared, (loop) => {
      for (const net of loop) if (onTrial.delete(net)) looped.add(net);
    });
    for (const q of looped) declared.redrive(q, Gate.Input, declared.faninCount);
  }
  declared.gates = gates;
  declared.faninCount = faninCount;
  for (const { flipFlop } of directs) declared.redrive(flipFlop.q, Gate.Input, faninCount);
  return looped;
}

function drawQ({ type, pins }: Direct): CellDrawing {
  return new CellDrawing({
    name: type.name,
    pins: [...pins.map((pin) => type.pins[pin]), STATE],
    outputs: [{ pin: "Q", logic: overridden(type, STATE) }],
    readsState: true,
  });
}

function attach(declared: Declarations, { flipFlop, type, pins }: Direct, drawing: CellDrawing): void {
  const { q, next } = flipFlop;
  const buffers = pins.map((pin) => {
    const place = declared.faninStart[next] + pin;
    const buffer = declared.addHidden(`${declared.names[q]}.${type.pins[pin]}`, q, Role.Entry);
    declared.addFanin(declared.fanins[place]);
    declared.redrive(buffer, Gate.Buf, declared.faninCount - 1);
    declared.fanins[place] = buffer;
    return buffer;
  });
  flipFlop.q = declared.addHidden(declared.names[q], q);
  declared.redrive(flipFlop.q, Gate.Input, declared.faninCount);
  const first = declared.faninCount;
  for (const fanin of [...buffers, flipFlop.q]) declared.addFanin(fanin);
  declared.undrive(q);
  declared.gates.push(...buffers);
  declared.instantiate(drawing, [q], first, declared.lines[q]);
}
