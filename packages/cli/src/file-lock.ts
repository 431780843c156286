// A lock is a folder beside its file. A job puts a claim there under a name of its own, and holds the lock if it
// then sees no other live claim. No name is used twice, so clearing away a dead claim never removes a live one.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { InputError } from "@symatpg/circuit";
import { pause } from "./blocking.ts";
import { codeOf } from "./file-errors.ts";
import { tell } from "./output.ts";

/** A holder rewrites its claim this often, which is all that another host can see of it. */
const BEAT_MILLISECONDS = 1000;
const SILENT_BEATS = 10;
/** Jobs that start together see each other's claims. Both step back for a random time, and try again. */
const TRIES = 5;
const MOST_BACKOFF_MILLISECONDS = 50;
const CLAIM = /^(\d+)-(\d+)@(.*)$/;

/** Locks the file until the process ends. Gives a function that throws if the lock has been taken away. */
export function lockFile(path: string): () => void {
  const folder = `${path}.lock`;
  const name = `${process.pid}-${startOf(process.pid)}@${thisHost()}`;
  const claim = join(folder, name);
  const release = () => {
    rmSync(claim, { force: true });
    quietly(() => rmdirSync(folder));
  };
  for (let tries = 1; ; tries++) {
    makeClaim(folder, claim);
    const holder = readdirSync(folder).find((other) => other !== name && survives(folder, other));
    if (holder === undefined) break;
    release();
    const [, pid, , host] = CLAIM.exec(holder) ?? [];
    if (tries === TRIES) {
      throw new InputError(
        `${path} is in use by process ${pid} on ${host}. End that job, or choose another name.`,
      );
    }
    pause(Math.random() * MOST_BACKOFF_MILLISECONDS);
  }
  process.on("exit", release);
  const beat = () => quietly(() => writeFileSync(claim, `${Date.now()}`, { flag: "r+" }));
  setInterval(beat, BEAT_MILLISECONDS).unref();
  return () => {
    if (!existsSync(claim)) throw new InputError(`another job has taken over ${path}, so this one stops.`);
  };
}

function makeClaim(folder: string, claim: string): void {
  mkdirSync(folder, { recursive: true });
  try {
    writeFileSync(claim, "");
  } catch (error) {
    // A job that was leaving has just removed the folder.
    if (codeOf(error) !== "ENOENT") throw error;
    makeClaim(folder, claim);
  }
}

/** Whether the claim's job is alive. If not, the claim is removed. */
function survives(folder: string, name: string): boolean {
  const [, pid, start, host] = CLAIM.exec(name) ?? [];
  if (pid === undefined) return false;
  const claim = join(folder, name);
  const isAlive = host === thisHost() ? startOf(Number(pid)) === start : beats(claim, host);
  if (!isAlive) rmSync(claim, { force: true });
  return isAlive;
}

/** Watches for a change, since the clocks of two hosts cannot be compared. */
function beats(claim: string, host: string): boolean {
  const read = () => quietly(() => readFileSync(claim, "utf8"));
  const first = read();
  for (let beat = 0; beat < SILENT_BEATS; beat++) {
    if (beat === 2) tell(`waiting a few seconds for a sign of life from the job on ${host}`);
    pause(BEAT_MILLISECONDS);
    const latest = read();
    if (latest === undefined || latest !== first) return latest !== undefined;
  }
  return false;
}

/** When a living process began, which tells it from a later one with its number. Without Linux's /proc, it is 0. */
function startOf(pid: number): string | undefined {
  if (!existsSync("/proc/self/stat")) return quietly(() => process.kill(pid, 0)) ? "0" : undefined;
  const status = quietly(() => readFileSync(`/proc/${pid}/stat`, "utf8")) ?? "";
  const [state, ...fields] = status.slice(status.lastIndexOf(")") + 2).split(" ");
  const START_FIELD = 18;
  return state === "Z" ? undefined : fields[START_FIELD];
}

function thisHost(): string {
  return encodeURIComponent(hostname());
}

function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
