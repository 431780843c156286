// Names each test that did not run. Usage: name-skipped.mjs REPORT..., with reports of vitest's JSON reporter.
import { readFileSync } from "node:fs";
import { relative } from "node:path";

for (const report of process.argv.slice(2)) {
  for (const { name, assertionResults } of JSON.parse(readFileSync(report, "utf8")).testResults) {
    for (const { status, fullName } of assertionResults) {
      if (status !== "passed" && status !== "failed")
        console.log(`SKIPPED: ${relative(".", name)}: ${fullName}`);
    }
  }
}
