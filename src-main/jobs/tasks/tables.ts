import type { AnalysisSpec } from '../../../src-common/analysis.ts';
import type { Column, Table } from '../../../src-common/table.ts';
import { buildDesign, type Design } from '../../data/design/design.ts';
import { usedColumns } from '../../data/design/roles.ts';
import type { DataRef, TaskContext } from '../services.ts';
import { Cache } from './cache.ts';

/** An analysis of one version of the data. */
export interface Subject<Spec extends AnalysisSpec = AnalysisSpec> {
  data: DataRef;
  spec: Spec;
}

const tables = new Cache<{ columns: Map<string, Column>; rowNumbers?: Int32Array }>(2);
const designs = new Cache<{ table: Table; design: Design }>(2);

export async function holdTable(key: string, { columns, rowNumbers }: Table): Promise<void> {
  await tables.get(key, () => ({
    columns: new Map(columns.map((column) => [column.name, column])),
    rowNumbers,
  }));
}

export async function loadTable(data: DataRef, names: string[], context: TaskContext): Promise<Table> {
  const held = await tables.get(data.key, async () => ({
    columns: new Map(),
    rowNumbers: await context.ask('rowNumbers', null),
  }));
  const columns: Column[] = [];
  for (const name of names) {
    const column = held.columns.get(name) ?? (await context.ask('column', name));
    held.columns.set(name, column);
    columns.push(column);
  }
  return { rows: data.rows, columns, rowNumbers: held.rowNumbers };
}

/** Specs that differ only in method, quantiles or sampling share a design. */
export function designKey({ data, spec }: Subject): string {
  return JSON.stringify([data.key, { ...spec, method: null, methods: null, taus: null, sampling: null }]);
}

export function loadDesign(
  subject: Subject,
  context: TaskContext,
): Promise<{ table: Table; design: Design }> {
  const { data, spec } = subject;
  return designs.get(designKey(subject), async () => {
    const table = await loadTable(data, usedColumns(data.columnNames, spec), context);
    return { table, design: buildDesign(table, spec) };
  });
}
