import type { Site, TwoInputGraph } from "@symatpg/circuit";
import { BINARY } from "../binary.generated.ts";

/** The exports of `assembly/index.ts`. */
interface Exports {
  layOut(nodes: number, inputs: number): void;
  allocate(bytes: number): number;
  setNodes(operands: number, isXor: number, fanoutStart: number, fanouts: number): void;
  setOutput(node: number): void;
  prepare(clauseBytes: number): void;

  clearCube(): void;
  extendCube(count: number): void;
  measureCosts(): void;
  setWitness(text: number): void;
  setGuided(isGuided: boolean): void;
  findTest(site: Site, conflicts: number, coneSize: number): number;
  findLaunch(site: Site, conflicts: number): number;
  neededAddress(): number;
  workDone(): number;
}

/** A cube as the inputs that it sets: twice the input, plus 1 if its value is 0. */
export type Literals = readonly number[];

/** `impossible` is proved, for the cube as it stands. Under the empty cube that is redundancy. */
export type Extension = Literals | "impossible" | "unknown";

export interface SearchLimits {
  readonly conflicts: number;
  /** The search looks no further than so many nodes of the fault's cone, if they hold an output. */
  readonly coneSize: number;
}

/** A `coneSize` that sets no limit. */
export const WHOLE_CONE = 2 ** 30;

const PAGE_BYTES = 2 ** 16;
/** A bound on all that the kernel keeps for a node. Most of it is never touched. */
const NODE_BYTES = 280;
const CLAUSE_BYTES = 2 ** 22;
const WITHOUT_CONFLICT: SearchLimits = { conflicts: 0, coneSize: 0 };
const IMPOSSIBLE = -1;

let compiled: WebAssembly.Module | undefined;

/**
 * Grows one cube, fault by fault. The search is structural: it drives the fault's effect along a path, justifies the
 * values that this takes, implies in both directions and learns from its conflicts. What it finds holds under
 * three-valued simulation.
 */
export class CubeSearch {
  readonly #call: Exports;
  /** Where the kernel takes and leaves literals. */
  readonly #literals: Int32Array;
  readonly #witness: Uint8Array;

  constructor(graph: TwoInputGraph) {
    const bytes = (graph.nodeCount + 4) * NODE_BYTES + CLAUSE_BYTES;
    const pages = Math.ceil(bytes / PAGE_BYTES) + 1;
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    compiled ??= new WebAssembly.Module(Buffer.from(BINARY, "base64"));
    const call = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Exports;
    const copy = (array: Int32Array | Uint8Array): number => {
      const view = new Int32Array(memory.buffer, call.allocate(4 * array.length), array.length);
      view.set(array);
      return view.byteOffset;
    };
    call.layOut(graph.nodeCount, graph.inputCount);
    call.setNodes(copy(graph.operands), copy(graph.isXor), copy(graph.fanoutStart), copy(graph.fanouts));
    for (const node of graph.outputs) call.setOutput(node);
    call.prepare(CLAUSE_BYTES);
    this.#call = call;
    this.#literals = new Int32Array(memory.buffer, call.neededAddress(), graph.inputCount);
    this.#witness = new Uint8Array(memory.buffer, call.allocate(graph.inputCount), graph.inputCount);
  }

  /** Steps taken so far: a clock that runs the same on every machine. */
  get work(): number {
    return this.#call.workDone();
  }

  clear(): void {
    this.#call.clearCube();
  }

  /** Sets inputs that are still open. */
  extend(literals: Literals): void {
    this.#literals.set(literals);
    this.#call.extendCube(literals.length);
  }

  /** Lets later choices favour what the cube has set by now. It takes one pass over the circuit. */
  measureCosts(): void {
    this.#call.measureCosts();
  }

  /** The further inputs with which the cube would detect the fault. */
  findTest(site: Site, { conflicts, coneSize }: SearchLimits): Extension {
    return this.#extension(this.#call.findTest(site, conflicts, coneSize));
  }

  /** The further inputs with which the fault's line would be at its stuck value. The line must reach an output. */
  findLaunch(site: Site, { conflicts }: SearchLimits): Extension {
    return this.#extension(this.#call.findLaunch(site, conflicts));
  }

  /** Names the vector for `relax`. It must agree with the cube. */
  setWitness(vector: string): void {
    new TextEncoder().encodeInto(vector, this.#witness);
    this.#call.setWitness(this.#witness.byteOffset);
  }

  /** As `findTest` or `findLaunch`, where the witness is known to do the job: picks the inputs of it that matter. */
  relax(goal: "findTest" | "findLaunch", site: Site): Literals {
    this.#call.setGuided(true);
    const found = this[goal](site, WITHOUT_CONFLICT);
    this.#call.setGuided(false);
    if (typeof found === "string") throw new Error("The search and the simulator disagree on a test.");
    return found;
  }

  #extension(count: number): Extension {
    if (count < 0) return count === IMPOSSIBLE ? "impossible" : "unknown";
    const literals: number[] = [];
    for (let k = 0; k < count; k++) literals.push(this.#literals[k]);
    return literals;
  }
}
