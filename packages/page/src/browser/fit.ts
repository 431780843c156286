import { byId } from "./dom.ts";

/** As in page.css. */
const FRAME_HEIGHT = 640;
/** A tall drawing scrolls rather than shrink past the least. */
const SCALES = { least: 0.6, most: 1.5 };
const SCROLL_BAR = 16;

/** Scales a drawing to its frame's width, unless it is wanted at full size, and scrolls to its fault or root. */
export function fitDrawing(id: string): void {
  const frame = byId(id);
  const svg = frame.querySelector("svg");
  if (svg === null) return;
  const { width, height } = svg.viewBox.baseVal;
  const byHeight = Math.max(SCALES.least, FRAME_HEIGHT / height);
  const fitting = Math.min(SCALES.most, byHeight, (frame.offsetWidth - SCROLL_BAR) / width);
  const scale = byId(`${id}-zoom`).ariaPressed === "true" ? Math.max(1, fitting) : fitting;
  Object.assign(svg.style, {
    width: `${Math.floor(scale * width)}px`,
    height: `${Math.floor(scale * height)}px`,
  });
  const mark = frame.querySelector(".chosen, .root")?.getBoundingClientRect();
  const box = frame.getBoundingClientRect();
  if (mark) frame.scrollBy(mark.x - box.x - box.width / 2, mark.y - box.y - box.height / 2);
}
