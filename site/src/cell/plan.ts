/** A plan of measures: phases in order, none overlapping. */

export type Phase = [first: number, last: number, factor: number];

export const MOST_PHASES = 12;

export const isPlan = (value: unknown): value is Phase[] =>
  Array.isArray(value) &&
  value.every((phase) => Array.isArray(phase) && phase.length === 3 && phase.every(Number.isFinite));

/** A Python list of plain triples, or undefined for anything else. */
export function readPlan(python: string): Phase[] | undefined {
  try {
    const json = python.replaceAll("(", "[").replaceAll(")", "]").replace(/,\s*]/g, "]");
    const plan: unknown = JSON.parse(json);
    return isPlan(plan) ? plan : undefined;
  } catch {
    return undefined;
  }
}

export const writePlan = (plan: Phase[]): string => `[${plan.map((phase) => `(${phase.join(", ")})`).join(", ")}]`;

const within = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

/** Moves one end of a phase to `day`. Whatever is in the way gives ground, down to one day a phase. */
export function moveEdge(plan: Phase[], at: number, edge: 0 | 1, day: number, [min, max]: [number, number]): Phase[] {
  const days = plan.flatMap((phase) => phase.slice(0, 2));
  const moved = 2 * at + edge;
  days[moved] = within(Math.round(day), min + at, max - (plan.length - 1 - at));
  // A phase may start and end on the same day, but the next starts a day later.
  for (let i = moved + 1; i < days.length; i++) days[i] = Math.max(days[i] ?? 0, (days[i - 1] ?? 0) + 1 - (i % 2));
  for (let i = moved - 1; i >= 0; i--) days[i] = Math.min(days[i] ?? 0, (days[i + 1] ?? 0) - (i % 2));
  return plan.map(([, , factor], i) => [days[2 * i] ?? 0, days[2 * i + 1] ?? 0, factor]);
}

export const withPercent = (plan: Phase[], at: number, percent: number): Phase[] =>
  plan.map(([first, last, factor], i) => [
    first,
    last,
    i === at ? Number((within(percent, 0, 100) / 100).toPrecision(6)) : factor,
  ]);

/** One more phase, for the month after the last. */
export function extended(plan: Phase[], range: [number, number]): Phase[] {
  const start = (plan.at(-1)?.[1] ?? 49) + 1;
  const longer = moveEdge([...plan, [start, start, 0.5]], plan.length, 0, start, range);
  return moveEdge(longer, plan.length, 1, start + 29, range);
}
