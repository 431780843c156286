import type { Net, Netlist } from "@symatpg/circuit";
import { NONE } from "@symatpg/circuit";
import { DisjointSets } from "./disjoint-sets.ts";

/**
 * Takes the circuit as an undirected graph, with the pins as edges, and gives each pin's biconnected component:
 * two pins share one if a cycle runs through both. A component is named by a net. Pins of a cut net get `NONE`.
 */
export function findCycles(netlist: Netlist, isCut: Uint8Array): Int32Array {
  const { pinNet, pinGate } = netlist;
  const { order, visit, parent, lowest } = searchDepthFirst(netlist, isCut);
  // `component[net]` is that of the edge from the net to its parent.
  const component = new Int32Array(netlist.netCount);
  for (let k = 0; k < order.length; k++) {
    const net = order[k];
    component[net] = parent[net] === NONE || lowest[net] >= visit[parent[net]] ? net : component[parent[net]];
  }
  const ofPin = new Int32Array(pinNet.length);
  for (let pin = 0; pin < ofPin.length; pin++) {
    const deeper = visit[pinNet[pin]] > visit[pinGate[pin]] ? pinNet[pin] : pinGate[pin];
    ofPin[pin] = isCut[pinNet[pin]] ? NONE : component[deeper];
  }
  return ofPin;
}

/**
 * For each net, its mesh, named by a net. A mesh is a set of gates that cycles tie together; a gate on no cycle is
 * one by itself. Meshes form a forest, so each can be split into blocks alone. An input joins its first reader.
 */
export function findMeshes(netlist: Netlist, cycles: Int32Array): Int32Array {
  const { netCount, inputCount, pinStart, pinGate, fanoutStart, fanoutPins } = netlist;
  const meshes = new DisjointSets(netCount);
  const firstGate = new Int32Array(netCount).fill(NONE);
  for (let gate = inputCount; gate < netCount; gate++) {
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      const cycle = cycles[pin];
      if (cycle === NONE) continue;
      if (firstGate[cycle] === NONE) firstGate[cycle] = gate;
      else meshes.join(firstGate[cycle], gate);
    }
  }
  for (let input = 0; input < inputCount; input++) {
    if (fanoutStart[input] === fanoutStart[input + 1]) continue;
    const pin = fanoutPins[fanoutStart[input]];
    if (cycles[pin] !== NONE) meshes.join(pinGate[pin], input);
  }
  return firstGate.map((_, net) => meshes.find(net));
}

/** Hopcroft and Tarjan's search. `lowest` is the earliest visit that a net's subtree has an edge to. */
function searchDepthFirst(netlist: Netlist, isCut: Uint8Array) {
  const { netCount, pinStart, pinNet, pinGate, fanoutStart, fanoutPins } = netlist;
  const order = new Int32Array(netCount);
  const visit = new Int32Array(netCount).fill(NONE);
  const parent = new Int32Array(netCount);
  const lowest = new Int32Array(netCount);
  const edgesDone = new Int32Array(netCount);
  let visited = 0;

  function enter(net: Net, from: Net): Net {
    parent[net] = from;
    lowest[net] = visit[net] = visited;
    order[visited++] = net;
    return net;
  }

  function nextNeighbour(net: Net): Net {
    while (pinStart[net] + edgesDone[net] < pinStart[net + 1]) {
      const fanin = pinNet[pinStart[net] + edgesDone[net]++];
      if (!isCut[fanin]) return fanin;
    }
    const k = fanoutStart[net] + edgesDone[net]++ - (pinStart[net + 1] - pinStart[net]);
    return isCut[net] || k >= fanoutStart[net + 1] ? NONE : pinGate[fanoutPins[k]];
  }

  for (let root = netCount - 1; root >= 0; root--) {
    if (visit[root] !== NONE) continue;
    for (let net = enter(root, NONE); net !== NONE; ) {
      const other = nextNeighbour(net);
      if (other === NONE) {
        if (net !== root) lowest[parent[net]] = Math.min(lowest[parent[net]], lowest[net]);
        net = parent[net];
      } else if (visit[other] === NONE) net = enter(other, net);
      else lowest[net] = Math.min(lowest[net], visit[other]);
    }
  }
  return { order, visit, parent, lowest };
}
