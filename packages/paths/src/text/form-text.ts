import { page, table } from "@symatpg/report";
import type { FanoutFreeForm, FormPath, Label } from "../methods/fanout-free-form.ts";

/** The equivalent fan-out-free form, Clegg's SPOOF, and Armstrong's equivalent normal form. */
export const PATH_FORMS = ["eff", "spoof", "enf"] as const;

export type PathForm = (typeof PATH_FORMS)[number];

/** An output's form for a person. A prime marks a negative label. */
export function describeForm(record: FanoutFreeForm, form: PathForm): string {
  return form === "eff" ? describeTree(record) : describeSum(record, form);
}

function describeTree({ output, formula, paths, relations }: FanoutFreeForm): string {
  const rows = paths.map((path, place) => [
    `P${path.index}`,
    place < relations.length ? String(relations[place]) : "",
    path.labels.map(labelText).join(" "),
  ]);
  return page([`${output} = ${formula}`], table("lrl", [["path", "R(P, next)", "labels"], ...rows]));
}

/** A SPOOF's literal carries the signed lines of its path, and an ENF's the gates. */
function describeSum({ output, paths, products = [] }: FanoutFreeForm, form: PathForm): string {
  const literals = paths.map(({ labels: [input, ...rest], nets }: FormPath) => {
    const route = form === "spoof" ? rest.map(labelText) : nets.slice(1);
    return `${labelText(input)}[${route.join(" ")}]`;
  });
  const terms = products.map((product) => product.map((place) => literals[place]).join(" ") || "1");
  return `${output} = ${terms.join(`\n${" ".repeat(output.length)} + `) || "0"}\n`;
}

function labelText({ line, negated }: Label): string {
  return negated ? `${line}'` : line;
}
