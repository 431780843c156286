import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { type Browser as Firefox, launch } from "puppeteer-core";

const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Beside these, Puppeteer's own profile switches off updates, telemetry and the like. */
const FIREFOX_OFFLINE = {
  "app.normandy.enabled": false,
  "browser.region.update.enabled": false,
  "browser.region.network.url": "",
  "dom.push.connection.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
};

function onPath(program: string): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const path = folders.map((folder) => join(folder, program)).find(existsSync);
  if (path === undefined) throw new Error(`There is no ${program} on the PATH.`);
  return path;
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: onPath("chromium"), args: OFFLINE });
}

/** Playwright drives only its own build of Firefox, so Debian's is driven by Puppeteer. It saves files in `downloads`. */
export function launchFirefox(downloads: string): Promise<Firefox> {
  return launch({
    browser: "firefox",
    executablePath: onPath("firefox-esr"),
    timeout: 100_000,
    extraPrefsFirefox: {
      ...FIREFOX_OFFLINE,
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      "browser.download.alwaysOpenPanel": false,
    },
  });
}
