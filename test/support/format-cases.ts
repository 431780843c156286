import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const CASES_DIRECTORY = fileURLToPath(new URL("../cases/formats", import.meta.url));

export const readCase = (file: string): string => readFileSync(join(CASES_DIRECTORY, file), "utf8");

/** Lets a case include another. */
export const includeCase = (file: string) =>
  existsSync(join(CASES_DIRECTORY, file)) ? { file, bytes: readCase(file) } : undefined;
