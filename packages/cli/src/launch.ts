#!/usr/bin/env node
// The entry point of the command. Compiling yargs and the rest takes longer than analyzing a small circuit, so
// the build bundles them as a script, and stores V8's bytecode for it. Any other Node compiles the source.
import { needsRestart, restart } from "./address-space.ts";
import { ExitStatus } from "./exit-status.ts";
import type * as Cli from "./index.ts";

if (!isSupported(process.versions.node)) {
  console.error(
    `symatpg: this is Node ${process.versions.node}. Use 20.19 or a later 20, or 22.12 or later.`,
  );
  process.exitCode = ExitStatus.BadInput;
} else if (needsRestart()) restart();
else await runCommand();

/** As `engines` in package.json, which npm only warns about. */
function isSupported(version: string): boolean {
  const [major, minor] = version.split(".").map(Number);
  return major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19);
}

async function runCommand(): Promise<void> {
  const { existsSync, readFileSync, writeFileSync } = process.getBuiltinModule("node:fs");
  const { Script } = process.getBuiltinModule("node:vm");

  const source = new URL("./command.js", import.meta.url);
  const bytecode = new URL(
    source.href.replace(/js$/, `${process.version}-${process.platform}-${process.arch}.bin`),
  );

  // The build sees to it that the source is ASCII, which needs no decoding.
  const script = new Script(readFileSync(source, "latin1"), {
    filename: source.href,
    cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
  });
  const bundle = { exports: {} as typeof Cli };
  script.runInThisContext()(bundle, process.getBuiltinModule, source.href, (name: string) => import(name));

  await bundle.exports.main(process.argv.slice(2));

  // The build asks for this after a run, so that the bytecode holds the functions that a run needs.
  if (process.env.SYMATPG_STORE_BYTECODE) writeFileSync(bytecode, script.createCachedData());
}
