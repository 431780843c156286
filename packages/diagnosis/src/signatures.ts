// Han and Park, "A Study on the Fault Detection Using Output Sequence in Combinational Logic Networks".

import {
  type Circuit,
  type Fault,
  faninsOf,
  faultOn,
  InputError,
  inversionOf,
  type Net,
  NONE,
} from "@symatpg/circuit";
import type { Ending } from "@symatpg/jobs";
import { checkOption, Is } from "@symatpg/jobs";
import { hasBit } from "@symatpg/simulation";
import { findToggle, type Toggle } from "./basic-vectors.ts";
import type { DiagnosisJobOptions } from "./records.ts";
import { refineAll } from "./refinement.ts";
import { addTo, BLOCK, GOOD, groupBy, Workbench } from "./workbench.ts";

export interface SignatureOptions extends DiagnosisJobOptions {
  /** A signature seen on a part, to be located. */
  readonly observed?: string | undefined;
}

export interface Signatures extends Ending {
  readonly circuit: string;
  /** For each input, its vector with `x` in its place, and the output to watch. Null if none was found to follow it. */
  readonly basic: {
    readonly input: string;
    readonly vector: string | null;
    readonly output: string | null;
  }[];
  /** The basic vectors in order: each input at 0, then at 1. */
  readonly patterns: string[];
  /** A letter an input: `N` if the output follows, `0` or `1` if it stays, `I` if it is inverted, `-` without a vector. */
  readonly signatures: { readonly signature: string; readonly faults: string[] }[];
  /** The faults that have the good circuit's signature, and are not proved redundant. */
  readonly undetected: string[];
  /** The signatures that several functional classes share. */
  readonly unseparated: { readonly signature: string; readonly classes: string[][] }[];
  /** With `observed`: the single faults that have it, and in a tree the multiple fault that feeding it back finds. */
  readonly located?: { readonly candidates: string[]; readonly together: string[] | null };
}

/** The output-sequence method: the basic vectors, each fault's signature, and what the signatures miss. */
export async function signatures(circuit: Circuit, options: SignatureOptions = {}): Promise<Signatures> {
  checkOption("observed", options.observed, Is.text);
  const observed = options.observed?.toUpperCase();
  if (observed !== undefined && (observed.length !== circuit.inputs.length || /[^NI01-]/.test(observed))) {
    throw new InputError(
      `a signature has one of N, 0, 1, I or - for each of the ${circuit.inputs.length} inputs.`,
    );
  }
  return Workbench.run(circuit, options, { observed: Is.text }, async (bench) => {
    const toggles: Toggle[] = [];
    for (let input = 0; input < circuit.inputs.length && (await bench.job.mayGoOn()); input++) {
      const toggle = await findToggle(bench, input);
      if (toggle !== undefined) toggles.push(toggle);
    }
    const faults = [GOOD, ...bench.members.keys()];
    const found = await signaturesOf(
      bench,
      toggles,
      faults.map((fault) => (fault === GOOD ? [] : [fault])),
    );
    const bySignature = new Map<string, Fault[]>();
    for (const [k, signature] of found.entries()) addTo(bySignature, signature, faults[k]);
    const table = Array.from(bySignature, ([signature, sharing]) => ({
      signature,
      faults: bench.namesOf(sharing),
    }));
    return {
      basic: circuit.inputs.map((_, input) => describe(circuit, toggles, input)),
      patterns: toggles.flatMap(({ vectors }) => vectors),
      signatures: table.filter((row) => row.faults.length > 0),
      ...(await blindSpots(bench, bySignature)),
      ...(observed !== undefined && {
        located: {
          candidates: table
            .filter(({ signature }) => matches(signature, observed))
            .flatMap((row) => row.faults),
          together: await locateInTree(bench, toggles, observed),
        },
      }),
    };
  });
}

