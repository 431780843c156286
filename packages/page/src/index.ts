export type { FigureOptions, Reportable, ReportOptions } from "./records.ts";
export { reportFigures, reportPage } from "./report.ts";
export { parseResult } from "./result-reader.ts";
