import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

// A benchmark runs as one compiled file, in node_modules/.cache/benchmarks.
const scratch = fileURLToPath(new URL(".", import.meta.url));

export const inScratch = (...path: string[]): string => join(scratch, ...path);
export const inCheckout = (...path: string[]): string => join(scratch, "../../..", ...path);

/** The cli.js of the build that is measured. */
export const OWN_BUILD = process.env.SYMATPG ?? inCheckout("dist/cli.js");
/** The cli.js of a build to compare it with. */
export const PEER_BUILD = process.env.SYMATPG_PEER ? resolve(process.env.SYMATPG_PEER) : undefined;
