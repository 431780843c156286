import { readFileSync } from "node:fs";
import { Random, type SwitchNetwork } from "@symatpg/circuit";
import { parseSwitches } from "@symatpg/formats";

export function exampleText(file: string): string {
  return readFileSync(new URL(`../../circuits/${file}`, import.meta.url), "utf8");
}

export function caseNetwork(file: string): SwitchNetwork {
  return parseSwitches(readFileSync(new URL(`../cases/claims/${file}`, import.meta.url)), { file });
}

export function exampleNetwork(file: string, top?: string): SwitchNetwork {
  return parseSwitches(exampleText(file), { file, top });
}

/** Stages of switches between terminals, with bridges, shared and negated variables, and dead ends. */
export function contactNetwork(seed: number): SwitchNetwork {
  const random = new Random(seed);
  const signals = [..."abcde"].slice(0, 2 + random.below(4));
  const lines = [`inputs ${signals.join(" ")}`];
  for (let stage = random.below(3); stage >= 0; stage--) {
    const nodeCount = 2 + random.below(4);
    const node = (k = random.below(nodeCount)) => `${stage}_${k}`;
    const control = () => `${random.pick(["", "", "!"])}${random.pick(signals)}`;
    lines.push(`${control()}<${node(0)},${node()}> ${control()}<${node()},${node(1)}>`);
    for (let more = random.below(7); more > 0; more--) lines.push(`${control()}<${node()},${node()}>`);
    lines.push(
      `F${stage} = terminals ${node(0)} ${node(1)}`,
      ...(random.below(2) ? [`N${stage} = !F${stage}`] : []),
    );
    signals.push(lines[lines.length - 1].split(" ")[0]);
  }
  return parseSwitches(lines.join("\n"), { format: "sw" });
}

/** Stages of CMOS gates, loaded gates and tangles of pass transistors, which may float and fight. */
export function transistorNetwork(seed: number): SwitchNetwork {
  const random = new Random(seed);
  const inputs = [..."abc"].slice(0, 2 + random.below(2));
  const signals = [...inputs];
  const lines = [`inputs ${inputs.join(" ")}`, "supply vdd", "ground gnd"];
  for (let stage = random.below(3); stage >= 0; stage--) {
    const [y, z, m] = ["y", "z", "m"].map((name) => name + stage);
    const [p, q, r] = [0, 1, 2].map(() => random.pick(signals));
    const tangle = (end: string) =>
      `${random.pick(["", "!"])}${random.pick(signals)}<${end},${random.pick([y, z, m, "vdd", "gnd", random.pick(inputs)])}>`;
    const kinds = [
      `!${p}<vdd,${y}> !${q}<vdd,${y}> ${p}<${y},${m}> ${q}<${m},gnd>`,
      `!${p}<vdd,${m}> !${q}<${m},${y}> ${r}<${y},${z}> ${p}<${z},gnd>`,
      `!${p}<vdd,${z}> ${p}<${z},gnd> ${q}<${z},${y}> !${q}<${random.pick(inputs)},${y}>`,
      `pullup ${y}\n${p}<${y},${m}> ${q}<${m},gnd> ${tangle(m)}`,
      `!${p}<vdd,${y}> ${q}<${z},gnd> ${[y, y, z, m].map(tangle).join(" ")}`,
    ];
    const kind = random.below(kinds.length);
    const made = kind % 2 === 0 && kind > 0 && random.below(2) ? [y, z] : [y];
    lines.push(
      kinds[kind],
      ...made.flatMap((node) => (stage === 0 || random.below(4) === 0 ? `outputs ${node}` : [])),
    );
    signals.push(...made, y);
  }
  return parseSwitches(lines.join("\n"), { format: "sw" });
}

/** Stages of transistors and loads that are placed at random, so that charges are shared and currents come late. */
export function tangledNetwork(seed: number): SwitchNetwork {
  const random = new Random(seed);
  const inputs = [..."abc"].slice(0, 2 + random.below(2));
  const signals = [...inputs];
  const lines = [`inputs ${inputs.join(" ")}`, "supply vdd", "ground gnd"];
  for (let stage = 1 + random.below(2); stage >= 0; stage--) {
    const nodes = ["y", "z", "m"].slice(0, 1 + random.below(3)).map((name) => name + stage);
    const ends = [...nodes, "vdd", "gnd", "vdd", "gnd", random.pick(inputs)];
    for (const node of [...nodes, ...nodes.filter(() => random.below(3) > 0)]) {
      const other = random.pick(ends.filter((end) => end !== node));
      lines.push(`${random.pick(["", "!"])}${random.pick(signals)}<${node},${other}>`);
    }
    if (random.below(3) === 0) lines.push(`${random.pick(["pullup", "pulldown"])} ${random.pick(nodes)}`);
    const outputs = nodes.filter((_, k) => (stage === 0 && k === 0) || random.below(4) === 0);
    lines.push(...outputs.map((node) => `outputs ${node}`));
    signals.push(...nodes);
  }
  return parseSwitches(lines.join("\n"), { format: "sw" });
}

/** Transistors among three nodes, which also control them. */
export function loopedNetwork(seed: number): SwitchNetwork {
  const random = new Random(seed);
  const control = () => random.pick([..."ababpqy"]);
  const gates = [..."pqy"].map((node) => {
    const [up, down] = [0, 1].map(() => (random.below(4) === 0 ? random.pick([..."abpq"]) : undefined));
    const shared = control();
    const extra = `${random.pick(["", "!"])}${control()}<${node},${random.pick(["a", "p", "q", "vdd", "gnd"])}>`;
    return `!${shared}<${up ?? "vdd"},${node}> ${random.below(4) ? shared : control()}<${node},${down ?? "gnd"}> ${random.below(2) ? extra : ""}`;
  });
  return parseSwitches(["inputs a b\noutputs y\nsupply vdd\nground gnd", ...gates].join("\n"));
}

export function seeds(count: number): number[] {
  return Array.from({ length: count }, (_, k) => k + 1);
}
