// Times the page's fault table at 1,000 and at 100,000 rows, in the Chromium that CHROMIUM names.
// Usage: CHROMIUM=PROGRAM npm run bench -- report/table
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { type Analysis, reportPage } from "symatpg";
import { inScratch } from "../harness/places.ts";
import { median } from "../harness/statistics.ts";
import { printHeader, printRow } from "../harness/tables.ts";

const SIZES = [1000, 100_000];
const RUNS = 3;

/** Every fault has a count of its own, which is the table's worst case. */
function analysisOf(size: number): Analysis {
  const faults = Array.from({ length: size }, (_, k) => {
    const tests = ((k * 7919) % size) + 1;
    return {
      fault: `n${(k * 104_729) % size}->g${k}/0`,
      status: "testable" as const,
      tests: BigInt(tests),
      probability: tests / 2 ** 20,
    };
  });
  return { circuit: "rows", inputs: [], leftOut: [], faults, stopped: null, seconds: 0 };
}

/** Runs in the page. Each time includes the layout that follows the action. */
function timeActions(): Record<string, number> {
  const find = (selector: string) => document.querySelector(selector) as HTMLElement;
  const send = (selector: string, values: object, event: string) =>
    Object.assign(find(selector), values).dispatchEvent(new Event(event));
  const actions = {
    scroll: () => send("#viewport", { scrollTop: 20_000 }, "scroll"),
    "first sort by name": () => find("[data-sort=fault]").click(),
    "first sort by tests": () => find("[data-sort=tests]").click(),
    "sort again": () => find("[data-sort=fault]").click(),
    filter: () => send("#search", { value: "g12" }, "input"),
  };
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const times: Record<string, number> = { open: navigation.domComplete };
  for (const [name, act] of Object.entries(actions)) {
    const start = performance.now();
    act();
    document.body.getBoundingClientRect();
    times[name] = performance.now() - start;
  }
  return times;
}

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-gpu", "--disable-quic"],
});
const runsBySize = [];
for (const size of SIZES) {
  const path = inScratch("table.html");
  writeFileSync(path, await reportPage(analysisOf(size)));
  const runs = [];
  while (runs.length < RUNS) {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(path).href);
    runs.push(await page.evaluate(timeActions));
    await page.close();
  }
  runsBySize.push(runs);
}
await browser.close();

printHeader(`Action | ${SIZES.map((size) => `${size} rows, ms`).join(" | ")}`);
for (const action of Object.keys(runsBySize[0][0])) {
  printRow([action, ...runsBySize.map((runs) => median(runs.map((run) => run[action])).toFixed(0))]);
}
