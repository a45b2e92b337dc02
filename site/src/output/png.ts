/** The quick chart as an image to download: the same layout, on white. */
import type { ChartBlock } from "./blocks";
import { type Layout, lookOf, type Shape, SIDE } from "./layout";

const [WIDTH, PLOT_HEIGHT, LEFT, RIGHT, SCALE] = [800, 380, 80, 30, 2];
const INK = "#1b2430";

function paint(pen: CanvasRenderingContext2D, path: Path2D, look: Omit<Shape, "path">): void {
  pen.save();
  pen.globalAlpha = look.opacity;
  pen.strokeStyle = pen.fillStyle = look.color;
  pen.lineWidth = look.width;
  pen.lineCap = pen.lineJoin = "round";
  pen.setLineDash(look.dash);
  if (look.width) pen.stroke(path);
  else pen.fill(path);
  pen.restore();
}

export function chartPng(chart: ChartBlock, { x, y, shapes }: Layout): Promise<Blob> {
  const top = 60 + 22 * Math.ceil(chart.series.length / 3) + (chart.title ? 26 : 0);
  const canvas = Object.assign(document.createElement("canvas"), {
    width: WIDTH * SCALE,
    height: (top + PLOT_HEIGHT + 56) * SCALE,
  });
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  const across = (share: number): number => LEFT + share * (WIDTH - LEFT - RIGHT);
  const down = (share: number): number => top + (1 - share) * PLOT_HEIGHT;
  const write = (text: string, left: number, height: number, align: CanvasTextAlign = "left", room = WIDTH): void => {
    pen.textAlign = align;
    pen.fillText(text, left, height, room);
  };
  const rule = (path: string, opacity: number, dash: number[] = []): void =>
    paint(pen, new Path2D(path), { color: INK, width: 1, dash, opacity });

  pen.scale(SCALE, SCALE);
  pen.fillStyle = "white";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.fillStyle = INK;
  pen.textBaseline = "middle";
  pen.font = "bold 18px sans-serif";
  write(chart.title, 20, 24);
  pen.font = "14px sans-serif";
  write(chart.ylabel, 20, top - 22);
  write(chart.xlabel, across(0.5), down(0) + 40, "center");
  for (const [i, series] of chart.series.entries()) {
    const [left, height] = [20 + (i % 3) * 255, (chart.title ? 52 : 26) + 22 * Math.floor(i / 3)];
    const look = lookOf(series, chart.series);
    const sample = series.style === "bars" ? "m8 -6h12v12h-12z" : series.style === "points" ? "m14 0h.01" : "h28";
    paint(pen, new Path2D(`M${left} ${height}${sample}`), look);
    write(series.label, left + 36, height, "left", 210);
  }
  for (const tick of y.ticks) {
    rule(`M${across(0)} ${down(tick.at)}H${across(1)}`, 0.15);
    write(tick.text, LEFT - 8, down(tick.at), "right", LEFT - 12);
  }
  for (const tick of x.ticks) write(tick.text, across(tick.at), down(0) + 16, "center");

  pen.beginPath();
  pen.rect(across(0) - 4, top - 4, across(1) - LEFT + 8, PLOT_HEIGHT + 8);
  pen.clip();
  for (const band of chart.bands) {
    const [from, to] = [across(x.place(band.from)), across(x.place(band.to))];
    paint(pen, new Path2D(`M${from} ${top}H${to}V${down(0)}H${from}z`), {
      color: INK,
      width: 0,
      dash: [],
      opacity: 0.08,
    });
    write(band.label, from + 4, top + 12, "left", Math.max(to - from - 8, 1));
  }
  for (const { label, at } of chart.hlines) {
    rule(`M${across(0)} ${down(y.place(at))}H${across(1)}`, 0.8, [5, 4]);
    write(label, across(1), down(y.place(at)) + (y.place(at) > 0.9 ? 12 : -10), "right");
  }
  for (const [i, { label, at }] of chart.vlines.entries()) {
    rule(`M${across(x.place(at))} ${top}V${down(0)}`, 0.8, [5, 4]);
    write(label, across(x.place(at)) + 5, top + 12 + 18 * i);
  }
  const fit = new DOMMatrix([(across(1) - LEFT) / SIDE, 0, 0, PLOT_HEIGHT / SIDE, LEFT, top]);
  for (const shape of shapes) {
    const path = new Path2D();
    path.addPath(new Path2D(shape.path), fit);
    paint(pen, path, shape);
  }
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob as Blob)));
}
