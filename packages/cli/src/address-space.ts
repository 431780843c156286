// Running under `ulimit -v`. Node guards each WebAssembly memory with some 10 GB of reserved addresses, unless it
// is started with a flag that has it check bounds in code.
import { ExitStatus } from "./exit-status.ts";

const FLAG = "--disable-wasm-trap-handler";
const PASSED_ON = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** How Node ends when it is refused memory outside JavaScript. */
const CRASHES: readonly string[] = ["SIGABRT", "SIGTRAP", "SIGILL", "SIGSEGV"];
const REFUSAL =
  /could not allocate memory|allocation failed|out of memory|ENOMEM|^EAGAIN$|ERR_WORKER_INIT_FAILED/i;

/** The limit on this process's virtual memory, in kilobytes as `ulimit -v` gives it. Only Linux tells. */
function addressLimit(): number | undefined {
  const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
  const limits = existsSync("/proc/self/limits") ? readFileSync("/proc/self/limits", "utf8") : "";
  const bytes = /^Max address space +(\d+)/m.exec(limits)?.[1];
  return bytes === undefined ? undefined : Number(bytes) / 1024;
}

export function needsRestart(): boolean {
  return !process.execArgv.includes(FLAG) && addressLimit() !== undefined;
}

/** Runs the same command in a Node that reserves less, and ends as that does. */
export function restart(): void {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: "inherit",
    // The C library would reserve 64 MB for each thread.
    env: { MALLOC_ARENA_MAX: "2", ...process.env },
  });
  for (const signal of PASSED_ON) process.on(signal, () => child.kill(signal));
  child.on("exit", (status, signal) => {
    process.exitCode = status ?? ExitStatus.BadInput;
    if (signal === null) return;
    if (CRASHES.includes(signal)) console.error(`symatpg: ${tooLittle()}`);
    else process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

/** The cause and its remedy, if `error` says that the system refused memory or a thread. */
export function explainRefusal(error: unknown): string | undefined {
  return error instanceof Error && REFUSAL.test(error.message) ? tooLittle() : undefined;
}

function tooLittle(): string {
  const limit = addressLimit();
  return limit === undefined
    ? "the system refused more memory or another thread. Lower --threads or --memory."
    : `the limit on virtual memory (ulimit -v ${limit}) is too low for this job. Raise it, or lower --threads or --memory.`;
}
