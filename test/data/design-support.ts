import type { DesignRows } from '../../src-common/problem.ts';
import { buildDesign } from '../../src-main/data/design/design.ts';
import { fitSpec, sequence, tableOf } from '../support/tables.ts';

export const DATA = {
  y: [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8],
  x: [1, 2, 4, 4.5, 7, 8, 10, 13, 13.5, 17, 20, 26],
  g: [...'abcabcabcabc'],
  h: [...Array(6).fill('no'), ...Array(6).fill('yes')],
};
export const build = (formula: string, columns = {}, options = {}) =>
  buildDesign(tableOf({ ...DATA, ...columns }), fitSpec(formula, options));
export const columnsOf = ({ x, rows }: DesignRows) =>
  sequence(x.length / rows).map((j) => [...x.subarray(j * rows, (j + 1) * rows)]);
