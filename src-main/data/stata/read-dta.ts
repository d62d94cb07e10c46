import type { ImportOptions } from '../../../src-common/dataset.ts';
import { warning } from '../../../src-common/notice.ts';
import { quoted } from '../../../src-common/wording.ts';
import type { FileTable } from '../file-table.ts';
import { ByteReader } from '../labelled/byte-reader.ts';
import { toFileTable } from '../labelled/to-table.ts';
import { StringValues, type Variable } from '../labelled/variable.ts';
import { dateStorage } from './dates.ts';
import { readPlainSections } from './plain-sections.ts';
import { longStringKey, rowBytes, type DtaSections, type DtaVariable, type NumberType } from './sections.ts';
import { readTaggedSections } from './tagged-sections.ts';

/** The values from `missing` up are Stata's 27 missing values: . and .a to .z */
const NUMBERS: Record<NumberType, { read: (data: ByteReader, at: number) => number; missing: number }> = {
  byte: { read: ({ view }, at) => view.getInt8(at), missing: 101 },
  int: { read: ({ view, littleEndian }, at) => view.getInt16(at, littleEndian), missing: 32_741 },
  long: { read: ({ view, littleEndian }, at) => view.getInt32(at, littleEndian), missing: 2_147_483_621 },
  float: { read: ({ view, littleEndian }, at) => view.getFloat32(at, littleEndian), missing: 2 ** 127 },
  double: { read: ({ view, littleEndian }, at) => view.getFloat64(at, littleEndian), missing: 2 ** 1023 },
};

/**
 * A long string's cell is eight bytes, of which this many number a variable and the rest a row. ReadStat, and so
 * R's haven, writes release 119 as it does 118.
 */
const VARIABLE_NUMBER_BYTES = new Map([
  [117, [4]],
  [118, [2]],
  [119, [3, 2]],
]);

/** Undefined if, split so, some cell refers to no string. */
function readLongStrings(
  file: DtaSections,
  offset: number,
  stride: number,
  split: number,
): StringValues | undefined {
  const { rows, data, longStrings } = file;
  const strings = new StringValues(rows);
  for (let row = 0, at = offset; row < rows; row++, at += stride) {
    const key = longStringKey(data.unsignedAt(at, split), data.unsignedAt(at + split, 8 - split));
    const text = key === longStringKey(0, 0) ? '' : longStrings.get(key);
    if (text === undefined) return undefined;
    strings.set(row, text);
  }
  return strings;
}

function readStrings(
  file: DtaSections,
  { type, width }: DtaVariable,
  offset: number,
  stride: number,
): StringValues {
  const { rows, data } = file;
  if (type === 'strL') {
    for (const split of VARIABLE_NUMBER_BYTES.get(file.release) ?? []) {
      const strings = readLongStrings(file, offset, stride, split);
      if (strings) return strings;
    }
    throw data.damaged('a long string is not in it');
  }
  const strings = new StringValues(rows);
  for (let row = 0; row < rows; row++) strings.set(row, data.terminatedAt(offset + row * stride, width));
  return strings;
}

function readVariable(file: DtaSections, variable: DtaVariable, offset: number, stride: number): Variable {
  const { rows, data } = file;
  const { name, label, type } = variable;
  if (type === 'str' || type === 'strL') {
    return { name, label, strings: readStrings(file, variable, offset, stride), labels: new Map() };
  }
  const { read, missing } = NUMBERS[type];
  const date = dateStorage(variable.displayFormat);
  const values = new Float64Array(rows);
  for (let row = 0, at = offset; row < rows; row++, at += stride) {
    const value = read(data, at);
    values[row] = value < missing && value > -Infinity ? (date?.convert(value) ?? value) : NaN;
  }
  const labels = [...(file.labelSets.get(variable.labelSet) ?? [])].filter(
    ([value]) => value < NUMBERS.long.missing,
  );
  return { name, label, values, format: date?.format, labels: new Map(labels) };
}

/** Reads a Stata data set, as Stata's `help dta` lays it out. */
export async function readDta(bytes: Buffer, options: ImportOptions): Promise<FileTable> {
  const reader = new ByteReader(bytes, 'Stata');
  const file =
    bytes.toString('latin1', 0, 1) === '<' ? readTaggedSections(reader) : readPlainSections(reader);
  const stride = rowBytes(file.variables);
  let end = 0;
  const variables = file.variables.map((variable) => {
    end += variable.width;
    return readVariable(file, variable, end - variable.width, stride);
  });
  // Before release 118 a file is in the code page of whichever computer saved it.
  const read = await toFileTable(
    { rows: file.rows, variables, encoding: file.release >= 118 ? 'utf-8' : undefined },
    options,
  );

  file.variables.forEach(({ labelSet }, index) => {
    if (labelSet === '' || file.labelSets.has(labelSet)) return;
    const { name } = read.table.columns[index];
    const message =
      `Column ${quoted(name)} refers to value labels that are not in the file, so it holds the bare codes. ` +
      'Check that the file is whole, or make the column categorical (--type).';
    read.notices.push(warning('labels-absent', message, { columns: [name] }));
  });
  return read;
}
