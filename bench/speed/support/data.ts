import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fitSpecSchema } from '../../../src-common/analysis.ts';
import type { Problem } from '../../../src-common/problem.ts';
import { buildDesign } from '../../../src-main/data/design/design.ts';
import { readData } from '../../../src-main/data/read.ts';
import { columnOf, scaleOf, standardise } from '../../../src-main/stats/design/scaling.ts';
import { Random } from '../../../src-main/stats/random/random.ts';
import { correlatedNormals, linearPredictor, problemOf } from '../../studies/support/data.ts';
import { methodCalled } from '../../studies/support/fit.ts';

export const BOSTON = join(import.meta.dirname, '../../../resources/examples/boston.csv');
const ROWS_PER_WRITE = 10_000;
const SLOPES = [1, 0.25, 0, 0, -1, -0.25, 0, 0, 0.5, 0];

/** Neighbouring predictors have correlation 0.5, only the first ten matter, and errors are standard normal. */
export function simulated(rows: number, predictors: number): Problem {
  const random = Random.fromKeys(rows, predictors);
  const columns = correlatedNormals(random, rows, predictors, 0.5);
  return problemOf(
    columns,
    linearPredictor(columns, SLOPES).map((height) => height + random.normal()),
  );
}

export async function boston(): Promise<Problem> {
  const { table } = await readData({ name: 'boston.csv', bytes: readFileSync(BOSTON) }, {});
  const spec = fitSpecSchema.parse({ kind: 'fit', formula: 'logCMEDV ~ .', method: methodCalled('linear') });
  return buildDesign(table, spec).problem;
}

function columnsOf(problem: Problem): Float64Array[] {
  return [problem.y, ...problem.terms.map((_, j) => columnOf(problem, j))];
}

export function standardised(problem: Problem): Problem {
  const [y, ...columns] = columnsOf(problem).map((values) => standardise(values, scaleOf(values)));
  return problemOf(columns, y);
}

/** A path in a new folder that is removed when the process ends. */
export function scratchFile(name: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'tauscope-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  return join(folder, name);
}

/** With 15 digits, as R writes them. */
export function writeCsv(problem: Problem): string {
  const path = scratchFile('data.csv');
  const columns = columnsOf(problem);
  writeFileSync(path, `y,${problem.terms.join()}\n`);
  for (let first = 0; first < problem.rows; first += ROWS_PER_WRITE) {
    const count = Math.min(ROWS_PER_WRITE, problem.rows - first);
    const lines = Array.from(
      { length: count },
      (_, i) => `${columns.map((values) => values[first + i].toPrecision(15)).join()}\n`,
    );
    appendFileSync(path, lines.join(''));
  }
  return path;
}
