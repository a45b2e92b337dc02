/** Places a flow diagram's boxes, arrows and labels, running across the page or down it. */
import type { DiagramBlock } from "./blocks";

type Point = [number, number];
type Anchor = "start" | "middle" | "end";

export interface Drawing {
  viewBox: [number, number, number, number];
  boxes: { centre: Point; width: number; height: number }[];
  arrows: { line: Point[]; label: Point; anchor: Anchor }[];
}

const LETTER = 7.6;
const widthOf = (text: string): number => text.length * LETTER;
const widest = (texts: string[]): number => Math.max(0, ...texts.map(widthOf));

export function placeDiagram({ boxes, arrows }: DiagramBlock, down: boolean): Drawing {
  const width = Math.max(
    56,
    widest(boxes.map(({ word }) => word)) * 0.85 + 14,
    widest(boxes.map((b) => b.name)) * 1.8 + 14,
  );
  const height = 56;
  // Everything is worked out along the row and away from it; lanes lie on one side and the outside on the other.
  const [along, away] = down ? [height / 2, width / 2] : [width / 2, height / 2];
  const at = (u: number, v: number): Point => (down ? [v, u] : [u, -v]);
  const inner = arrows.filter(({ from, to }) => from !== null && to !== null);
  const inLane = (lane: number): string[] => inner.filter((a) => a.lane === lane).map(({ label }) => label);
  const gapAfter = (box: number): number => {
    const labels = inner.filter((a) => !a.lane && Math.min(a.from ?? 0, a.to ?? 0) === box).map(({ label }) => label);
    return down ? 40 : Math.max(48, widest(labels) + 22);
  };
  const centreOf = (box: number): number => (box ? centreOf(box - 1) + 2 * along + gapAfter(box - 1) : 0);
  const laneAt = (lane: number): number =>
    !lane ? away : laneAt(lane - 1) + (!down ? 28 : lane > 1 ? widest(inLane(lane - 1)) + 18 : 22);

  const placed = arrows.map(({ from, to, lane }): Drawing["arrows"][number] => {
    if (from === null || to === null) {
      const box = from ?? to ?? 0;
      const both = arrows.filter((a) => (a.from === null && a.to === box) || (a.to === null && a.from === box));
      const side = both.length < 2 ? 0 : from === null ? -1 : 1;
      const u = centreOf(box) + side * 13;
      const line = [at(u, -away), at(u, -away - 28)];
      const anchor = down || side < 0 ? "end" : side ? "start" : "middle";
      const label = down ? at(u, -away - 33) : at(u - side * 5, -away - 41);
      return { line: from === null ? line.reverse() : line, label, anchor };
    }
    const way = Math.sign(to - from);
    const middle = (centreOf(from) + centreOf(to)) / 2;
    if (!lane) {
      const line = [at(centreOf(from) + way * along, 0), at(centreOf(to) - way * along, 0)];
      return { line, label: at(middle, down ? -10 : 14), anchor: down ? "end" : "middle" };
    }
    // Outer lanes leave nearer the box's middle, so that nested arrows do not cross.
    const inset = (way * along * 0.65) / lane;
    const [start, end, v] = [centreOf(from) + inset, centreOf(to) - inset, laneAt(lane)];
    const line = [at(start, away), at(start, v), at(end, v), at(end, away)];
    return { line, label: at(middle, v + (down ? 6 : 11)), anchor: down ? "start" : "middle" };
  });

  const frames = boxes.map((_, i) => ({ centre: at(centreOf(i), 0), width, height }));
  const corners = [
    ...frames.flatMap(({ centre }) => span(centre, width, height, "middle")),
    ...placed.flatMap(({ line, label, anchor }, i) => [
      ...line,
      ...span(label, widthOf(arrows[i]?.label ?? ""), 18, anchor),
    ]),
  ];
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  const [left, top] = [Math.min(...xs) - 4, Math.min(...ys) - 4];
  return { viewBox: [left, top, Math.max(...xs) + 4 - left, Math.max(...ys) + 4 - top], boxes: frames, arrows: placed };
}

function span([x, y]: Point, width: number, height: number, anchor: Anchor): Point[] {
  const left = x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
  return [
    [left, y - height / 2],
    [left + width, y + height / 2],
  ];
}

/** The two strokes of an arrowhead at the end of `line`, as a path. */
export function arrowhead(line: Point[]): string {
  const [[x0, y0], [x, y]] = line.slice(-2) as [Point, Point];
  const [dx, dy] = [Math.sign(x - x0), Math.sign(y - y0)];
  return `M${x - 10 * dx - 5 * dy} ${y - 10 * dy - 5 * dx}L${x - 2 * dx} ${y - 2 * dy}L${x - 10 * dx + 5 * dy} ${y - 10 * dy + 5 * dx}`;
}
