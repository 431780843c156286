// What the two kinds of page share.
import type { Stopped } from "@symatpg/jobs";
import { STOP_MESSAGES } from "@symatpg/report";
import type { Assets } from "../assets.ts";
import { Markup, markup } from "../markup.ts";

export interface Content {
  readonly title: string;
  readonly subtitle: string;
  readonly body: Markup;
}

/** The policy lets the page run its own script and its threads, and load nothing. */
export function documentOf({ title, subtitle, body }: Content, { style, script, digest }: Assets): string {
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${digest}' 'wasm-unsafe-eval'; worker-src blob:; base-uri 'none'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · symatpg</title>
<style>${new Markup(style)}</style>
</head>
<body>
<header><p class="brand">symatpg report</p><h1>${title}</h1><p>${subtitle}</p></header>
<main>
${body}
</main>
<script>${new Markup(script)}</script>
</body>
</html>
`.text;
}

export function tile(value: string, label: string, kind = ""): Markup {
  return markup`<div class="tile ${kind}"><b>${value}</b><span>${label}</span></div>`;
}

export function notice(text: string): Markup {
  return markup`<p class="notice">${text}</p>`;
}

export function stopNotice(stopped: Stopped | null): Markup | false {
  return stopped !== null && notice(`Not finished: ${STOP_MESSAGES[stopped]}`);
}

/** A card with a figure, and a button that saves it as `name`.svg. */
export function figureCard(name: string, heading: string, svg: Markup, caption?: string): Markup {
  return markup`<figure class="card" id="${name}"><div class="bar"><h2>${heading}</h2><button data-save="${name}">Save SVG</button></div>
${svg}${caption !== undefined && markup`<figcaption>${caption}</figcaption>`}</figure>\n`;
}
