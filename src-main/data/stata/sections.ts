import type { ByteReader } from '../labelled/byte-reader.ts';

export type NumberType = 'byte' | 'int' | 'long' | 'float' | 'double';

export interface DtaVariable {
  name: string;
  label: string;
  type: NumberType | 'str' | 'strL';
  /** Bytes in each row. */
  width: number;
  displayFormat: string;
  labelSet: string;
}

export type Storage = Pick<DtaVariable, 'type' | 'width'>;

/** A .dta file taken apart, whichever release it is. */
export interface DtaSections {
  release: number;
  rows: number;
  variables: DtaVariable[];
  data: ByteReader;
  /** Long strings, by `longStringKey`. */
  longStrings: Map<string, string>;
  labelSets: Map<string, Map<number, string>>;
}

const WIDTHS: Record<NumberType, number> = { byte: 1, int: 2, long: 4, float: 4, double: 8 };

export function longStringKey(variable: number, row: number): string {
  return `${variable},${row}`;
}

export function numberStorage(type: NumberType): Storage {
  return { type, width: WIDTHS[type] };
}

/** The file lists each property of all its variables in turn. */
export function describeVariables(
  storages: Storage[],
  lists: Record<'names' | 'labels' | 'formats' | 'setNames', string[]>,
): DtaVariable[] {
  return storages.map((storage, i) => ({
    ...storage,
    name: lists.names[i],
    label: lists.labels[i],
    displayFormat: lists.formats[i],
    labelSet: lists.setNames[i],
  }));
}

export function rowBytes(variables: DtaVariable[]): number {
  return variables.reduce((sum, { width }) => sum + width, 0);
}

/** One named set of value labels: offsets into a run of texts, then the values, then the texts. */
export function readLabelSet(reader: ByteReader, nameBytes: number): [string, Map<number, string>] {
  const length = reader.int32();
  const name = reader.terminated(nameBytes);
  reader.skip(3);
  const table = reader.section(length);
  const count = table.int32();
  const textBytes = table.int32();
  const offsets = table.repeat(count, () => table.int32());
  const values = table.repeat(count, () => table.int32());
  const valid = table.remaining === textBytes && offsets.every((offset) => offset >= 0 && offset < textBytes);
  reader.check(valid, 'its value labels are not valid');
  const labels = offsets.map((offset) => table.terminatedAt(table.position + offset, textBytes - offset));
  return [name, new Map(values.map((value, index) => [value, labels[index]]))];
}
