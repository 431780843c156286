import type { TwoInputGraph } from "@symatpg/circuit";
import { BINARY } from "./binary.generated.ts";
import type { GuidedExports } from "./guided-exports.ts";

/** The exports of `assembly/index.ts`. */
interface Exports extends GuidedExports {
  layOut(nodes: number, inputs: number, vectors: number, threeValued: boolean, pairs: boolean): void;
  allocate(bytes: number): number;
  allocateFaultAreas(): void;
  allocateTallyAreas(): void;
  setNodes(operands: number, isXor: number, dominators: number, fanoutStart: number, fanouts: number): void;

  inputRow(input: number): number;
  useVectors(count: number): void;
  readVectors(group: number, text: number, stride: number, scratch: number): void;
  simulateGood(): void;
  keepAsEarlier(): void;

  beginFaults(sites: number, count: number): void;
  continueFaults(events: number): boolean;
  writeDetections(sites: number, count: number, result: number): void;
  spreadFault(site: number): void;
  spreadTogether(sites: number, count: number, saved: number): void;
  writeDifferences(nodes: number, count: number, result: number): void;
  writeValues(
    group: number,
    nodes: number,
    count: number,
    text: number,
    stride: number,
    scratch: number,
  ): void;
  restore(): void;

  beginTally(address: number, size: number): void;
  beginLiveFaults(): void;
  tallyBlock(first: number, limit: number): number;
  findCone(): number;
  coneAddress(): number;
  tallyRange(from: number, to: number, sources: number, seed: number, limit: number): number;

  runProgram(ends: number, topLevel: number, from: number, to: number): void;
}

const PAGE_BYTES = 2 ** 16;
/** For each node, a bound on its record, its share of the graph's arrays, and its entries in lists. */
const BOOKKEEPING_BYTES = 96;

/** Eight for patterns, and two for the kernel to work in. */
const TEXT_LINES = 10;

let compiled: WebAssembly.Module | undefined;

/** An instance of the kernel with at least so many bytes of memory, all zero. */
export function instantiate(bytes: number): { call: Exports; memory: WebAssembly.Memory } {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) + 1 });
  compiled ??= new WebAssembly.Module(Buffer.from(BINARY, "base64"));
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { call: exports as unknown as Exports, memory };
}

/** An instance of the kernel with one graph in its memory. Behind the kernel's own areas lies one for transfers. */
export class Kernel {
  readonly call: Exports;
  /** The address of a copy of the graph's `outputs`. */
  readonly outputs: number;
  /** The address of 8 bytes for each input. */
  readonly perInput: number;
  /** The address of `TEXT_LINES` lines of `textStride` bytes. Each has room for a pair of vectors or a response. */
  readonly text: number;
  readonly textStride: number;
  readonly #memory: WebAssembly.Memory;
  readonly #transfer: number;

  constructor(graph: TwoInputGraph, blockSize: number, threeValued: boolean, frames: number) {
    const rowsPerNode = 1 + (threeValued ? 2 : 1) * (frames + 1);
    const nodeBytes = BOOKKEEPING_BYTES + (rowsPerNode * blockSize) / 8;
    this.textStride = 16 * Math.ceil(Math.max(2 * graph.inputCount + 1, graph.outputs.length) / 16);
    const textBytes = TEXT_LINES * this.textStride;
    const bytes = (graph.nodeCount + 4) * nodeBytes + 4 * graph.outputs.length + textBytes;
    const { call, memory } = instantiate(bytes);
    this.#memory = memory;
    const copy = (array: Int32Array | Uint8Array): number => {
      const address = call.allocate(4 * array.length);
      this.words(address, array.length).set(array);
      return address;
    };
    call.layOut(graph.nodeCount, graph.inputCount, blockSize, threeValued, frames > 1);
    const { operands, isXor, dominator, fanoutStart, fanouts } = graph;
    call.setNodes(copy(operands), copy(isXor), copy(dominator), copy(fanoutStart), copy(fanouts));
    call.allocateFaultAreas();
    call.allocateTallyAreas();
    this.call = call;
    this.outputs = copy(graph.outputs);
    this.perInput = call.allocate(8 * graph.inputCount);
    this.text = call.allocate(textBytes);
    this.#transfer = call.allocate(0);
  }

  /** Makes the transfer area at least so long, and gives its address. That can end the life of earlier views. */
  transferArea(bytes: number): number {
    const missing = this.#transfer + bytes - this.#memory.buffer.byteLength;
    if (missing > 0) this.#memory.grow(Math.ceil(missing / PAGE_BYTES));
    return this.#transfer;
  }

  bytes(address: number, length: number): Buffer {
    return Buffer.from(this.#memory.buffer, address, length);
  }

  words(address: number, length: number): Int32Array {
    return new Int32Array(this.#memory.buffer, address, length);
  }

  floats(address: number, length: number): Float64Array {
    return new Float64Array(this.#memory.buffer, address, length);
  }

  /** Lays out a tally, as `assembly/tally.ts` draws it, and gives views of its results. */
  beginTally(sites: Int32Array): { counts: Float64Array; first: Int32Array } {
    const size = sites.length;
    const address = this.transferArea(20 * size);
    this.words(address + 12 * size, size).set(sites);
    this.call.beginTally(address, size);
    return { counts: this.floats(address, size), first: this.words(address + 8 * size, size) };
  }
}
