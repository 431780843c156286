import { type Circuit, Random, type TwoInputGraph, twoInputGraph } from "@symatpg/circuit";
import type { Limits } from "@symatpg/jobs";
import { Pacer } from "@symatpg/jobs";
import { type Grades, Simulator } from "@symatpg/simulation";
import { BLOCK_SIZE, Block } from "./block.ts";
import { Columns } from "./columns.ts";
import { CubeBuilder } from "./cube-builder.ts";

/** About what the kernels touch. */
const BYTES_A_NODE = 200;

/** What all the stages of one run of test generation work with. */
export class Workshop {
  readonly circuit: Circuit;
  readonly graph: TwoInputGraph;
  readonly columns: Columns;
  readonly simulator: Simulator;
  readonly block: Block;
  readonly random: Random;
  readonly pacer: Pacer;
  /** How many patterns are to detect each fault. */
  readonly detections: number;
  #builder: CubeBuilder | undefined;

  constructor(circuit: Circuit, hasPairs: boolean, detections: number, limits: Limits) {
    const { netlist, lineTable } = circuit;
    this.circuit = circuit;
    this.graph = twoInputGraph(netlist, lineTable);
    this.columns = new Columns(netlist.inputCount, hasPairs);
    this.simulator = new Simulator(netlist, lineTable, { blockSize: BLOCK_SIZE, pairs: hasPairs });
    this.block = new Block(this.columns);
    this.random = new Random(limits.seed);
    this.pacer = new Pacer(limits);
    this.detections = detections;
  }

  /** Made on demand, since random patterns finish some circuits. */
  get builder(): CubeBuilder {
    this.#builder ??= new CubeBuilder(this.graph, this.columns);
    return this.#builder;
  }

  /** A row for each fault: the patterns in the simulator that detect it. */
  detect(faults: Int32Array): Promise<Int32Array> {
    return this.pacer.finish(this.simulator.detectInSteps(faults));
  }

  grade(patterns: readonly string[], faults: Int32Array, limit: number): Promise<Grades> {
    return this.pacer.finish(this.simulator.gradeInSteps(patterns, faults, limit));
  }

  /** Holds a set of so many patterns against the memory budget. Compaction has two sets at a time. */
  notePatterns(count: number): void {
    this.pacer.noteMemory(this.graph.nodeCount * BYTES_A_NODE + 2 * count * this.columns.count);
  }
}
