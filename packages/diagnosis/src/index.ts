export { type FaultClass, type FaultClasses, faultClasses } from "./classes.ts";
export { type DiagnoseOptions, type Diagnosis, diagnose, type NearFaults } from "./diagnose.ts";
export { type DictionaryEntry, faultDictionary } from "./dictionary.ts";
export type { DiagnosisJobOptions, NextVector } from "./records.ts";
export { type SignatureOptions, type Signatures, signatures } from "./signatures.ts";
export { summarizeClasses, summarizeDiagnosis, summarizeSignatures } from "./text/diagnosis-summary.ts";
export { dictionaryAsCsv, dictionaryAsJson } from "./text/dictionary-files.ts";
