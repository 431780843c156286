// The command on machines that are not like ours.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { cli, printed, root, scratchDirectory } from "./command-line.ts";

const ALU = "circuits/sn54181.bench";
const options = { cwd: root, encoding: "utf8" } as const;

test.each([
  ["18.20.4", 2],
  ["20.18.3", 2],
  ["21.7.3", 2],
  ["22.2.0", 2],
  ["20.19.0", 0],
  ["22.12.0", 0],
  ["23.0.0", 0],
])("on Node %s the status is %i", (version, status) => {
  const pretend = `Object.defineProperty(process.versions, "node", { value: "${version}" });
    if (${status}) delete process.getBuiltinModule;`;
  const words = ["--import", `data:text/javascript,${pretend}`, cli, "--version"];
  const stderr = status === 0 ? "" : expect.stringContaining(`this is Node ${version}. Use 20.19`);
  expect(spawnSync(process.execPath, words, options)).toMatchObject({ status, stderr });
});

describe.runIf(process.platform === "linux")("under ulimit -v", () => {
  const limited = (kilobytes: number, words: string) => [
    ...["-c", `ulimit -v ${kilobytes}; exec "$@"`, "bash"],
    ...[process.execPath, cli, ...words.split(" ")],
  ];

  test.each([4_000_000, 16_000_000])("%i, the results and the statuses are the same", (kilobytes) => {
    const words = "analyze - --csv --threads 2";
    const input = readFileSync(join(root, ALU), "utf8");
    const run = spawnSync("bash", limited(kilobytes, words), { ...options, input });
    expect(run).toMatchObject({ status: 0, stderr: "", stdout: printed(words, input) });
    expect(spawnSync("bash", limited(kilobytes, "info no-such.bench"), options).status).toBe(2);
  });

  test("a limit that is too low is named, with its remedy", () => {
    const words = `compare ${ALU} --engine bdd,sat,podem,dalg --threads 4`;
    const { status, stderr } = spawnSync("bash", limited(1_200_000, words), options);
    expect(stderr).toContain("(ulimit -v 1200000) is too low for this job. Raise it");
    expect(stderr).not.toContain("bug");
    expect(status).toBe(2);
  });

  test("SIGTERM still keeps finished work", async () => {
    const folder = scratchDirectory();
    const [netlist, checkpoint, out] = ["m.bench", "m.checkpoint", "m.json"].map((name) =>
      join(folder, name),
    );
    writeFileSync(netlist, printed("generate multiplier --bits 12"));
    const words = `analyze ${netlist} --threads 1 --timeout 60 --checkpoint ${checkpoint} -o ${out}`;
    const child = spawn("bash", limited(8_000_000, words), { stdio: "ignore" });
    const closed = once(child, "close");
    await vi.waitFor(() => expect(readFileSync(checkpoint, "utf8")).toContain("counted"), 60_000);
    child.kill("SIGTERM");
    expect(await closed).toEqual([3, null]);
    expect(JSON.parse(readFileSync(out, "utf8")).stopped).toBe("interrupt");
  });
});
