import { unreadableFormat } from '../file-format.ts';
import type { ByteReader } from '../labelled/byte-reader.ts';
import { checkTableSize } from '../limits.ts';
import {
  describeVariables,
  longStringKey,
  numberStorage,
  readLabelSet,
  rowBytes,
  type DtaSections,
  type Storage,
} from './sections.ts';

/** The sizes in bytes of the fields that differ between releases. */
const SIZES = new Map([
  [117, { count: 2, rows: 4, titleLength: 1, name: 33, format: 49, label: 81 }],
  [118, { count: 2, rows: 8, titleLength: 2, name: 129, format: 57, label: 321 }],
  [119, { count: 4, rows: 8, titleLength: 2, name: 129, format: 57, label: 321 }],
]);
const MAP_BYTES = 14 * 8;
const LONGEST_STRING = 2045;
const LONG_STRING_TYPE = 32768;
const FIRST_NUMBER_TYPE = 65526;
const NUMBER_TYPES = ['double', 'float', 'long', 'int', 'byte'] as const;

function expectTag(reader: ByteReader, tag: string): void {
  reader.check(reader.accept(tag), `it lacks the mark ${tag}`);
}

function within<T>(reader: ByteReader, name: string, read: () => T): T {
  expectTag(reader, `<${name}>`);
  const content = read();
  expectTag(reader, `</${name}>`);
  return content;
}

/** The items of a section, up to its closing tag. */
function listWithin<T>(reader: ByteReader, name: string, read: () => T): T[] {
  expectTag(reader, `<${name}>`);
  const items: T[] = [];
  while (!reader.accept(`</${name}>`)) items.push(read());
  return items;
}

function readStorage(reader: ByteReader): Storage {
  const code = reader.unsigned(2);
  if (code === LONG_STRING_TYPE) return { type: 'strL', width: 8 };
  if (code >= 1 && code <= LONGEST_STRING) return { type: 'str', width: code };
  const type = NUMBER_TYPES[code - FIRST_NUMBER_TYPE];
  reader.check(type !== undefined, 'a variable has an unknown type');
  return numberStorage(type);
}

function readLongString(reader: ByteReader, rowNumberBytes: number): [string, string] {
  expectTag(reader, 'GSO');
  const key = longStringKey(reader.unsigned(4), reader.unsigned(rowNumberBytes));
  reader.skip(1);
  return [key, reader.terminated(reader.unsigned(4))];
}

/** Releases 117 to 119 (Stata 13 and later), whose sections lie between tags. */
export function readTaggedSections(reader: ByteReader): DtaSections {
  expectTag(reader, '<stata_dta><header>');
  const release = Number(within(reader, 'release', () => reader.raw(3)));
  const sizes = SIZES.get(release);
  reader.check(release >= 117, 'its version is unknown');
  if (!sizes)
    throw unreadableFormat(
      `in Stata's format ${release}`,
      'In Stata, use saveold with version(14), or export it as CSV.',
    );
  const order = within(reader, 'byteorder', () => reader.raw(3));
  reader.check(order === 'LSF' || order === 'MSF', 'its byte order is unknown');
  reader.littleEndian = order === 'LSF';
  const count = within(reader, 'K', () => reader.unsigned(sizes.count));
  const rows = within(reader, 'N', () => reader.unsigned(sizes.rows));
  checkTableSize(rows, count);
  within(reader, 'label', () => reader.skip(reader.unsigned(sizes.titleLength)));
  within(reader, 'timestamp', () => reader.skip(reader.unsigned(1)));
  expectTag(reader, '</header>');
  within(reader, 'map', () => reader.skip(MAP_BYTES));

  const texts = (name: string, bytes: number): string[] =>
    within(reader, name, () => reader.repeat(count, () => reader.terminated(bytes)));
  const storages = within(reader, 'variable_types', () => reader.repeat(count, () => readStorage(reader)));
  const names = texts('varnames', sizes.name);
  within(reader, 'sortlist', () => reader.skip(sizes.count * (count + 1)));
  const formats = texts('formats', sizes.format);
  const setNames = texts('value_label_names', sizes.name);
  const labels = texts('variable_labels', sizes.label);
  const variables = describeVariables(storages, { names, labels, formats, setNames });
  listWithin(reader, 'characteristics', () => within(reader, 'ch', () => reader.skip(reader.unsigned(4))));

  const data = within(reader, 'data', () => reader.section(rows * rowBytes(variables)));
  const longStrings = new Map(listWithin(reader, 'strls', () => readLongString(reader, sizes.rows)));
  const labelSets = new Map(
    listWithin(reader, 'value_labels', () => within(reader, 'lbl', () => readLabelSet(reader, sizes.name))),
  );
  expectTag(reader, '</stata_dta>');
  return { release, rows, variables, data, longStrings, labelSets };
}
