import type { Measure } from './measures.ts';

/** "0.939 ± 0.048". One replication has no error to show. */
export function withError({ value, error }: Measure, decimals = 3): string {
  return Number.isFinite(error)
    ? `${value.toFixed(decimals)} ± ${error.toFixed(decimals)}`
    : value.toFixed(decimals);
}

export function markdownTable(header: string[], rows: (string | number)[][]): string {
  const cells = [header, ...rows].map((row) => row.map(String));
  const widths = header.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const line = (row: string[]): string =>
    `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [cells[0], widths.map((width) => '-'.repeat(width)), ...cells.slice(1)].map(line).join('\n');
}
