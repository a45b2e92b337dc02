/** A task as the build hands it over. Text is HTML made from the lesson's Markdown. */
import type { CellData } from "../cell/session";

export interface Common {
  page: string;
  name: string;
  heading: string;
  ask: string;
  hints: string[];
  solution: string;
}

export interface Target {
  value: number;
  tolerance: number;
}

export interface NumberTask extends Common {
  kind: "number";
  answer: Target;
  unit: string;
  right: string;
  wrong: (Target & { say: string })[];
}

export interface ChoiceTask extends Common {
  kind: "choice" | "predict";
  options: { text: string; right: boolean; say: string }[];
}

export interface TableTask extends Common {
  kind: "table";
  columns: string[];
  rows: { label: string; answers: Target[] }[];
  right: string;
}

export interface CodeTask extends Common {
  kind: "code";
  cell: CellData;
  right: string;
}

export interface OpenTask extends Common {
  kind: "open";
}

export type TaskData = NumberTask | ChoiceTask | TableTask | CodeTask | OpenTask;
