import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { csvLine, drawsCsv, predictionsCsv } from '../../src-main/report/csv.ts';
import { fitOfColumns, madeUpValidation } from '../support/made-up-results.ts';
import { reportOf } from './reading.ts';

const parse = (text: string) => Papa.parse<string[]>(text, { delimiter: ',', newline: '\n' }).data;

test('text cannot run as a formula, and numbers are untouched', () => {
  expect(csvLine(['=1+1', '+a', '-a', ' @a', 'a-b', -1.5e-9, null, NaN])).toBe(
    "'=1+1,'+a,'-a,' @a,a-b,-1.5e-9,,\n",
  );
});

test('any text and number read back', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a,";\n\r\t =年') }).map((rest) => `x${rest}`);
  const number = fc.double({ noNaN: true, noDefaultInfinity: true });
  const readsBack = (cell: string, value: number) => {
    const [[first, second]] = parse(csvLine([cell, value]));
    return first === cell && Number(second) === value;
  };
  fc.assert(fc.property(text, number, readsBack), { seed: 1 });
});

test('predictions leave unknown values empty', () => {
  const lines = predictionsCsv([{ row: 3, tau: 0.5, estimate: 1.25, lower: null, upper: null }]);
  expect([...lines]).toEqual(['row,tau,estimate,lower,upper\n', '3,0.5,1.25,,\n']);
});

test('draws of quantiles fitted together get a line each, without the hidden values', () => {
  const layout = { taus: [0.1, 0.9], terms: ['tau', '=x'], extras: ['sigma'], monitoredExtras: 0, hidden: 1 };
  const chains = [Float64Array.of(1, 2, 3, 4, 5, 99), Float64Array.of(11, 12, 13, 14, 15, 99)];
  expect([
    ...drawsCsv([{ layout, chains, setup: null, sampler: '', warmup: 0, seconds: 0, notices: [] }]),
  ]).toEqual([
    ".chain,.iteration,tau,tau.1,'=x,sigma\n",
    '1,1,0.1,1,2,5\n',
    '2,1,0.1,11,12,15\n',
    '1,1,0.9,3,4,5\n',
    '2,1,0.9,13,14,15\n',
  ]);
});

test('the tables are exported unrounded, with their marks and warnings', async () => {
  const fit = { ...fitOfColumns(['=1+1'], [0.5]), name: '@home', outOfDate: true };
  fit.result.coefficients[1].estimate = 1000.123456789;
  const validation = madeUpValidation([
    { method: 'classical', tau: 0.5, mean: 0.5 },
    { method: 'composite', tau: 0.5, mean: 0.25 },
  ]);
  const { bytes } = await reportOf([fit, validation], 'csv');
  expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  const rows = parse(new TextDecoder().decode(bytes));
  expect(rows[0]).toEqual(["'@home: Coefficients"]);
  expect(rows).toContainEqual([
    '0.5',
    "'=1+1",
    '1000.123456789',
    '1',
    '998.5',
    '1002.5',
    'calibrated',
    'yes',
  ]);
  expect(rows).toContainEqual(['0.5', 'composite', '0.25', '0.02', '', '', '0.5', 'best']);
  expect(rows).toContainEqual(['warning', expect.stringContaining('Out of date')]);
});
