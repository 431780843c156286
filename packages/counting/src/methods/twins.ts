// Circuits repeat their blocks, so a region may have been counted before under other names.

import type { Region } from "@symatpg/logic";
import type { Moves } from "@symatpg/symbolic";
import type { Canonical } from "../decomposition/canonical.ts";
import { spelled } from "../decomposition/decomposition.ts";
import type { Shape } from "../decomposition/shapes.ts";
import type { Share } from "../share.ts";
import type { Workshop } from "../workshop.ts";
import type { Answers, CountingMethod } from "./method.ts";
import type { Space } from "./space.ts";

export class Twins implements CountingMethod {
  readonly #workshop: Workshop;
  readonly #space: Space;
  /** What the last search cost. The next is likely to cost as much. */
  steps = 0;
  #last: { region: Region; problem: Canonical; shape: Shape } | undefined;

  constructor(workshop: Workshop, space: Space) {
    this.#workshop = workshop;
    this.#space = space;
  }

  // biome-ignore lint/correctness/useYield: it makes one short move.
  *count(region: Region, answers: Answers): Moves {
    const { scales, shapes, effort } = this.#workshop;
    const { circuit, observable, atRoot } = this.#space.questionOf(region);
    const given = { terms: circuit.terms, inputs: scales.coins, constraints: [observable], queries: atRoot };
    const before = effort.steps;
    const problem = spelled(given, effort);
    this.steps = effort.steps - before;
    const shape = shapes.of(problem);
    const known = shape.answersTo(problem);
    if (known === undefined) this.#last = { region, problem, shape };
    else for (const [k, place] of problem.places.entries()) answers[k] = known[place];
  }

  learn(region: Region, answers: readonly Share[], steps: number): void {
    if (this.#last?.region !== region) return;
    const { problem, shape } = this.#last;
    const sorted: Share[] = [];
    for (const [k, place] of problem.places.entries()) sorted[place] = answers[k];
    this.#workshop.shapes.learn(shape, problem, sorted, steps);
  }
}
