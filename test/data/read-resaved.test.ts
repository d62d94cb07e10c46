import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { examplePath } from '../support/files.ts';
import { read } from './read-support.ts';

const TITLES = [
  '',
  'Table 1',
  'Air quality in New York, 1973',
  'Stand: 01.02.2024',
  'Report\n\nSource: Office, 2019',
];
const NOTES = [
  '',
  'Source: R',
  'n = 153',
  'Exported on 2024-01-05, 10:00',
  'Data from Koenker and Bassett, 1982',
];

const styles = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  decimal: fc.constantFrom('.', ','),
  thousands: fc.boolean(),
  padded: fc.boolean(),
  gap: fc.constantFrom([], ['']),
  title: fc.constantFrom(...TITLES),
  note: fc.constantFrom(...NOTES),
  missing: fc.constantFrom('', 'NA', '.', '#N/A', '#NV'),
});

/** The rows as a spreadsheet in some language would save them, between a title and a note. */
function resave(rows: string[][], { delimiter, decimal, thousands, padded, gap, title, note, missing }) {
  const quote = (text: string) => (text.includes(delimiter) ? `"${text}"` : text);
  const spell = (cell: string) => {
    if (cell === '' || cell === 'NA') return missing;
    if (Number.isNaN(Number(cell))) return cell;
    const [whole, ...fraction] = cell.split('.');
    const mark = thousands ? (decimal === '.' ? ',' : '.') : '';
    return [whole.replace(/\B(?=(\d{3})+$)/g, mark), ...fraction].join(decimal);
  };
  const prose = (line: string) => (padded ? quote(line) + delimiter.repeat(rows[0].length - 1) : line);
  return [
    ...(title ? [...title.split('\n'), ...gap].map(prose) : []),
    ...rows.map((cells) => cells.map(spell).map(quote).join(delimiter)),
    ...(note ? [...gap, note].map(prose) : []),
  ].join('\r\n');
}

test.for(['airquality', 'birthwt', 'engel', 'orthodont'])(
  '%s reads the same however it is resaved',
  async (name) => {
    const text = readFileSync(examplePath(`${name}.csv`), 'utf8');
    const rows = text
      .trim()
      .split('\n')
      .map((line) => line.replaceAll('"', '').split(','));
    const { cells } = await read(text);
    // No program writes decimal commas and points for thousands between commas.
    const plausible = styles.filter(
      ({ delimiter, decimal, thousands }) => !(thousands && delimiter === ',' && decimal === ','),
    );
    await fc.assert(
      fc.asyncProperty(plausible, async (style) => {
        expect((await read(resave(rows, style))).cells).toEqual(cells);
      }),
      { seed: 1, numRuns: 40 },
    );
  },
);
