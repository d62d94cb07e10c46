import Papa from 'papaparse';
import type { ImportOptions, Inspection } from '../../src-common/dataset.ts';
import { UserError } from '../../src-common/errors.ts';
import type { Column, Table } from '../../src-common/table.ts';
import { summariseColumn } from './summarise.ts';

function toColumn(name: string, cells: string[], missing: Set<string>): Column {
  if (cells.every((cell) => missing.has(cell) || Number.isFinite(Number(cell)))) {
    return {
      name,
      type: 'numeric',
      values: Float64Array.from(cells, (cell) => (missing.has(cell) ? NaN : Number(cell))),
    };
  }
  const levels = [...new Set(cells)].filter((cell) => !missing.has(cell)).sort();
  const codeOf = new Map(levels.map((level, code) => [level, code]));
  return {
    name,
    type: 'categorical',
    levels,
    codes: Int32Array.from(cells, (cell) => codeOf.get(cell) ?? -1),
  };
}

export async function readData(
  source: { name: string; bytes: Uint8Array },
  options: ImportOptions,
): Promise<{ table: Table; inspection: Inspection }> {
  const parsed = Papa.parse<string[]>(new TextDecoder().decode(source.bytes), {
    skipEmptyLines: true,
    delimiter: options.delimiter,
  });
  const [names, ...rows] = parsed.data;
  if (rows.length === 0) throw new UserError(`"${source.name}" has no rows of data. Choose another file.`);
  const missing = new Set(['', 'NA', ...(options.missing ?? [])]);
  const columns = names.map((name, index) =>
    toColumn(
      name.trim(),
      rows.map((row) => (row[index] ?? '').trim()),
      missing,
    ),
  );
  return {
    table: { rows: rows.length, columns },
    inspection: {
      rows: rows.length,
      columns: columns.map(summariseColumn),
      notices: [],
      format: 'text',
      reading: { delimiter: parsed.meta.delimiter, decimal: '.', encoding: 'utf-8', skip: 0, header: true },
      rowsBeforeFilters: rows.length,
    },
  };
}
