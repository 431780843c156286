// Browsers differ most in what they allow a local file: threads, WebAssembly and downloads.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { analyze } from "@symatpg/counting";
import { reportPage } from "@symatpg/page";
import { expect, onTestFinished, test } from "vitest";
import { scratchDirectory } from "../command-line.ts";
import { launchFirefox } from "../support/browser.ts";
import { example } from "../support/circuits.ts";
import { exposingVectors } from "../support/respond.ts";

const PATIENT = { timeout: 60_000 };

test("in Firefox the page's threads work out faults, and its figures are saved", {
  timeout: 300_000,
}, async () => {
  const folder = scratchDirectory();
  const circuit = example("schneider");
  const path = join(folder, "report.html");
  writeFileSync(path, await reportPage(await analyze(circuit), { circuit, fault: "f/0" }));
  const browser = await launchFirefox(folder);
  onTestFinished(() => browser.close(), PATIENT.timeout);
  const page = await browser.newPage();
  const errors: unknown[] = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(pathToFileURL(path).href, PATIENT);

  const textsOf = (selector: string) => page.$$eval(selector, (all) => all.map((one) => one.textContent));
  async function expectShown(fault: string): Promise<void> {
    await page.waitForSelector("#bdd svg", PATIENT);
    await page.waitForSelector("#schematic[aria-busy=false] svg", PATIENT);
    expect(await textsOf("#schematic .chosen title")).toEqual([fault]);
    expect(await textsOf("#cubes button")).toEqual(exposingVectors(circuit, circuit.findFault(fault)));
  }
  await expectShown("f/0");
  await page.type("#search", "i/1");
  const [other] = await textsOf("#rows code");
  await page.click("#rows .row");
  expect(await textsOf("#chosen")).toEqual([other]);
  await expectShown(other);

  const files = {
    "bdd.dot": ["#dot", /^digraph.*\}\s*$/s],
    "bdd.svg": ["[data-save=bdd]", /^<svg .*The BDD of the test set.*<\/svg>$/s],
    "schematic.svg": ["[data-save=schematic]", /^<svg .*stuck at 1.*<\/svg>$/s],
    "coverage.svg": ["[data-save=coverage]", /^<svg .*Random patterns.*<\/svg>$/s],
  } as const;
  for (const [name, [button, content]] of Object.entries(files)) {
    // Firefox opens a saved SVG in a tab of its own.
    await page.bringToFront();
    await page.$eval(button, (element) => (element as HTMLElement).click());
    await expect.poll(() => readFileSync(join(folder, name), "utf8"), PATIENT).toMatch(content);
  }
  expect(errors).toEqual([]);
});
