// A design goes through Yosys and atpg, and its test bench through Icarus Verilog.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Circuit } from "@symatpg/circuit";
import { parseCircuit, writeCircuit, writePatterns } from "@symatpg/formats";
import { expect, test } from "vitest";
import { root, scratchDirectory, symatpg } from "../command-line.ts";
import { example, HOSTILE_NAMES, hostileCircuit, oddCircuit } from "../support/circuits.ts";
import { icarus } from "../support/icarus.ts";
import { allVectors, respond } from "../support/respond.ts";
import { sharedPath } from "../support/shared.ts";

const SG13G2 = sharedPath("circuits/cells/sg13g2_stdcell_typ_1p20V_25C.lib");
const SYNTHESIS = `read_verilog ${join(root, "circuits/counter.v")}; synth -flatten -top counter`;
const dialect = (file: string) => readFileSync(join(root, "packages/formats/test/dialects", file), "utf8");

function yosys(cwd: string, script: string): void {
  execFileSync("yosys", ["-q", "-p", script], { cwd, stdio: "pipe" });
}

function testBench(circuit: Circuit, patterns = allVectors(circuit)): string {
  return writePatterns(circuit, patterns, {
    format: "verilog",
    responses: patterns.map((vector) => respond(circuit, vector)),
  });
}

test.each([
  { flow: "generic", mapping: "", flags: [], pin: /(?<=assign \w+ = )[\w[\]]+(?= [&|^])/g },
  {
    flow: "sg13g2",
    mapping: `dfflibmap -liberty ${SG13G2}; abc -liberty ${SG13G2}; opt_clean;`,
    flags: ["--library", SG13G2],
    pin: /(?<=\.(A|D|RESET_B)\()[a-z_][^)]*/g,
  },
])(
  "the $flow netlist of a counter passes its test bench, and fails it with a pin stuck",
  ({ flow, mapping, flags, pin }) => {
    const cwd = scratchDirectory();
    const modelling = `design -reset; read_liberty -ignore_miss_func ${SG13G2}; write_verilog -noattr cells.v`;
    yosys(cwd, `${SYNTHESIS}; ${mapping} write_verilog netlist.v; ${flow === "generic" ? "" : modelling}`);
    const run = symatpg(["atpg", join(cwd, "netlist.v"), ...flags, "-o", join(cwd, "bench.v"), "--json"]);
    expect(run.stderr).toMatch(/"clk", so the faults there are left out\n.*5 flip-flops cut/);
    const { faults }: { faults: { fault: string; status: string }[] } = JSON.parse(run.stdout);
    expect(faults.filter(({ status }) => status === "unknown")).toEqual([]);
    const redundant = faults
      .filter(({ status }) => status === "redundant")
      .map(({ fault }) => fault.split(/->|\//)[0]);
    const [bench, netlist] = ["bench.v", "netlist.v"].map((file) => readFileSync(join(cwd, file), "utf8"));
    const cells = flow === "generic" ? "" : readFileSync(join(cwd, "cells.v"), "utf8");
    expect(icarus(bench, netlist, cells)).toBe("PASS");
    const pins = [...netlist.matchAll(pin)].filter(([net]) => !redundant.includes(net)).slice(-10);
    expect(pins.length).toBeGreaterThan(5);
    for (const [k, { index, 0: net }] of pins.entries()) {
      const faulty = `${netlist.slice(0, index)}1'b${k % 2}${netlist.slice(index + net.length)}`;
      expect(icarus(bench, faulty, cells), `${net} stuck at ${k % 2}`).toBe("FAIL");
    }
  },
);

test("every form in which Yosys writes the counter has the function of its source", () => {
  const cwd = scratchDirectory();
  const writers = {
    "cells.v": "write_verilog -noexpr",
    "cells.blif": "write_blif -icells -conn -attr -cname",
    "covers.blif": "write_blif",
  };
  yosys(
    cwd,
    `${SYNTHESIS}; ${Object.entries(writers)
      .map(([file, writer]) => `${writer} ${file}; `)
      .join("")} abc -lut 4; write_verilog luts.v`,
  );
  const behaviour = (circuit: Circuit) => {
    const source = example("counter.v");
    const states = circuit.inputs.slice(3);
    return allVectors(source).map((vector) => {
      const response = respond(
        circuit,
        circuit.inputs.map((name) => vector[source.inputs.indexOf(name)]).join(""),
      );
      const nextOf = (name: string) => response[5 + states.indexOf(name)];
      return source.inputs.slice(3).map(nextOf).join("");
    });
  };
  for (const file of [...Object.keys(writers), "luts.v"]) {
    expect(behaviour(parseCircuit(readFileSync(join(cwd, file)), { file })), file).toEqual(
      behaviour(example("counter.v")),
    );
  }
});

test.each(["operators.v", "verilog-dff-module.v", "verilog-hierarchy.v", "verilog-bus-ranges.v"])(
  "Icarus Verilog agrees with our reading of %s, and with our writing",
  (file) => {
    const circuit = parseCircuit(dialect(file));
    expect(icarus(testBench(circuit), dialect(file))).toBe("PASS");
    const written = writeCircuit(circuit, { format: "verilog" });
    expect(icarus(testBench(parseCircuit(written)), written)).toBe("PASS");
  },
);

test("a test bench fits the Verilog that is written for a circuit from another format", () => {
  for (let seed = 1; seed <= 12; seed++) {
    const circuit = oddCircuit(seed, 6, 20);
    expect(icarus(testBench(circuit), writeCircuit(circuit, { format: "verilog" })), `seed ${seed}`).toBe(
      "PASS",
    );
  }
});

test("hostile names stay names for Icarus Verilog, Yosys and ABC", () => {
  const circuit = hostileCircuit();
  const patterns = HOSTILE_NAMES.map((_, one) =>
    "1".padStart(one + 1, "0").padEnd(HOSTILE_NAMES.length, "0"),
  );
  expect(icarus(testBench(circuit, patterns), writeCircuit(circuit, { format: "verilog" }))).toBe("PASS");
  const cwd = scratchDirectory();
  for (const format of ["blif", "verilog", "aig", "aag"] as const)
    writeFileSync(join(cwd, `c.${format}`), writeCircuit(circuit, { format }));
  // ABC's reader of .bench takes ASCII alone.
  writeFileSync(join(cwd, "c.bench"), writeCircuit(circuit).replace(/[^\n -~]/g, "u"));
  yosys(cwd, "read_verilog c.verilog; design -reset; read_blif c.blif; design -reset; read_aiger c.aag");
  const verdicts = execFileSync("berkeley-abc", ["-c", "cec -n c.bench c.aig; cec -n c.blif c.aig"], {
    cwd,
    encoding: "utf8",
  });
  expect(verdicts.match(/Networks are equivalent/g), verdicts).toHaveLength(2);
});
