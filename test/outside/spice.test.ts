import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { SwitchNetwork } from "@symatpg/circuit";
import { parseCircuit, writeSpice } from "@symatpg/formats";
import { cmos, SymbolicSwitches } from "@symatpg/transistor";
import { expect, test } from "vitest";
import { scratchDirectory } from "../command-line.ts";
import { CASES_DIRECTORY, readCase } from "../support/format-cases.ts";
import { readDeck, SPICE_CASES, SPICE_EXPRESSIONS } from "../transistor/spice-cases.ts";
import { everyVector } from "../transistor/switch-simulator.ts";

/** The voltages of `nodes` at ngspice's operating point. */
function operatingPoint(cards: readonly string[], nodes: readonly string[]): number[] {
  const deck = join(scratchDirectory(), "bench.cir");
  const control = [".control", "op", ...nodes.map((node) => `print v(${node})`), ".endc", ".end", ""];
  writeFileSync(deck, ["bench", ...cards, ...control].join("\n"));
  const { stdout } = spawnSync("ngspice", ["-b", deck], { cwd: CASES_DIRECTORY, encoding: "utf8" });
  return nodes.map((node) => Number(new RegExp(`^v\\(${node}\\) = (\\S+)`, "m").exec(stdout)?.[1]));
}

/** The sub-circuit's ports are its inputs, its outputs, the supply and ground. */
function expectSameFunction(text: string, network: SwitchNetwork): void {
  const model = new SymbolicSwitches(network);
  const [inputs, outputs] = [
    network.inputs.map((_, k) => `in${k}`),
    network.outputs.map((_, k) => `out${k}`),
  ];
  for (const vector of everyVector(inputs.length)) {
    const sources = inputs.map((node, k) => `V${node} ${node} 0 ${5 * Number(vector[k])}`);
    const instance = `Xtop ${[...inputs, ...outputs].join(" ")} high 0 ${network.name}`;
    const volts = operatingPoint([text, "Vhigh high 0 5", ...sources, instance], outputs);
    expect(volts.map((level) => (level > 4 ? 1 : level < 1 ? 0 : level))).toEqual(
      network.outputs.map((output) =>
        ([0, 1] as const).find((value) => model.functionOf(output, value).evaluate(vector)),
      ),
    );
  }
}

test.each(SPICE_CASES)("ngspice gives $name the same function", ({ text, top }) => {
  expectSameFunction(text, readDeck(text, top));
});

test("ngspice has the inverter with an ammeter invert", () => {
  const at = (volts: number) =>
    readCase("spice-ammeter-ground.sp")
      .replace(/pulse.*/, `${volts}`)
      .replace(".end", "");
  expect([0, 5].map((volts) => Math.round(operatingPoint([at(volts)], ["y"])[0]))).toEqual([5, 0]);
});

test.each(SPICE_EXPRESSIONS)("ngspice works out %s as %d", (text, value) => {
  expect(operatingPoint([`.param p={${text}}`, "V1 a 0 {p}"], ["a"])[0]).toBeCloseTo(value, 4);
});

test.each(["nfet", "PFET", "temper", "null", "gnd", "nfet.1"])(
  "ngspice runs a written deck with the name %s",
  async (name) => {
    const source = readCase("spice-model-name.bench").replaceAll("nfet", name);
    const text = writeSpice((await cmos(parseCircuit(source, { file: `${name}.bench` }))).network);
    expectSameFunction(text, readDeck(text, text.split(/\s/)[1]));
  },
);
