export { csvField } from "./csv.ts";
export { JsonRows, jsonDocument, ROW_SEPARATOR } from "./json.ts";
export { jsonRowsOf } from "./json-rows.ts";
export { firstOf, page, patternLines, table, wrap } from "./layout.ts";
export { counted, formatCount, formatProbability } from "./numbers.ts";
export type { AnalysisRecord, FaultRecord, Stop } from "./records.ts";
export { headSet, type SetWording, tabulateCubes } from "./set-summary.ts";
export { STOP_MESSAGES } from "./stops.ts";
export { amount, checked, type Origin, parseDocument, refusal, stopped, whole } from "./stored.ts";
