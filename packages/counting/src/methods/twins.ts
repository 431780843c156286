// Circuits repeat their blocks, so a region may have been counted before under other names.

import type { Region } from "@symatpg/logic";
import type { Moves } from "@symatpg/symbolic";
import type { Recollection } from "../decomposition/decomposition.ts";
import type { Share } from "../share.ts";
import type { Answers, CountingMethod, Workshop } from "./method.ts";
import type { Space } from "./space.ts";

export class Twins implements CountingMethod {
  readonly #workshop: Workshop;
  readonly #space: Space;
  #last: { region: Region; twin: Recollection } | undefined;

  constructor(workshop: Workshop, space: Space) {
    this.#workshop = workshop;
    this.#space = space;
  }

  // biome-ignore lint/correctness/useYield: it makes one short move.
  *count(region: Region, answers: Answers): Moves {
    const { scales, decomposition } = this.#workshop;
    const { circuit, observable, atRoot } = this.#space.questionOf(region);
    const problem = {
      terms: circuit.terms,
      inputs: scales.coins,
      constraints: [observable],
      queries: atRoot,
    };
    const twin = decomposition().recall(problem);
    if (twin.answers === undefined) this.#last = { region, twin };
    else for (const [k, share] of twin.answers.entries()) answers[k] = share;
  }

  learn(region: Region, answers: readonly Share[], steps: number): void {
    if (this.#last?.region === region) this.#last.twin.learn(answers, steps);
  }
}
