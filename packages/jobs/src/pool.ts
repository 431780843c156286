import { availableParallelism } from "node:os";
import type { Jobs } from "../../symatpg/src/worker.ts";

/** BDD operations recurse once for each level, so this allows for hundreds of thousands of inputs. */
const STACK_MEGABYTES = 64;

/** The bundled workers lie beside the bundle. Run from source, as unit tests are, they are the built ones. */
function workerFor(kind: keyof Jobs): string {
  const folder = import.meta.url.endsWith(".ts") ? "../../../dist" : ".";
  return new URL(`${folder}/${kind === "counting" ? "worker-counting" : "worker"}.js`, import.meta.url).href;
}

export function coreCount(): number {
  return availableParallelism();
}

/** Threads that each hold the state of one job, and run its tasks. */
export interface Pool<Task, Result> {
  run(task: Task): Promise<Result>;
  close(): Promise<void>;
}

type Handler<Kind extends keyof Jobs> = ReturnType<Jobs[Kind]>;

/** Starts `threads` workers, each of which makes its handler from `setup` once. */
export async function openPool<Kind extends keyof Jobs>(
  kind: Kind,
  setup: Parameters<Jobs[Kind]>[0],
  threads: number,
): Promise<Pool<Parameters<Handler<Kind>>[0], ReturnType<Handler<Kind>>>> {
  const { Piscina } = await import("piscina");
  const piscina = new Piscina({
    filename: workerFor(kind),
    minThreads: threads,
    maxThreads: threads,
    workerData: { kind, setup },
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    // The caller's own flags, such as a test runner's or --input-type, are not meant for this file.
    execArgv: [],
    recordTiming: false,
  });
  function close(): Promise<void> {
    // The result of an abandoned task may still arrive, which piscina reports as an error.
    piscina.on("error", () => {});
    return piscina.destroy();
  }
  return { run: (task) => piscina.run(task), close };
}
