import { type Engine, InputError, suggest } from "@symatpg/circuit";
import { kboundedEngine } from "@symatpg/kbounded";
import { satEngine } from "@symatpg/sat";
import { dalgEngine, lasarEngine, podemEngine } from "@symatpg/structural";
import { bddEngine } from "@symatpg/symbolic";

const ENGINES: readonly Engine[] = [
  bddEngine,
  dalgEngine,
  lasarEngine,
  podemEngine,
  satEngine,
  kboundedEngine,
];

export const ENGINE_NAMES: readonly string[] = ENGINES.map(({ name }) => name);

/** A built-in engine. Its name is all that a worker thread needs to be told. */
export function findEngine(name: string): Engine {
  const engine = ENGINES.find((known) => known.name === name);
  if (engine !== undefined) return engine;
  const remedy = suggest(name, ENGINE_NAMES) || ` The engines are ${ENGINE_NAMES.join(", ")}.`;
  throw new InputError(`there is no engine "${name}".${remedy}`);
}

export function isBuiltIn(engine: Engine): boolean {
  return ENGINES.includes(engine);
}
