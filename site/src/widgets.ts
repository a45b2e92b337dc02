/** The parts of a page that the build renders to HTML and the browser then brings to life. */
import type { FunctionComponent } from "preact";
import { Cell } from "./cell/Cell";
import { OwnData } from "./data/OwnData";
import { Offline } from "./offline/Offline";
import { Report } from "./report/Report";
import { Sheet } from "./sheet/Sheet";
import { Task } from "./task/Task";

export const WIDGETS = {
  cell: Cell,
  task: Task,
  hoja: Sheet,
  informe: Report,
  "sin-red": Offline,
  "tus-datos": OwnData,
} as Record<string, FunctionComponent<never>> as Record<string, FunctionComponent<object>>;