function describe({ inputs, outputs }: Circuit, toggles: readonly Toggle[], input: Net) {
  const toggle = toggles.find((candidate) => candidate.input === input);
  if (toggle === undefined) return { input: inputs[input], vector: null, output: null };
  const vector = [...toggle.vectors[0]].with(input, "x").join("");
  return { input: inputs[input], vector, output: outputs[toggle.column] };
}

function matches(signature: string, observed: string): boolean {
  return [...observed].every(
    (letter, k) => letter === "-" || signature[k] === "-" || letter === signature[k],
  );
}

/** The signature of each multiple fault, or none at all if the job is stopped. */
async function signaturesOf(
  bench: Workbench,
  toggles: readonly Toggle[],
  faults: readonly Fault[][],
): Promise<string[]> {
  const { simulator, circuit, job } = bench;
  const letters = faults.map(() => Buffer.alloc(circuit.inputs.length, "-"));
  for (let first = 0; first < toggles.length; first += BLOCK / 2) {
    const block = toggles.slice(first, first + BLOCK / 2);
    simulator.apply(block.flatMap(({ vectors }) => vectors));
    for (const [which, fault] of faults.entries()) {
      if (!(await job.mayGoOn())) return [];
      const wrong = simulator.differences(fault);
      block.forEach(({ input, column, atZero }, k) => {
        const [low, high] = [
          hasBit(wrong, column * BLOCK + 2 * k),
          hasBit(wrong, column * BLOCK + 2 * k + 1),
        ];
        letters[which][input] = (low === high ? "NI"[low] : "01"[atZero ^ low]).charCodeAt(0);
      });
    }
  }
  return letters.map((signature) => signature.toString("latin1"));
}

async function blindSpots(bench: Workbench, bySignature: ReadonlyMap<string, Fault[]>) {
  const leaderOf = new Map<Fault, Fault>();
  for (const [leader, faults] of (await refineAll(bench)).classes) {
    for (const fault of faults) leaderOf.set(fault, leader);
  }
  const silent = [...bySignature.values()].find((faults) => faults.includes(GOOD)) ?? [];
  const unseparated = [...bySignature]
    .filter(([, faults]) => faults !== silent)
    .map(([signature, faults]) => ({
      signature,
      classes: groupBy(faults, (fault) => leaderOf.get(fault)).map((group) => bench.namesOf(group)),
    }));
  return {
    undetected: bench.namesOf(silent.filter((fault) => leaderOf.get(fault) !== GOOD)),
    unseparated: unseparated.filter(({ classes }) => classes.length > 1),
  };
}

/**
 * The paper's location. Each input takes its letter, and a gate whose inputs agree takes theirs. The last lines with
 * a 0 or a 1 are stuck. The answer is given only if simulation confirms it.
 */
async function locateInTree(
  bench: Workbench,
  toggles: readonly Toggle[],
  observed: string,
): Promise<string[] | null> {
  const { circuit } = bench;
  const { netlist, lineTable } = circuit;
  if (lineTable.count !== netlist.netCount || lineTable.ofNet.includes(NONE)) return null;
  const stuckAt = new Int8Array(netlist.netCount).fill(NONE);
  for (const { input, atZero } of toggles) {
    if ("01".includes(observed[input])) stuckAt[input] = Number(observed[input]) ^ atZero;
  }
  for (let gate = netlist.inputCount; gate < netlist.netCount; gate++) {
    const fanins = faninsOf(netlist, gate);
    const value = stuckAt[fanins[0]] ?? NONE;
    if (value === NONE || fanins.some((net) => stuckAt[net] !== value)) continue;
    stuckAt[gate] = value ^ inversionOf(netlist.gates[gate]);
    for (const net of fanins) stuckAt[net] = NONE;
  }
  const faults = [...stuckAt].flatMap((value, net) =>
    value === NONE ? [] : faultOn(lineTable.ofNet[net], value),
  );
  const [signature] = await signaturesOf(bench, toggles, [faults]);
  return signature !== undefined && matches(signature, observed)
    ? faults.map((fault) => circuit.faultName(fault))
    : null;
}
