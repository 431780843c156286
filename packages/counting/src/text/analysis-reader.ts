import { checkOptions, Is } from "@symatpg/jobs";
import { parseDocument } from "@symatpg/report";
import type { Analysis } from "../job/analysis.ts";
import { checkedAnalysis } from "../job/analysis-check.ts";
import type { AnalysisRecord } from "./released.ts";

/** Reads what `analyze --json` or `merge --json` wrote. `file` names it in errors. */
export function parseAnalysis(text: string, { file }?: { readonly file?: string }): AnalysisRecord;
export function parseAnalysis(text: string, options: { readonly file?: string } = {}): Analysis {
  checkOptions(options, { file: Is.text });
  const origin = { command: "analyze", file: options.file, text };
  return checkedAnalysis(parseDocument(origin), origin);
}
