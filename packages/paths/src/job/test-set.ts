import type { Circuit, Fault } from "@symatpg/circuit";
import { Simulator } from "@symatpg/simulation";

const BLOCK_SIZE = 1024;
const BYTES_A_STRING = 64;

/** Different strings in the order that they came, while there is room. */
export class BoundedSet {
  readonly members = new Set<string>();
  /** Whether something was turned away. */
  isTruncated = false;
  #bytesLeft: number;

  constructor(bytes: number) {
    this.#bytesLeft = bytes;
  }

  /** False if the string is there already. */
  offer(text: string): boolean {
    if (this.members.has(text)) return false;
    this.#bytesLeft -= text.length + BYTES_A_STRING;
    if (this.#bytesLeft >= 0) this.members.add(text);
    else this.isTruncated = true;
    return true;
  }
}

/** Patterns with their true fault coverage. Once its memory is full, it keeps only those that detect a new fault. */
export class TestSet {
  readonly #patterns: BoundedSet;
  readonly #simulator: Simulator;
  #undetected: Fault[];
  #ungraded: string[] = [];

  constructor({ netlist, lineTable }: Circuit, bytes: number) {
    this.#patterns = new BoundedSet(bytes);
    this.#simulator = new Simulator(netlist, lineTable, {
      blockSize: netlist.netCount > 50_000 ? 128 : BLOCK_SIZE,
    });
    this.#undetected = Array.from({ length: 2 * lineTable.count }, (_, fault) => fault);
  }

  add(pattern: string): void {
    if (this.#patterns.offer(pattern) && this.#ungraded.push(pattern) === BLOCK_SIZE) this.#grade();
  }

  /** Adds patterns that must be kept, full or not. */
  append(patterns: readonly string[]): void {
    for (const pattern of patterns) {
      this.add(pattern);
      this.#patterns.members.add(pattern);
    }
  }

  get undetected(): readonly Fault[] {
    this.#grade();
    return this.#undetected;
  }

  get patterns(): string[] {
    this.#grade();
    return [...this.#patterns.members];
  }

  get isThinned(): boolean {
    return this.#patterns.isTruncated;
  }

  #grade(): void {
    const patterns = this.#ungraded.splice(0);
    if (patterns.length === 0 || this.#undetected.length === 0) return;
    const { first } = this.#simulator.grade(patterns, this.#undetected);
    for (const index of first) if (index >= 0) this.#patterns.members.add(patterns[index]);
    this.#undetected = this.#undetected.filter((_, place) => first[place] < 0);
  }
}
