import { SwitchAnalysis, type SwitchQuestion } from "../switch/analysis.ts";
import type { SwitchFindings } from "../switch/records.ts";
import { type CmosQuestion, startCmos } from "./cmos-job.ts";
import type { CmosFindings } from "./cmos-records.ts";
import { type Setup, type Slicer, sliced } from "./slices.ts";

export const TRANSISTOR_JOBS = {
  cmos: (setup: Setup<CmosQuestion>): Slicer<CmosFindings> => sliced(setup, startCmos),
  switches: (setup: Setup<SwitchQuestion>): Slicer<SwitchFindings> =>
    sliced(setup, (question, allowance) => new SwitchAnalysis(question, allowance).run()),
};
