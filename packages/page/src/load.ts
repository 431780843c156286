// The plotting and layout libraries are large, so they lie in files of their own that only a report loads.
import type { Assets } from "./assets.ts";
import type * as Renderer from "./pages/render.ts";

/** The files lie beside the bundle. Run from source, as unit tests are, they are the built ones. */
function built(name: string): string {
  const folder = import.meta.url.endsWith(".ts") ? "../../../dist" : ".";
  return process.getBuiltinModule("node:url").fileURLToPath(new URL(`${folder}/${name}`, import.meta.url));
}

function load(name: string) {
  return process.getBuiltinModule("node:module").createRequire(import.meta.url)(built(name));
}

export function loadRenderer(): typeof Renderer {
  return load("report.cjs");
}

/** ELK's stand-in for a Web Worker, which works on the calling thread. */
export function loadLayoutWorker(): new () => Worker {
  return load("layout.cjs").Worker;
}

export function loadAssets(): Assets {
  const layout = process.getBuiltinModule("node:fs").readFileSync(built("layout.cjs"), "utf8");
  return { ...load("page.json"), layout };
}
