// Patterns must pass on the good chip: its supplies are on, and a direct set or clear acts at once.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CircuitBuilder, Gate, Random } from "@symatpg/circuit";
import { describe, expect, test } from "vitest";
import * as library from "../packages/symatpg/src/index.ts";
import { printed, root, scratchDirectory, symatpg } from "./command-line.ts";
import { RESET_LIBRARY, ResetDesign, STYLES } from "./support/reset-designs.ts";
import { allVectors, exposingVectors, respond } from "./support/respond.ts";

const { atpg, parseCircuit, simulate, writeCircuit } = library;
const CASES = "test/cases/chips";
const text = (file: string) => readFileSync(join(root, CASES, file), "utf8");
const read = (source: string, cells = RESET_LIBRARY) =>
  parseCircuit(source, { libraries: [{ source: cells }] });
const job = { threads: 1 };

describe("a direct set or clear", () => {
  test("reaches Q", async () => {
    expect((await simulate(read(text("async-reset.v")), ["00011"])).responses).toEqual(["0100"]);
    const { faults } = await atpg(read(text("async-state.v")), job);
    const redundant = faults.filter(({ status }) => status === "redundant").map(({ fault }) => fault);
    expect(redundant.sort()).toEqual(["a/0", "a/1", "q/0", "rst->y/0", "y/0"]);
  });

  test.each(STYLES)("of %s flip-flops gives each fault the tests that it has", async (style) => {
    for (let seed = 1; seed <= 5; seed++) {
      const design = new ResetDesign(seed);
      const circuit = read(design.verilog(style));
      const vectors = allVectors(circuit).slice(0, 128);
      expect(circuit.inputs.join(" ")).toBe("clk a b c q0 q1 q2 q3");
      expect(circuit.lines.toSorted()).toEqual(circuit.machine.lines.toSorted());
      const good = vectors.map((vector) => design.respond(vector));
      expect((await simulate(circuit, vectors)).responses).toEqual(good);
      const model = new library.SymbolicCircuit(circuit);
      const { faults, patterns } = await atpg(circuit, job);
      for (const { fault, status } of faults) {
        const tests = vectors.filter((vector, k) => design.respond(vector, fault) !== good[k]);
        expect(model.testSet(fault).count(), `${fault}, seed ${seed}`).toBe(BigInt(2 * tests.length));
        expect(status).toBe(tests.length > 0 ? "detected" : "redundant");
        expect(patterns.some((pattern) => tests.includes(`0${pattern.slice(1)}`))).toBe(tests.length > 0);
      }
    }
  });

  test("gives every engine, and the search for multiple faults, the same circuit", async () => {
    const design = new ResetDesign(2);
    const circuit = read(design.verilog("always"));
    const vectors = allVectors(circuit).slice(0, 128);
    const detects = (vector: string, fault: string) =>
      design.respond(vector, fault) !== design.respond(vector);
    for (const engine of ["bdd", "dalg", "podem", "sat", "kbounded"] as const) {
      for (const fault of circuit.faults) {
        const { cubes } = await library.search(circuit, fault, { engine });
        const isTestable = vectors.some((vector) => detects(vector, fault));
        expect(
          cubes.map((cube) => detects(cube.replaceAll("-", "0"), fault)),
          `${engine} ${fault}`,
        ).toEqual(isTestable ? [true] : []);
      }
    }
    const pair = read(text("async-reset.v"));
    const { patterns } = await library.multiple(pair, ["01000"], { ...job, complete: true, maxFaults: 2 });
    for (const first of pair.faults.keys()) {
      for (let second = (first | 1) + 1; second < pair.faults.length; second++) {
        const exposing = exposingVectors(pair, [first, second]);
        expect(patterns.some((pattern) => exposing.includes(pattern))).toBe(exposing.length > 0);
      }
    }
  });

  test("keeps its function in every format, and is not drawn twice", () => {
    const bench =
      "INPUT(d)\nINPUT(s)\nINPUT(r)\nOUTPUT(q)\nq = DFFSC(d, s, r)\nj = JKFF(d, q, s, q)\nOUTPUT(j)";
    const table = (circuit: library.Circuit) => allVectors(circuit).map((vector) => respond(circuit, vector));
    expect(respond(read(bench), "00110").slice(0, 2)).toBe("00");
    for (const circuit of [read(bench), read(new ResetDesign(3).verilog("liberty"))]) {
      for (const format of ["bench", "blif", "verilog", "aag"] as const) {
        for (const cut of [false, true]) {
          const copy = parseCircuit(writeCircuit(circuit, { format, cut }));
          // Verilog adds the clock that .bench lacks, as the first input.
          expect(table(copy).slice(0, 2 ** circuit.inputs.length), format).toEqual(table(circuit));
        }
      }
    }
    expect(read(writeCircuit(read(bench))).lines).toEqual(read(bench).lines);
    expect(writeCircuit(read(text("async-reset.v")), { format: "verilog" })).not.toContain("_state");
  });

  test("on one net with the data keeps the names of its lines", () => {
    const { lines } = read("INPUT(a)\nINPUT(b)\nOUTPUT(q)\nq = DFFSC(a, b, a)");
    expect(lines).toEqual(["a", "a->q", "a->q#2", "b", "q"]);
  });

  test("that depends on its own Q is named in a warning, and the others still reach Q", () => {
    const source = `INPUT(d)\nINPUT(s)\nOUTPUT(p)\nOUTPUT(r)
      p = DFFSC(d, s, both)\nq = DFFSC(d, s, both)\nboth = AND(p, q)\nr = DFFSC(d, s, both)`;
    const circuit = read(source);
    expect(circuit.warnings.join()).toMatch(/depends on its own flip-flop at nets "[pq]", "[pq]", so/);
    expect(respond(circuit, "00111").slice(0, 2)).toBe("10");
    expect(parseCircuit(source, { cutsLoops: true }).warnings).toEqual([]);
  });

  test("is a gate on the paths through it, which keep the user's names", async () => {
    const circuit = read(text("async-reset.v"));
    const { paths } = await library.activatePaths(circuit, job);
    expect(paths.map(({ lines }) => lines.join(" "))).toContain("rst_n rst_n->q1 q1 y1");
    for (const { nets, activating } of paths)
      expect(library.pathFunction(circuit, nets).count(), nets.join(" ")).toBe(activating);
    expect([...library.pathFunction(circuit, ["q1", "y1"]).cubes()]).toEqual(["-1---"]);
  });

  test("leaves sequence its own rules", async () => {
    const { faults } = await library.sequence(read(text("async-state.v")), job);
    expect(faults.filter(({ status }) => status === "untestable")).toHaveLength(10);
  });
});

