// Sub-circuits, as both notations for switches have them.
import { InputError, type Location, suggest } from "@symatpg/circuit";
import { MOST_NESTING } from "../limits.ts";
import { excerpt } from "../text.ts";

export const MOST_DEVICES = 2_000_000;
/** For all the names of a flattened network together. */
const MOST_CHARACTERS = 200_000_000;

/** Anything that is joined to nodes. It is an instance of a sub-circuit if it has `of`. */
export interface Part {
  readonly name: string;
  readonly nodes: readonly string[];
  readonly of?: string | undefined;
  readonly at: Location;
}

export interface Module<P extends Part> {
  readonly name: string;
  readonly ports: readonly string[];
  readonly parts: P[];
  readonly at: Location;
  /** The sub-circuit whose text holds this one, and to which it is local. */
  readonly parent?: Module<P> | undefined;
}

/** One use of a module. The top has no `part` that calls it, and none around it. */
export interface Instance<P extends Part> {
  readonly module: Module<P>;
  readonly part?: P;
  readonly outer?: Instance<P>;
}

/** A device of the flattened network. */
export interface Placed<P extends Part> {
  readonly part: P;
  /** The instances that it lies in, as in `X1.X2.`. */
  readonly path: string;
  readonly nodes: readonly number[];
  readonly within: Instance<P>;
}

export interface Flat<P extends Part> {
  readonly names: readonly string[];
  /** The key of each node's name, without its path. */
  readonly keys: readonly string[];
  readonly devices: readonly Placed<P>[];
  readonly instances: readonly (Placed<P> & { readonly inner: Module<P> })[];
  /** The nodes that the top module can name, by their keys. */
  readonly outer: ReadonlyMap<string, number>;
}

/** The sub-circuits of a file. `keyOf` tells which names are the same. */
export class Library<P extends Part> {
  readonly modules: Module<P>[] = [];
  readonly #byKey = new Map<string, Module<P>[]>();
  readonly #keyOf: (name: string) => string;

  constructor(keyOf: (name: string) => string) {
    this.#keyOf = keyOf;
  }

  /** The sub-circuit that `name` means in the text of `from`: the nearest, or else the only one. */
  find(name: string, from?: Module<P>): Module<P> | undefined {
    const named = this.#byKey.get(this.#keyOf(name)) ?? [];
    if (named.length <= 1) return named[0];
    const local = named.find(({ parent }) => parent === from);
    return local !== undefined || from === undefined ? local : this.find(name, from.parent);
  }

