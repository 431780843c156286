import type { Declarations, Draft } from "./declarations.ts";
import { Gate } from "./gate.ts";
import { NONE, Role } from "./netlist.ts";

const [UNSEEN, OPEN, DONE] = [0, 1, 2];

/**
 * The gates in source order, as far as that is topological. The walk keeps its own stack. When it comes back to an
 * open net, `onLoop` gets that net and the path so far; if it returns, the net counts as a source from then on.
 */
function walk(declared: Declarations, onLoop: (net: Draft, path: Int32Array) => void): Int32Array {
  const { names, gates, drivers, fanins, faninStart, faninEnd } = declared;
  const state = new Uint8Array(names.length);
  const order = new Int32Array(gates.length);
  const path = new Int32Array(gates.length);
  const nextPin = new Int32Array(gates.length);
  let placed = 0;
  for (let k = 0; k < gates.length; k++) {
    if (state[gates[k]] !== UNSEEN) continue;
    path[0] = gates[k];
    nextPin[0] = faninStart[gates[k]];
    state[gates[k]] = OPEN;
    for (let top = 0; top >= 0; ) {
      const gate = path[top];
      if (nextPin[top] === faninEnd[gate]) {
        state[gate] = DONE;
        order[placed++] = gate;
        top--;
        continue;
      }
      const fanin = fanins[nextPin[top]++];
      if (state[fanin] === OPEN) {
        onLoop(fanin, path.subarray(0, top + 1));
        state[fanin] = DONE;
      } else if (state[fanin] === UNSEEN && drivers[fanin] !== Gate.Input) {
        state[fanin] = OPEN;
        path[++top] = fanin;
        nextPin[top] = faninStart[fanin];
      }
    }
  }
  return order;
}

/** Visits the nets of some loops: at least one, if there is any. */
export function forEachLoop(declared: Declarations, visit: (loop: Int32Array) => void): void {
  walk(declared, (net, path) => visit(path.subarray(path.indexOf(net))));
}

/** Every gate after those that it reads. A loop is refused. */
export function orderGates(declared: Declarations): Int32Array {
  return walk(declared, (net, path) => {
    const loop = [...path.subarray(path.indexOf(net))].reverse();
    const remedy = "Break it with a flip-flop, or test it as an asynchronous circuit with symatpg sequence.";
    throw declared.error(
      `a combinational loop runs through ${declared.list(loop)}. ${remedy}`,
      declared.lines[loop[0]],
    );
  });
}

/**
 * Cuts every combinational loop as if a flip-flop stood in it. The cut net keeps its name and its lines, and becomes
 * a state. Its gate drives a hidden net, the next state.
 */
export function cutLoops(declared: Declarations): void {
  const nextOf = new Map<Draft, Draft>();
  walk(declared, (net) => nextOf.set(net, NONE));
  for (const q of nextOf.keys()) {
    const next = declared.addHidden(`${declared.names[q]}.next`, q, Role.Entry);
    nextOf.set(q, next);
    for (const table of [declared.drivers, declared.faninStart, declared.faninEnd]) table[next] = table[q];
    const cell = declared.cells.get(q);
    if (cell !== undefined) {
      cell.outputs[cell.outputs.indexOf(q)] = next;
      declared.cells.set(next, cell);
    }
    declared.redrive(q, Gate.Input, declared.faninCount);
    declared.flipFlops.push({ q, next, type: "loop", clock: NONE, clocking: {} });
  }
  for (const [k, gate] of declared.gates.entries()) declared.gates[k] = nextOf.get(gate) ?? gate;
}
