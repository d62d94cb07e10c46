import { expect, test } from 'vitest';
import { safeFileName } from '../../src-common/file-names.ts';

test.each([
  ['Löhne 2024', 'Löhne 2024'],
  ['a/b\\c: "d"\0', 'a b c d'],
  ['.hidden. ', 'hidden'],
  ['..', 'Untitled'],
  ['NUL', '_NUL'],
  ['😀'.repeat(300), '😀'.repeat(56)],
])('file name %#', (text, name) => {
  expect(safeFileName(text)).toBe(name);
});