describe("a supply", () => {
  const cells = text("supply-pins.lib");
  const circuit = read(text("supply-pins.v"), cells);
  const stringsIn = (value: unknown): string[] =>
    typeof value === "string" ? value.split(" ") : Object.values(Object(value)).flatMap(stringsIn);
  const faulty = allVectors(circuit).map((vector) => respond(circuit, vector, circuit.findFault("y/0")));

  test.each(
    Object.entries({
      atpg: () => atpg(circuit, job),
      "atpg cubes": () => atpg(circuit, { ...job, fill: "none" }),
      "atpg zeros": () => atpg(circuit, { ...job, fill: "0" }),
      "atpg pairs": () => atpg(circuit, { ...job, model: "transition" }),
      minimum: () => library.minimum(circuit, job),
      minimumMultiple: () => library.minimumMultiple(circuit, job),
      multiple: () => library.multiple(circuit, ["00000"], { ...job, complete: true }),
      kboundedTest: () => library.kboundedTest(circuit, ["a/0"], job),
      sequence: () => library.sequence(circuit, job),
      search: () => library.search(circuit, "a/0"),
      faultClasses: () => library.faultClasses(circuit, job),
      signatures: async () => (await library.signatures(circuit, job)).patterns,
      diagnose: () => library.diagnose(circuit, ["01001", "01000"], [faulty[1], faulty[0]], job),
      paths: () => library.activatePaths(circuit, { ...job, delay: true }),
    }),
  )("has its value in every pattern of %s", async (_, run) => {
    const vectors = stringsIn(await run()).filter((word) => /^[01-]{5}$/.test(word));
    expect(new Set(vectors.map((vector) => vector.slice(0, 2)))).toEqual(new Set(["01"]));
  });

  test("has its value in what is written and listed, whatever was given", () => {
    expect(library.writePatterns(circuit, ["10000 --111"])).toBe("01000 01111\n");
    const command = `tests ${CASES}/supply-pins.v --library ${CASES}/supply-pins.lib --fault a/0 --vectors --as list`;
    expect(symatpg(command).stdout).toBe("01110\n01111\n");
  });

  test("is found by its pin's type, behind a second name or a buffer, and is a constant to the logic", async () => {
    const tied = read(
      `module m (input hi, lo, vss, a, output y); wire p, n; assign p = hi; not (n, lo);
        nand2 g (.A(a), .B(hi), .Y(y), .VPWR(p), .VGND(lo)); nand2 h (.VPWR(n)); endmodule`.replace(
        /V(PWR|GND)/g,
        (pin) => pin.slice(1, 2),
      ),
      cells.replaceAll("VPWR", "P").replaceAll("VGND", "G"),
    );
    expect(tied.lines).toEqual(["a", "y"]);
    expect((await atpg(tied, job)).patterns.sort()).toEqual(["1000", "1001"]);
    expect((await simulate(tied, ["0001"])).responses).toEqual(["0"]);
  });

  test("that is both power and ground gets a warning", () => {
    const { warnings } = read(text("supply-pins.v").replace(".VGND(VGND)", ".VGND(VPWR)"), cells);
    expect(warnings.join()).toContain('both power and ground pins depend on net "VPWR"');
  });
});

