import type { TableBlock } from "./blocks";

function field(value: number | string | null): string {
  if (typeof value === "number") return String(value).replace(".", ",");
  // A spreadsheet would run text that starts like a formula.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value ?? "") ? `'${value}` : (value ?? "");
  return /[";,\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Semicolons, decimal commas and a byte-order mark: what a spreadsheet set up for Spain opens without asking. */
export function toCsv(table: TableBlock): Blob {
  const lines = [table.columns, ...table.rows].map((row) => `${row.map(field).join(";")}\r\n`);
  return new Blob(["\ufeff", ...lines], { type: "text/csv" });
}
