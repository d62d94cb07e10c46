import { expect, test } from 'vitest';
import type { ImportOptions } from '../../src-common/dataset.ts';
import { readAsFitted } from '../../src-main/data/new-data.ts';
import { read } from './read-support.ts';

const FITTED = `pay;day;kids\n${'1.200,5;01/31/2024;0\n950;02/01/2024;3 or more\n'.repeat(4)}`;

async function readNew(text: string, options: ImportOptions = {}, fittedWith: ImportOptions = {}) {
  const fitted = { ...(await read(FITTED, fittedWith)), options: fittedWith };
  const readText = async (each: ImportOptions) => ({ inspection: await read(text, each) });
  return (await readAsFitted(readText, options, fitted)).inspection;
}

test('what new data leave open is settled as in the fitted data, with a warning', async () => {
  const { cells, notices } = await readNew('day;pay\n02/03/2024;1.200\n');
  expect(cells).toEqual({ day: ['2024-02-03'], pay: [1200] });
  expect(notices.filter(({ message }) => message.includes('as in the fitted data'))).toHaveLength(2);
});

test('the new data, the user and another make of file all outweigh the fitted data', async () => {
  expect((await readNew('day;pay\n13/03/2024;1.25\n02/03/2024;1.200\n')).cells).toEqual({
    day: ['2024-03-13', '2024-03-02'],
    pay: [1.25, 1.2],
  });
  expect((await readNew('pay\n1.200\n', { decimal: '.' })).cells.pay).toEqual([1.2]);
  expect((await readNew('pay\tkids\n1.200\t0\n')).cells.pay).toEqual([1.2]);
});

test('a category stays one when most of its new cells are numbers', async () => {
  expect((await readNew('KIDS\n0\n0\n3 or more\n')).cells.KIDS).toEqual(['0', '0', '3 or more']);
});

test('missing codes carry over, and those of an absent column do no harm', async () => {
  const columns = [
    { name: 'Pay', missing: ['9999'] },
    { name: 'kids', missing: ['9'] },
  ];
  const { cells } = await readNew('pay\n9999\n-1\n9\n', {}, { missing: ['-1'], columns });
  expect(cells.pay).toEqual([null, null, 9]);
});
