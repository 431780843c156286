// `paths --count` beside a plain depth-first walk on BuDDy, whole process. It needs a C++ compiler and libbdd-dev.
// Usage: npm run bench -- paths/speed DIRECTORY [CIRCUIT...]
import { chooseCircuits } from "../harness/circuits.ts";
import { compile, measure, measureSteadily, symatpg } from "../harness/commands.ts";
import { grouped, printHeader, printRow } from "../harness/tables.ts";

const [directory, ...chosen] = process.argv.slice(2);
const baseline = compile("paths/walk_buddy.cpp", ["bdd"]);

printHeader("Circuit | Paths | BuDDy, s | All cores, s | Ratio | One thread, s | Ratio");
for (const { name, file } of chooseCircuits("c432 c880 c1908", directory, chosen)) {
  const theirs = measure([baseline, file]);
  const command = symatpg("paths", file, "--count", "--json");
  const ours = [command, [...command, "--threads", "1"]].map(measureSteadily);
  for (const { output } of ours) {
    const { sensitizable, critical, nonCritical } = JSON.parse(output);
    if (`${sensitizable} ${critical} ${nonCritical}` !== theirs.output.trim())
      throw new Error(`${name} disagrees.`);
  }
  const times = ours.flatMap(({ seconds }) => [seconds.toFixed(2), (theirs.seconds / seconds).toFixed(1)]);
  printRow([name, grouped(JSON.parse(ours[0].output).total), theirs.seconds.toFixed(2), ...times]);
}
