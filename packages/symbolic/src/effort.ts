import { Kernel } from "@symatpg/bdd";

/** A search that can be suspended. Before each move it yields the number of steps that the move may take. */
export type Moves<Result = void> = Generator<number, Result>;

/** Rewriting a term takes about as long as this many steps of the kernel. */
const STEPS_A_NODE = 1;

/** Makes kernels under common limits, and adds up their steps with those of other work. */
export class Effort {
  readonly isOutOfTime: () => boolean;
  readonly #kernels: Kernel[] = [];
  readonly #bytes: { readonly each: number; readonly all: number };
  #otherSteps = 0;

  /** `bytes` is the memory of each kernel, and of all together. */
  constructor(isOutOfTime: () => boolean, bytes = { each: Infinity, all: Infinity }) {
    this.isOutOfTime = isOutOfTime;
    this.#bytes = bytes;
  }

  get steps(): number {
    let steps = this.#otherSteps;
    for (const kernel of this.#kernels) steps += kernel.steps;
    return steps;
  }

  /** Whether some kernel has run short of memory since this was last asked. */
  takeMemoryShortage(): boolean {
    const isShort = this.#kernels.some(({ shortage }) => shortage === "memory");
    for (const kernel of this.#kernels) kernel.shortage = "steps";
    return isShort;
  }

  /** Accounts for one pass over so many terms. */
  addNodes(nodes: number): void {
    this.#otherSteps += STEPS_A_NODE * nodes;
  }

  /** Lets each kernel grow into half of the memory that is free. No more than two work at a time. */
  shareMemory(): void {
    const free = this.#kernels.reduce((left, { bytes }) => left - bytes, this.#bytes.all);
    for (const { limits, bytes } of this.#kernels)
      limits.bytes = Math.min(this.#bytes.each, bytes + Math.max(0, free) / 2);
  }

  newKernel(bytes = this.#bytes.each): Kernel {
    const kernel = new Kernel({ bytes, isOutOfTime: this.isOutOfTime });
    this.#kernels.push(kernel);
    return kernel;
  }
}

/** A suspended search, with an account of its steps. */
export class Paced<Result = void> {
  readonly #search: Moves<Result | undefined>;
  readonly #effort: Effort;
  #next: IteratorResult<number, Result | undefined> = { done: false, value: 0 };
  /** The steps that the search has taken. */
  spent = 0;

  constructor(search: Moves<Result>, effort: Effort) {
    this.#search = search;
    this.#effort = effort;
  }

  /** What the search gave, once it has ended. */
  get result(): Result | undefined {
    return this.#next.done ? this.#next.value : undefined;
  }

  /** What the search will have spent after its next move. */
  get bid(): number {
    return this.spent + (this.#next.done ? 0 : this.#next.value);
  }

  /** Makes moves as part of another search, while they keep it within `steps` in all. True if it has ended. */
  *within(steps: number): Moves<boolean> {
    while (this.bid <= steps) {
      yield this.bid - this.spent;
      if (this.move()) return true;
    }
    return false;
  }

  abandon(): void {
    this.#search.return(undefined);
  }

  /** Makes one move. True if that ended the search. */
  move(): boolean {
    const before = this.#effort.steps;
    this.#next = this.#search.next();
    this.spent += this.#effort.steps - before;
    return this.#next.done === true;
  }
}
