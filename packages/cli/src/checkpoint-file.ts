import { appendFileSync, fdatasyncSync, openSync, readFileSync } from "node:fs";
import type { CheckpointStore } from "@symatpg/counting";
import { explainFileError } from "./file-errors.ts";

/** What is written survives a kill at once, and a power cut after this long. */
const SYNC_MILLISECONDS = 5000;

/** A checkpoint in the file at `path`, which is made if it is not there. */
export function checkpointFile(path: string): CheckpointStore {
  function attempt<T>(verb: "read" | "write", action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw explainFileError(error, verb, path);
    }
  }
  const descriptor = attempt("write", () => openSync(path, "a"));
  let lastSync = Date.now();
  return {
    name: path,
    read: () => attempt("read", () => readFileSync(path, "utf8")),
    append: (text) =>
      attempt("write", () => {
        appendFileSync(descriptor, text);
        if (Date.now() - lastSync < SYNC_MILLISECONDS) return;
        fdatasyncSync(descriptor);
        lastSync = Date.now();
      }),
  };
}
