export * from "./comparison-reader.ts";
export * from "./comparison-tables.ts";
export * from "./json-rows.ts";
export * from "./redundancy-summary.ts";
export * from "./search-summary.ts";
