import { type Edge, TRUE } from "@symatpg/bdd";
import type { Space } from "./space.ts";

/** A cluster takes in further bits until it has this many nodes. */
const CLUSTER_NODES = 400;

/** A bit of the state: its level, and its next value. */
export interface Bit {
  readonly level: number;
  readonly next: Edge;
  /** A second value that it may take instead. */
  readonly other?: Edge;
}

/** A transition relation in clusters. A variable is quantified after the last cluster that reads it. */
export class Relation {
  readonly #space: Space;
  readonly #bits: readonly Bit[];
  readonly #clusters: Edge[] = [];
  readonly #cubes: Edge[] = [];
  /** Each bit equals its next value, and the cube of the next values: together they rename a set. */
  readonly #renaming: Edge[];

  /** An image forgets the present values of the bits, and the levels of `inputs`. It keeps all others. */
  constructor(space: Space, bits: readonly Bit[], allowed: Edge, inputs: Iterable<number>) {
    this.#space = space;
    this.#bits = bits;
    let cluster = allowed;
    let identity = TRUE;
    for (const { level, next, other = next } of bits.toSorted((a, b) => b.level - a.level)) {
      if (space.survey(cluster).size > CLUSTER_NODES) {
        this.#clusters.push(cluster);
        cluster = TRUE;
      }
      const takes = (value: Edge) => space.equal(space.variable(level + 1), value);
      cluster = space.and(cluster, other === next ? takes(next) : space.or(takes(next), takes(other)));
      identity = space.and(identity, space.equal(space.variable(level + 1), space.variable(level)));
    }
    this.#clusters.push(cluster);
    this.#renaming = [identity, space.cube(bits.map(({ level }) => level + 1))];

    const left = new Set([...inputs, ...bits.map(({ level }) => level)]);
    for (let k = this.#clusters.length - 1; k > 0; k--) {
      const last = [...space.survey(this.#clusters[k]).levels].filter((level) => left.delete(level));
      this.#cubes[k] = space.cube(last);
    }
    this.#cubes[0] = space.cube(left);
  }

  /** The states one allowed step after `set`, which may also restrict the inputs. */
  image(set: Edge): Edge {
    const space = this.#space;
    const next = this.#clusters.reduce(
      (product, cluster, k) => space.andExists(product, cluster, this.#cubes[k]),
      set,
    );
    return space.andExists(next, this.#renaming[0], this.#renaming[1]);
  }

  /** The states of `set`, with their inputs, that lead to the one in which exactly the levels `ones` are true. */
  leadingTo(ones: ReadonlySet<number>, set: Edge): Edge {
    const space = this.#space;
    const target = space.cube(
      this.#bits.map(({ level }) => level + 1),
      (level) => ones.has(level - 1),
    );
    return this.#clusters.reduce(
      (product, cluster) => space.and(product, space.cofactor(cluster, target)),
      set,
    );
  }
}
