// What `tests` and `diff` share: each asks for one set of vectors, and gives it in the same ways.

import { type Bdd, BudgetError } from "@symatpg/bdd";
import { type Circuit, InputError } from "@symatpg/circuit";
import type { Stopped } from "@symatpg/jobs";
import { counted, headSet, jsonDocument, type SetWording, tabulateCubes } from "@symatpg/report";
import { SymbolicCircuit } from "@symatpg/symbolic";
import type { InferredOptionTypes } from "yargs";
import { secondsLeft } from "./budget.ts";
import type { OptionTable } from "./command.ts";
import { Listing } from "./listing.ts";
import { jobOptions, jsonOption, outOption, parseLimit, wholeNumber, word } from "./options.ts";
import { print, reportStop, save, tell } from "./output.ts";
import { readingOptions } from "./reading-options.ts";
import { formOfFile, SET_FORM_NAMES, SET_FORMS, type SetResult } from "./set-forms.ts";
import { wasInterrupted } from "./signals.ts";
import { isOnThread, moveToThread } from "./supervisor.ts";

const LIMIT_FOR_PEOPLE = 20;
const LIMIT_FOR_PROGRAMS = 100_000;
/** Work on a BDD that takes longer than this starts again on a thread, where it can hear a signal. */
const MILLISECONDS_HERE = 150;
const FEW_INPUTS = 16;

export const vectorSetOptions = {
  vectors: {
    type: "boolean",
    describe: "List single vectors in place of disjoint cubes",
    conflicts: ["cover", "largest", "samples"],
  },
  cover: { type: "boolean", describe: "List an irredundant cover", conflicts: ["largest", "samples"] },
  largest: { type: "boolean", describe: "List one largest cube", conflicts: "samples" },
  samples: wholeNumber("samples", "List this many vectors, drawn uniformly with replacement", 1, 1_000_000),
  limit: {
    nargs: 1,
    describe: `The most cubes to list, or "all" (default: ${LIMIT_FOR_PEOPLE} in the summary, else ${LIMIT_FOR_PROGRAMS})`,
    coerce: parseLimit,
  },
  as: { ...word("Write this form in place of the summary"), choices: SET_FORM_NAMES },
  ...outOption("Write to this file, in the form that --as or its extension names"),
  ...jsonOption,
  ...jobOptions,
  ...readingOptions,
} as const satisfies OptionTable;

type Options = InferredOptionTypes<typeof vectorSetOptions>;

interface Question extends SetWording {
  /** What the JSON document says about the question. */
  readonly fields: object;
  build(model: SymbolicCircuit): Bdd;
}

/** Builds the set that `question` asks for and writes it. A budget that runs out is reported, not thrown. */
export async function showVectorSet(circuit: Circuit, options: Options, question: Question): Promise<void> {
  const { memory, json, out } = options;
  if (json && out === undefined && (options.as ?? "json") !== "json") {
    throw new InputError(`--json and --as ${options.as} both want standard output. Add --out FILE.`);
  }
  // A formula may take long, and is only made once the output has begun.
  if ((options.as ?? formOfFile(out ?? "")) === "formula" && circuit.inputs.length > FEW_INPUTS)
    moveToThread();
  const { name, inputs } = circuit;
  const fields = { circuit: name, ...question.fields };
  const mustStop = (): Stopped | null =>
    wasInterrupted() ? "interrupt" : secondsLeft(options) === 0 ? "timeout" : null;
  let endOfTry = isOnThread() ? Infinity : Date.now() + MILLISECONDS_HERE;
  let count: bigint | null = null;
  try {
    const model = new SymbolicCircuit(circuit, { memory });
    model.manager.store.kernel.limits.isOutOfTime = () => mustStop() !== null || Date.now() > endOfTry;
    const set = question.build(model);
    count = set.count();
    const listing = new Listing(withSupplies(set, circuit), options, limitOf(options), mustStop);
    endOfTry = Infinity;
    await write({ set, inputs, listing, fields }, options, headSet(question, count, inputs));
    reportStop(listing.stopped);
  } catch (error) {
    if (!(error instanceof BudgetError)) throw error;
    if (error.budget === "time" && mustStop() === null) moveToThread();
    const stopped = error.budget === "time" ? (mustStop() ?? "timeout") : "memory";
    if (json) await print(jsonDocument({ ...fields, inputs, count, cubes: [], truncated: true, stopped }));
    else if (count !== null) tell(headSet(question, count, inputs).trimEnd());
    reportStop(stopped, error.budget === "stack" ? error.message : undefined);
  }
}

/** No set depends on a supply. It is counted over all columns, and listed with each supply at its value. */
function withSupplies(set: Bdd, { supplies, inputs }: Circuit): Bdd {
  return [...supplies].reduce((part, [column, value]) => {
    const supply = set.manager.variable(inputs[column]);
    return part.and(value ? supply : supply.not());
  }, set);
}

async function write(result: SetResult, options: Options, head: string): Promise<void> {
  const { as, out, json } = options;
  if (out !== undefined) await save(out, SET_FORMS[as ?? formOfFile(out)](result));
  if (json) return print(SET_FORMS.json(result));

  if (out !== undefined) await print([head]);
  else if (as !== undefined) await print(SET_FORMS[as](result));
  else await print(summarize(result, head));
  if (result.listing.wasCapped) {
    tell(`there is more than the ${counted(limitOf(options), "row")} listed. Use --limit N or --limit all.`);
  }
}

function* summarize({ set, inputs, listing }: SetResult, head: string): Iterable<string> {
  yield head;
  if (!set.isEmpty()) yield* tabulateCubes(inputs, listing);
}

function limitOf({ limit, samples, as, out, json }: Options): number {
  return (
    limit ??
    samples ??
    (json || as !== undefined || out !== undefined ? LIMIT_FOR_PROGRAMS : LIMIT_FOR_PEOPLE)
  );
}
