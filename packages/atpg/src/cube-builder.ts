import { type Fault, siteOf, type TwoInputGraph } from "@symatpg/circuit";
import { CubeSearch, type Extension, type Literals, type SearchLimits } from "@symatpg/structural";
import type { Columns } from "./columns.ts";

/**
 * Grows the cube of one pattern. With enhanced scan the vectors of a pair are independent, so each has a search of
 * its own: the first sets a line, and the second detects it stuck there.
 */
export class CubeBuilder {
  /** The cube so far. */
  literals: number[] = [];
  readonly #graph: TwoInputGraph;
  readonly #columns: Columns;
  readonly #test: CubeSearch;
  readonly #launch: CubeSearch | undefined;
  #measuredAt = 0;

  constructor(graph: TwoInputGraph, columns: Columns) {
    this.#graph = graph;
    this.#columns = columns;
    this.#test = new CubeSearch(graph);
    this.#launch = columns.hasPairs ? new CubeSearch(graph) : undefined;
  }

  get work(): number {
    return this.#test.work + (this.#launch?.work ?? 0);
  }

  clear(): void {
    this.literals = [];
    this.#test.clear();
    this.#launch?.clear();
  }

  extend(literals: Literals): void {
    if (literals.length === 0) return;
    for (const literal of literals) this.literals.push(literal);
    const second = 2 * (this.#columns.count - this.#columns.inputCount);
    this.#launch?.extend(literals.filter((literal) => literal < second));
    this.#test.extend(literals.filter((literal) => literal >= second).map((literal) => literal - second));
  }

  measureCosts(): void {
    this.#test.measureCosts();
    this.#launch?.measureCosts();
    this.#measuredAt = this.work;
  }

  /** Measures again once the searches since the last time have cost more than that does. */
  refreshCosts(): void {
    if (this.work - this.#measuredAt > this.#graph.nodeCount) this.measureCosts();
  }

  /** What the cube lacks to detect the fault. */
  find(fault: Fault, limits: SearchLimits): Extension {
    const test = this.#test.findTest(siteOf(this.#graph, fault), limits);
    return typeof test === "string" ? test : this.withLaunch(fault, test, limits);
  }

  /** Completes a test of the stuck-at fault to a pair, if patterns are pairs. */
  withLaunch(fault: Fault, test: Literals, limits: SearchLimits): Extension {
    const launch = this.#launch?.findLaunch(siteOf(this.#graph, fault), limits);
    if (launch === undefined) return test;
    return typeof launch === "string" ? launch : this.#columns.join(launch, test);
  }

  /** Adds those inputs of a pattern with which it detects the faults. The cube must agree with the pattern. */
  relax(pattern: string, faults: readonly Fault[]): void {
    this.#launch?.setWitness(pattern.slice(0, this.#columns.inputCount));
    this.#test.setWitness(pattern.slice(pattern.length - this.#columns.inputCount));
    for (const fault of faults) {
      const site = siteOf(this.#graph, fault);
      const test = this.#test.relax("findTest", site);
      this.extend(this.#launch ? this.#columns.join(this.#launch.relax("findLaunch", site), test) : test);
      this.refreshCosts();
    }
  }
}
