import { faninsOf, isHidden, linkNetlist, type Net, type Netlist, NONE } from "@symatpg/circuit";

/**
 * The circuit as its author drew it: each cell's output reads the cell's pins directly. Nets keep their numbers,
 * and those inside cells are left unconnected. Only the connections mean anything, not the kinds of gate.
 */
export function wiringOf(netlist: Netlist): Netlist {
  if (!netlist.roles.some((_, net) => isHidden(netlist, net))) return netlist;
  const pinStart = new Int32Array(netlist.netCount + 1);
  const pinNet: Net[] = [];
  const reachedFrom = new Int32Array(netlist.netCount).fill(NONE);
  for (let gate = 0; gate < netlist.netCount; gate++) {
    const pending = isHidden(netlist, gate) ? [] : [gate];
    for (const inner of pending) {
      for (const net of faninsOf(netlist, inner)) {
        if (!isHidden(netlist, net)) pinNet.push(net);
        else if (reachedFrom[net] !== gate) pending.push(net);
        reachedFrom[net] = gate;
      }
    }
    pinStart[gate + 1] = pinNet.length;
  }
  return linkNetlist({ ...netlist, pinStart, pinNet: new Int32Array(pinNet) }, netlist);
}

/** For a message: the quoted name of the net, or of the user's gate that has it inside. */
export function nameOfGate({ names, owner }: Netlist, net: Net): string {
  return `"${names[owner[net]]}"`;
}