describe("a .v or .stil name", () => {
  const design = `${CASES}/own-bench.v`;

  test("gets a test bench or STIL from simulate", () => {
    const [bench, stil] = ["tb.v", "tb.stil"].map((name) => join(scratchDirectory(), name));
    for (const [out, responses] of [
      [bench, stil],
      [stil, bench],
    ]) {
      for (const path of [bench, stil]) writeFileSync(path, "");
      printed(`simulate ${design} --patterns ${CASES}/own-bench.txt -o ${out} --save-responses ${responses}`);
      expect(readFileSync(bench, "utf8").match(/(?<=check\(1'b)./g)).toEqual(["1", "1", "0"]);
      expect(readFileSync(stil, "utf8").match(/(?<="_po" = )[LH]/g)).toEqual(["H", "H", "L"]);
    }
  });

  test.each([
    [`analyze ${design} -o`, "x.v"],
    [`atpg ${design} --undetected`, "x.STIL"],
    [`tests ${design} --fault y/0 -o`, "x.sv"],
    [`diagnose ${design} --dictionary`, "x.v"],
    [`convert ${design} -o`, "x.stil"],
    ["generate alu -o", "x.v"],
  ])("is refused by %s %s", (command, name) => {
    const path = join(scratchDirectory(), name);
    const { status, stderr } = symatpg(`${command} ${path}`);
    expect({ status, isWritten: existsSync(path) }).toEqual({ status: 2, isWritten: false });
    expect(stderr).toMatch(/does not write (Verilog|STIL)/);
  });
});

describe("every line has a name of its own", () => {
  test("where a net is named like a branch", async () => {
    const { faults } = await atpg(read(text("arrow-name.bench")), job);
    const atZero = faults.filter(({ fault }) => /^a->y.*0$/.test(fault));
    expect(atZero.map(({ fault, status }) => `${fault} ${status}`)).toEqual([
      "a->y#2/0 detected",
      "a->y/0 redundant",
    ]);
  });

  test("for seeded names made of the marks of branches", () => {
    const names = ["a", "b", "a->b", "b->a", "a->b->a", "a->b#2", "b#2", "a->b#3", "(out)", "a->(out)"];
    for (let seed = 1; seed <= 200; seed++) {
      const random = new Random(seed);
      const nets = random.shuffled(names);
      const builder = new CircuitBuilder("names");
      builder.input(nets[0]);
      nets.forEach((net, k) => {
        if (k > 0)
          builder.gate(
            net,
            Gate.And,
            [0, 1, 2].map(() => nets[random.below(k)]),
          );
        builder.output(net);
      });
      const circuit = builder.build();
      expect(circuit.lines.map((name) => circuit.findLine(name))).toEqual([...circuit.lines.keys()]);
      expect(nets.map((name) => circuit.findLine(name))).toEqual([...circuit.lineTable.ofNet]);
    }
  });
});
