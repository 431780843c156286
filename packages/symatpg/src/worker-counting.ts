// The entry of the threads of `analyze`, which start sooner without the other jobs' code.

import { workerData } from "node:worker_threads";
import { startCounting } from "@symatpg/counting";

export default startCounting(workerData.setup);
