import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  resolve: { alias: [{ find: /^@symatpg\/(\w+)$/, replacement: `${packages}/$1/src/index.ts` }] },
  test: {
    globalSetup: "test/support/fresh-build.ts",
    testTimeout: 120_000,
    maxWorkers: availableParallelism(),
    projects: [
      {
        extends: true,
        test: {
          name: "inside",
          include: ["packages/*/test/**/*.test.ts", "test/**/*.test.ts"],
          exclude: ["test/outside/**"],
        },
      },
      // These need the public benchmarks in ../shared, and tools from Debian.
      { extends: true, test: { name: "outside", include: ["test/outside/**/*.test.ts"] } },
    ],
  },
});
