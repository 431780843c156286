// Kinoshita, Takamatsu and Shibata, "On generating tests for combinational circuits by structure description
// functions": its circuits have only AND, OR, NOT, NAND and NOR. These rewrite other gates in them, to number and
// count paths its way.

import {
  Circuit,
  familyOf,
  faninsOf,
  Gate,
  inversionOf,
  linkNetlist,
  type Net,
  type Netlist,
  NONE,
} from "@symatpg/circuit";
import type { XorStyle } from "./records.ts";

/** Adds a gate, and gives its net. */
type Draw = (gate: number, ...fanins: Net[]) => Net;

/** The circuit with its XOR and XNOR gates drawn out. The nets inside `G` are `G.1`, `G.2` and so on. Cells stay whole. */
export function drawXors(circuit: Circuit, style: XorStyle): Circuit {
  const { netlist } = circuit;
  const isDrawn = (net: Net): boolean =>
    familyOf(netlist.gates[net]) === Gate.Xor && netlist.cellOf[net] === NONE;
  if (style === "gate" || !netlist.gates.some((_, net) => isDrawn(net))) return circuit;
  return new Circuit(circuit.name, redraw(netlist, isDrawn, style));
}

/** The circuit with each primitive of a cell as a gate of its own, though still hidden, and no XOR left. */
export function drawAll(circuit: Circuit, style: Exclude<XorStyle, "gate">): Circuit {
  const { netlist } = circuit;
  if (netlist.cells.start.length === 0) return drawXors(circuit, style);
  const opened = { ...netlist, cellOf: new Int32Array(netlist.netCount).fill(NONE) };
  return drawXors(new Circuit(circuit.name, opened), style);
}

function redraw(netlist: Netlist, isDrawn: (net: Net) => boolean, style: XorStyle): Netlist {
  const taken = new Set(netlist.names);
  const names: string[] = [];
  const gates: number[] = [];
  const pinStart = [0];
  const pinNet: Net[] = [];
  /** For each new net, the old one that it is or is a part of; and for each old net, the new one. */
  const origins: Net[] = [];
  const images = new Int32Array(netlist.netCount);

  for (let net = 0; net < netlist.netCount; net++) {
    const first = gates.length;
    const draw: Draw = (gate, ...fanins) => {
      for (const fanin of fanins) pinNet.push(fanin);
      pinStart.push(pinNet.length);
      origins.push(net);
      return gates.push(gate) - 1;
    };
    const fanins = Array.from(faninsOf(netlist, net), (fanin) => images[fanin]);
    images[net] = isDrawn(net)
      ? drawParity(draw, fanins, inversionOf(netlist.gates[net]), style)
      : draw(netlist.gates[net], ...fanins);
    for (let suffix = 1; names.length < images[net]; suffix++) {
      const name = `${netlist.names[net]}.${suffix}`;
      if (!taken.has(name)) names.push(name);
    }
    names.push(netlist.names[net]);
    for (const name of names.slice(first)) taken.add(name);
  }

  const { inputCount, flipFlopCount, roles, owner, cellOf, cells } = netlist;
  const outputs = netlist.outputs.map((net) => images[net]);
  const core = { names, inputCount, flipFlopCount, outputs, gates: Uint8Array.from(gates) };
  return linkNetlist(
    { ...core, pinStart: Int32Array.from(pinStart), pinNet: Int32Array.from(pinNet) },
    {
      roles: Uint8Array.from(origins, (old) => roles[old]),
      owner: Int32Array.from(origins, (old, net) => (owner[old] === old ? net : images[owner[old]])),
      cellOf: Int32Array.from(origins, (old) => cellOf[old]),
      cells: {
        ...cells,
        start: cells.start.map((net) => images[net]),
        end: cells.end.map((net) => images[net - 1] + 1),
      },
      // Paths end where the flip-flops are cut, and never look inside.
      flipFlops: [],
      branchNames: netlist.branchNames,
    },
  );
}

/** A wide XOR is a chain of two-input ones. */
function drawParity(draw: Draw, [first, ...rest]: readonly Net[], inversion: number, style: XorStyle): Net {
  if (rest.length === 0) return draw(Gate.Buf ^ inversion, first);
  return rest.reduce((a, b, k) => {
    const last = k === rest.length - 1 ? inversion : 0;
    if (style === "and-or") {
      return draw(Gate.Or ^ last, draw(Gate.And, a, draw(Gate.Not, b)), draw(Gate.And, draw(Gate.Not, a), b));
    }
    const notBoth = draw(Gate.Nand, a, b);
    return draw(Gate.Nand ^ last, draw(Gate.Nand, a, notBoth), draw(Gate.Nand, b, notBoth));
  }, first);
}
