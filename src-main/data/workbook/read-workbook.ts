import readSheets, { type Sheet } from 'read-excel-file/universal';
import type { ImportOptions } from '../../../src-common/dataset.ts';
import { UserError } from '../../../src-common/errors.ts';
import { ColumnNames } from '../../../src-common/formula/names.ts';
import { info, warning } from '../../../src-common/notice.ts';
import { listInWords, quoted } from '../../../src-common/wording.ts';
import { damagedFile } from '../file-format.ts';
import type { FileTable } from '../file-table.ts';
import { readGrid } from '../grid/read-grid.ts';
import { sheetGrid } from './sheet-grid.ts';
import { unpackWorkbook, type Workbook } from './unpack.ts';

async function parseSheets({ archive }: Workbook): Promise<Sheet[]> {
  try {
    // A chart on a sheet of its own has no data.
    return (await readSheets(archive)).map(({ sheet, data = [] }) => ({ sheet, data }));
  } catch {
    throw damagedFile('Excel', 'a sheet in it cannot be parsed');
  }
}

function namedSheet(sheets: Sheet[], wanted: string): Sheet {
  const names = sheets.map(({ sheet }) => sheet);
  const name = new ColumnNames(names).find(wanted);
  const sheet = sheets[name === undefined ? Number(wanted) - 1 : names.indexOf(name)];
  if (sheet) return sheet;
  throw new UserError(
    `The workbook has no sheet called ${quoted(wanted)}. Choose from ${listInWords(names.map(quoted), 20)}.`,
  );
}

/** The first visible sheet with a table of numbers, so that a cover or a page of notes is passed over. */
function likeliestSheet(sheets: Sheet[], { hidden }: Workbook): Sheet {
  const visible = sheets.filter((_, index) => !hidden[index]);
  const isDataRow = (row: unknown[]): boolean => row.some((cell) => typeof cell === 'number');
  const sheet =
    visible.find(({ data }) => data.filter(isDataRow).length > 1) ??
    [...visible, ...sheets].find(
      ({ data }) => data.filter((row) => row.some((cell) => cell !== null)).length > 2,
    ) ??
    sheets.find(({ data }) => data.length > 0);
  if (sheet) return sheet;
  throw new UserError('Every sheet of the workbook is empty. Choose another file.');
}

export async function readWorkbook(bytes: Buffer, options: ImportOptions): Promise<FileTable> {
  const workbook = unpackWorkbook(bytes);
  const sheets = await parseSheets(workbook);
  const { sheet, data } =
    options.sheet === undefined ? likeliestSheet(sheets, workbook) : namedSheet(sheets, options.sheet);
  const read = readGrid(sheetGrid(data, workbook.countsFrom1904, options.skip ?? 0), {
    ...options,
    delimiter: undefined,
  });

  const others = sheets
    .filter((other) => other.sheet !== sheet && other.data.length > 0)
    .map((other) => quoted(other.sheet));
  if (options.sheet === undefined && others.length > 0) {
    const message = `The sheet ${quoted(sheet)} was read. The workbook also has ${listInWords(others)}; to read another, choose it (--sheet).`;
    const passedOver = sheets.find((each) => each.data.length > 0)?.sheet !== sheet;
    read.notices.unshift((passedOver ? warning : info)('sheet-chosen', message));
  }
  return { ...read, reading: { sheet, ...read.reading }, sheets: sheets.map((each) => each.sheet) };
}
