import type { Command } from 'commander';
import {
  importOptionsSchema,
  type ImportOptions,
  type Reading,
  type RowFilter,
} from '../../../src-common/dataset.ts';
import { parseInput } from '../../app/index.ts';
import { assignment, delimiter, filter, oneOf, repeated, textList, wholeNumber } from './values.ts';

type ColumnOptions = NonNullable<ImportOptions['columns']>[number];

export interface ImportFlags extends Reading {
  missing?: string[][];
  missingIn?: ColumnOptions[];
  type?: ColumnOptions[];
  filter?: RowFilter[];
}

function columnType(text: string): ColumnOptions {
  const { column, value } = assignment(text, 'site=categorical');
  return { name: column, type: oneOf(['numeric', 'categorical'])(value) };
}

function columnCodes(text: string): ColumnOptions {
  const { column, value } = assignment(text, 'income=9999,-1');
  return { name: column, missing: textList(value) };
}

export function addImportFlags(command: Command): Command {
  return command
    .optionsGroup('Reading the data (guessed unless given):')
    .option('--missing <codes>', 'extra missing-value codes, such as 9999,-1', repeated(textList))
    .option('--missing-in <column=codes>', 'the same for one column', repeated(columnCodes))
    .option('--type <column=type>', 'read a column as numeric or categorical', repeated(columnType))
    .option('--filter <condition>', "keep only the rows that pass, such as 'age>=18'", repeated(filter))
    .option('--delimiter <character>', 'one character, or tab, space, comma, semicolon or bar', delimiter)
    .option('--decimal <mark>', '. or ,', oneOf(['.', ',']))
    .option('--encoding <name>', 'such as utf-8 or windows-1252')
    .option('--skip <n>', 'lines above the header', wholeNumber(0))
    .option('--header', 'the first row holds the names')
    .option('--no-header', 'the first row holds data')
    .option('--date-order <order>', 'dmy or mdy', oneOf(['dmy', 'mdy']))
    .option('--sheet <name>', 'the sheet of a workbook');
}

export function importOptions(flags: ImportFlags): ImportOptions {
  const columns = new Map<string, ColumnOptions>();
  for (const options of [...(flags.type ?? []), ...(flags.missingIn ?? [])]) {
    const earlier = columns.get(options.name);
    const missing = [...(earlier?.missing ?? []), ...(options.missing ?? [])];
    columns.set(options.name, { ...earlier, ...options, ...(missing.length > 0 && { missing }) });
  }
  // The schema drops the command's other flags.
  return parseInput(importOptionsSchema, {
    ...flags,
    missing: flags.missing?.flat(),
    columns: columns.size > 0 ? [...columns.values()] : undefined,
    filters: flags.filter,
  });
}
