// The entry of the threads of `analyze`, which start sooner without the other jobs' code.

import { parentPort, workerData } from "node:worker_threads";
import { countingWorker } from "@symatpg/counting";
import { serve } from "@symatpg/jobs";

serve([countingWorker], workerData, parentPort);
