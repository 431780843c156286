import { generate } from "@symatpg/generators";
import { findRegions } from "@symatpg/logic";
import { expect, test } from "vitest";
import { RegionQueue } from "../src/job/region-queue.ts";

test("when regions keep failing, each is still tried once before any is tried again", () => {
  const { netlist, lineTable, faults } = generate("multiplier", { bits: 12 });
  const regions = findRegions(netlist, lineTable, faults.keys());
  const queue = new RegionQueue(netlist, regions);
  const tried: number[] = [];
  for (let task = queue.take(0); task?.round === 0; task = queue.take(0)) {
    tried.push(task.regions[0].root);
    queue.settle(0, task.regions.slice(0, 1), 1);
  }
  const roots = regions.map(({ root }) => root);
  expect(tried).not.toEqual(roots);
  expect(tried.toSorted()).toEqual(roots.toSorted());
});
