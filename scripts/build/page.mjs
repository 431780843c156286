// The files of dist/ that only a report loads.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { noticesOf } from "./licences.mjs";

const SOURCES = "packages/page/src";
const LAYOUT = "node_modules/elkjs/lib/elk-worker.min.js";

/** Bundles, and returns the text with the paths of the sources that went in. */
async function bundle(entry, options) {
  const { metafile, outputFiles } = await build({
    entryPoints: [`${SOURCES}/${entry}`],
    absWorkingDir: process.cwd(),
    bundle: true,
    minify: true,
    // The packages that the page draws on also hold jobs. No job is used, so these imports fall away with them.
    external: ["node:*", "cadical-wasm", "canvas"],
    logOverride: { "empty-import-meta": "silent" },
    write: false,
    legalComments: "none",
    metafile: true,
    logLevel: "warning",
    ...options,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return { text: outputFiles[0].text, sources: Object.keys(inputs) };
}

/** Writes report.cjs, layout.cjs and page.json, and returns the paths of their sources. */
export async function bundlePage() {
  const inBrowser = { format: "iife", target: "es2023", inject: [`${SOURCES}/browser/buffer.ts`] };
  const [renderer, script, examiner, style] = await Promise.all([
    // linkedom takes a native canvas if there is one, and no plot needs it.
    bundle("pages/render.ts", { platform: "node", target: "node20.19", format: "cjs" }),
    bundle("browser/main.ts", inBrowser),
    bundle("browser/examiner.ts", inBrowser),
    bundle("browser/page.css", {}),
  ]);
  if (/<!--|<\/script/i.test(script.text)) throw new Error("The page's script cannot stand inside HTML.");
  const inPage = [...script.sources, ...examiner.sources];
  const assets = {
    style: style.text,
    script: script.text,
    digest: createHash("sha256").update(script.text).digest("base64"),
    examiner: examiner.text,
    licences: `symatpg\n\n${readFileSync("LICENSE", "utf8")}\n${noticesOf(inPage)}`,
  };
  mkdirSync("dist", { recursive: true });
  writeFileSync("dist/report.cjs", renderer.text);
  writeFileSync("dist/page.json", JSON.stringify(assets));
  copyFileSync(LAYOUT, "dist/layout.cjs");
  return [...renderer.sources, ...inPage];
}
