import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { read } from './read-support.ts';

type Cell = string | number | null | { attributes: string; value: string | number };
interface Sheet {
  name: string;
  rows: Cell[][];
  attributes?: string;
  extraXml?: string;
}

const date = (value: number) => ({ attributes: 's="1"', value });

function cellXml(cell: Cell, address: string) {
  if (cell === null) return '';
  if (typeof cell === 'string') return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  const { attributes, value } = typeof cell === 'number' ? { attributes: '', value: cell } : cell;
  return `<c r="${address}" ${attributes}><v>${value}</v></c>`;
}

function workbook(sheets: Sheet[], properties = '') {
  const relation = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const listed = sheets.map(
    ({ name, attributes = '' }, i) => `<sheet name="${name}" sheetId="${i + 1}" ${attributes} r:id="r${i}"/>`,
  );
  const relations = sheets.map((_, i) => relation(`r${i}`, 'worksheet', `worksheets/sheet${i}.xml`));
  const parts = {
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${relations.join('')}${relation('s', 'styles', 'styles.xml')}</Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
  };
  sheets.forEach(({ rows, extraXml = '' }, i) => {
    const xml = rows.map(
      (cells, row) =>
        `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, `${'ABCDEF'[column]}${row + 1}`)).join('')}</row>`,
    );
    parts[`xl/worksheets/sheet${i}.xml`] =
      `<worksheet><sheetData>${xml.join('')}${extraXml}</sheetData></worksheet>`;
  });
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), {
      level: 0,
    }),
  );
}

const DATA: Sheet = {
  name: 'R&amp;D',
  rows: [
    ['x', 'y'],
    [1, 1.286],
    [2, 3.5],
  ],
};

test('the first visible sheet of numbers is read, unless another is chosen', async () => {
  const bytes = workbook([
    { name: 'Read me', rows: [['About'], ['Made up']] },
    { name: 'Old', attributes: 'state="hidden"', rows: [['z'], [7], [8]] },
    DATA,
  ]);
  expect(await read(bytes)).toMatchObject({
    cells: { x: [1, 2], y: [1.286, 3.5] },
    sheets: ['Read me', 'Old', 'R&D'],
    reading: { sheet: 'R&D' },
    codes: ['sheet-chosen'],
  });
  for (const sheet of ['old', '2']) expect((await read(bytes, { sheet })).cells).toEqual({ z: [7, 8] });
  await expect(read(bytes, { sheet: 'New' })).rejects.toThrow('Choose from "Read me", "Old" and "R&D"');
});

test('a table away from the corner, with text numbers, errors and truth values', async () => {
  const truth = (value: number) => ({ attributes: 't="b"', value });
  const rows = [
    [],
    [null, 'x', 'ok'],
    [null, 1.286, truth(1)],
    [null, '2,5', truth(0)],
    [null, { attributes: 't="e"', value: '#DIV/0!' }, truth(1)],
  ];
  const result = await read(workbook([{ name: 'Data', rows }]));
  expect(result.cells).toEqual({ x: [1.286, 2.5, null], ok: ['TRUE', 'FALSE', 'TRUE'] });
  expect(result.messages).toContain('"#DIV/0!" in row 3 (sheet row 5)');
});

test.for([
  ['', 0],
  ['date1904="1"', 1462],
  ['date1904="true"', 1462],
] as const)('dates and times in a workbook with %j', async ([properties, shift]) => {
  const rows = [
    ['day', 'moment', 'lap'],
    [date(45322 - shift), date(45322.42372685185 - shift), date(0.5)],
    [date(25569 - shift), date(45322 - shift), date(1.25)],
  ];
  expect((await read(workbook([{ name: 'Data', rows }], properties))).cells).toEqual({
    day: ['2024-01-31', '1970-01-01'],
    moment: ['2024-01-31 10:10:10', '2024-01-31 00:00:00'],
    lap: ['12:00:00', '30:00:00'],
  });
});

test('a far cell is refused before its rectangle is filled, but far formatting is harmless', async () => {
  const withCell = (xml: string) => read(workbook([{ ...DATA, extraXml: `<row r="200000">${xml}</row>` }]));
  await expect(withCell('<c r="ZZ200000"><v>1</v></c>')).rejects.toThrow('100,000,000 cells');
  expect((await withCell('<c r="XFD200000" s="1"/>')).rows).toBe(2);
});

test('a workbook that would unpack beyond the limit is refused', async () => {
  const bytes = workbook([DATA]);
  bytes.writeUInt32LE(3e9, bytes.lastIndexOf('PK\x01\x02') + 24);
  await expect(read(bytes)).rejects.toThrow(/Unpacked.*limit is 500 MB/);
});

test('a cut, empty or foreign archive gets a message', async () => {
  await expect(read(workbook([DATA]).subarray(0, 400))).rejects.toThrow('damaged or incomplete');
  await expect(read(workbook([{ ...DATA, extraXml: '<row' }]))).rejects.toThrow('damaged or incomplete');
  await expect(read(workbook([{ name: 'Data', rows: [] }]))).rejects.toThrow('is empty');
  await expect(read(zipSync({ 'data.csv': strToU8('x\n1') }))).rejects.toThrow('a zip archive');
});
