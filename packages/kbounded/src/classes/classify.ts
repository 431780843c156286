import type { Circuit, Net, Netlist } from "@symatpg/circuit";
import { isHidden, NONE } from "@symatpg/circuit";
import { choosePartition, type PartitionOptions } from "./blocks.ts";
import { MOST_BLOCK_INPUTS } from "./find-partition.ts";
import { findCycles } from "./meshes.ts";
import { countReconvergent } from "./reconvergence.ts";
import { findTwoLevel } from "./two-level.ts";
import { findUnateness, type Unateness } from "./unateness.ts";
import { wiringOf } from "./wiring.ts";

/** The first of these that a circuit is found to be. `k-bounded` asks for a k of at most 16. */
export type CircuitClass =
  | "fan-out-free"
  | "reconvergence-free"
  | "two-level"
  | "k-bounded"
  | "(k1, k2)-bounded";

/** What makes a circuit easy or hard to test. A cell counts as one gate. */
export interface CircuitShape {
  /** Nets that have branches. */
  readonly stems: number;
  /** Stems of which two branches lead to one gate. */
  readonly reconvergentStems: number;
  /** Stems that the search for reconvergence left open, which happens only in very large circuits. */
  readonly undecidedStems: number;
  /** Trees of gates that end in a stem, an output or a net that nothing reads. An input can be one by itself. */
  readonly fanoutFreeRegions: number;
  /** The gates in the largest of them. */
  readonly largestRegion: number;
  readonly unateness: Unateness;
  readonly class: CircuitClass;
  /** The circuit is k-bounded for this k. A smaller one may be possible. */
  readonly k: number;
  /** It is also in Fujiwara's class (`k1`, `k2`), with the `k2` nets of `cutLines` cut. */
  readonly k1: number;
  readonly k2: number;
  readonly cutLines: readonly string[];
}

/** @internal */
export function findShape(circuit: Circuit, options: PartitionOptions): CircuitShape {
  const wiring = wiringOf(circuit.netlist);
  const cycles = findCycles(wiring, new Uint8Array(wiring.netCount));
  const { stems, ...regions } = findRegions(circuit, wiring);
  const { reconvergent, undecided } = countReconvergent(wiring, cycles, stems);
  const { chosen, uncutK } = choosePartition(circuit, wiring, options, cycles);

  function findClass(): CircuitClass {
    if (stems.length === 0) return "fan-out-free";
    if (reconvergent + undecided === 0) return "reconvergence-free";
    if (wiring === circuit.netlist && typeof findTwoLevel(wiring) !== "string") return "two-level";
    return uncutK <= MOST_BLOCK_INPUTS ? "k-bounded" : "(k1, k2)-bounded";
  }

  return {
    stems: stems.length,
    reconvergentStems: reconvergent,
    undecidedStems: undecided,
    ...regions,
    unateness: findUnateness(circuit.netlist),
    class: findClass(),
    k: uncutK,
    k1: chosen.k,
    k2: chosen.cut.length,
    cutLines: chosen.cut.map((net) => wiring.names[net]),
  };
}

/** @internal Whether the net has branches. */
export function isStem({ lineTable }: Circuit, net: Net): boolean {
  const line = lineTable.ofNet[net];
  return line !== NONE && line + 1 < lineTable.count && lineTable.net[line + 1] === net;
}

function findRegions(circuit: Circuit, wiring: Netlist) {
  const { netCount, inputCount, observed, pinGate, fanoutStart, fanoutPins } = wiring;
  const gatesBehind = new Int32Array(netCount);
  const stems: Net[] = [];
  let [fanoutFreeRegions, largestRegion] = [0, 0];
  for (let net = 0; net < netCount; net++) {
    if (isHidden(circuit.netlist, net)) continue;
    if (net >= inputCount) gatesBehind[net]++;
    if (isStem(circuit, net)) stems.push(net);
    if (isStem(circuit, net) || observed[net] || fanoutStart[net] === fanoutStart[net + 1]) {
      fanoutFreeRegions++;
      largestRegion = Math.max(largestRegion, gatesBehind[net]);
    } else {
      gatesBehind[pinGate[fanoutPins[fanoutStart[net]]]] += gatesBehind[net];
    }
  }
  return { stems, fanoutFreeRegions, largestRegion };
}