  /** A text that is included twice defines its sub-circuits once. The second time, the module is a spare. */
  define(name: string, ports: readonly string[], at: Location, parent?: Module<P>): Module<P> {
    const module = { name, ports, parts: [], at, parent };
    const named = this.#byKey.get(this.#keyOf(name)) ?? [];
    const first = named.find((other) => other.parent === parent);
    const isAgain = first !== undefined && first.at.file === at.file && first.at.line === at.line;
    if (isAgain || (parent !== undefined && !this.#byKey.get(this.#keyOf(parent.name))?.includes(parent)))
      return module;
    if (first !== undefined) {
      throw new InputError(
        `sub-circuit ${excerpt(name)} is defined twice, here and on line ${first.at.line}.`,
        at,
      );
    }
    if (new Set(ports.map(this.#keyOf)).size < ports.length) {
      throw new InputError(`sub-circuit ${excerpt(name)} lists a port twice.`, at);
    }
    this.#byKey.set(this.#keyOf(name), [...named, module]);
    this.modules.push(module);
    return module;
  }

  /** The sub-circuit called `top`, or else the only one of `file` that no other uses. */
  choose(top: string | undefined, file: string | undefined): Module<P> {
    if (top !== undefined) return this.#resolve(top, { file });
    const used = new Set(
      this.modules.flatMap((module) => module.parts.map(({ of = "" }) => this.find(of, module))),
    );
    const own = this.modules.filter(({ at, parent }) => at.file === file && parent === undefined);
    const unused = own.filter((module) => !used.has(module));
    if (unused.length === 1 || own.length === 1) return unused[0] ?? own[0];
    if (own.length === 0) throw new InputError("there are no switches or transistors in it.", { file });
    const names = (unused.length > 0 ? unused : own).map(({ name }) => name);
    const list =
      names.length > 8 ? `${names.slice(0, 8).join(", ")} and ${names.length - 8} more` : names.join(", ");
    throw new InputError(`it has several sub-circuits: ${list}. Name one with --top, or use --cells.`, {
      file,
    });
  }

  /** A node is the same everywhere if `isGlobal` says so and it is not a port. */
  flatten(top: Module<P>, isGlobal: (key: string) => boolean): Flat<P> {
    if (this.#sizeOf(top, new Map(), []) > MOST_DEVICES) {
      throw new InputError(`${top.name} expands to more than the limit of ${MOST_DEVICES} devices.`, top.at);
    }
    const names: string[] = [];
    const keys: string[] = [];
    const devices: Placed<P>[] = [];
    const instances: Flat<P>["instances"][number][] = [];
    const outer = new Map<string, number>();
    let characters = 0;
    const nodeIn = (scope: Map<string, number>, path: string, name: string): number => {
      const key = this.#keyOf(name);
      if (!scope.has(key) && scope !== outer && isGlobal(key)) return nodeIn(outer, "", name);
      if (!scope.has(key)) {
        scope.set(key, names.push(path + name) - 1);
        keys.push(key);
      }
      return scope.get(key) as number;
    };
    const expand = (within: Instance<P>, scope: Map<string, number>, path: string): void => {
      for (const part of within.module.parts) {
        characters += (path.length + part.name.length + 1) * (part.nodes.length + 1);
        if (characters > MOST_CHARACTERS) {
          throw new InputError(
            `the flattened names pass the limit of ${MOST_CHARACTERS} characters.`,
            part.at,
          );
        }
        const nodes = part.nodes.map((name) => nodeIn(scope, path, name));
        if (part.of === undefined) {
          devices.push({ part, path, nodes, within });
          continue;
        }
        const inner = this.#resolve(part.of, part.at, within.module);
        instances.push({ part, path, nodes, within, inner });
        expand(
          { module: inner, part, outer: within },
          new Map(inner.ports.map((port, k) => [this.#keyOf(port), nodes[k]])),
          `${path}${part.name}.`,
        );
      }
    };
    for (const port of top.ports) nodeIn(outer, "", port);
    expand({ module: top }, outer, "");
    return { names, keys, devices, instances, outer };
  }

  /** Counts before anything is expanded, so that a small file cannot ask for a huge network. */
  #sizeOf(module: Module<P>, sizes: Map<Module<P>, number>, path: readonly Module<P>[]): number {
    let size = sizes.get(module);
    if (size !== undefined) return size;
    if (path.includes(module))
      throw new InputError(`sub-circuit ${excerpt(module.name)} contains itself.`, module.at);
    if (path.length > MOST_NESTING) {
      throw new InputError(`sub-circuits are nested deeper than the limit of ${MOST_NESTING}.`, module.at);
    }
    size = module.parts.length;
    for (const { name, nodes, of, at } of module.parts) {
      if (of === undefined) continue;
      const inner = this.#resolve(of, at, module);
      if (inner.ports.length !== nodes.length) {
        const counts = `${nodes.length} nodes, but ${excerpt(inner.name)} has ${inner.ports.length} ports`;
        throw new InputError(`${excerpt(name)} is joined to ${counts}.`, at);
      }
      size += this.#sizeOf(inner, sizes, [...path, module]);
    }
    sizes.set(module, size);
    return size;
  }

  #resolve(name: string, at: Location, from?: Module<P>): Module<P> {
    const module = this.find(name, from);
    if (module !== undefined) return module;
    if (this.#byKey.has(this.#keyOf(name)))
      throw new InputError(
        `each sub-circuit ${excerpt(name)} is local to another, and none is known here.`,
        at,
      );
    const known = this.modules.map((other) => other.name);
    throw new InputError(
      `there is no sub-circuit ${excerpt(name)}.${suggest(name, known) || " Define or include it."}`,
      at,
    );
  }
}
