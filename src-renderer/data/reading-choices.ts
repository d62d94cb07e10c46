import type { Inspection, Reading } from '../../src-common/dataset.ts';
import type { Choice } from '../components/choice.ts';

type ChosenKey = Exclude<keyof Reading, 'skip' | 'sheet'>;

function choices<Value>(...pairs: [Value, string][]): Choice<Value>[] {
  return pairs.map(([value, label]) => ({ value, label }));
}

export const READING_CHOICES: Record<ChosenKey, { label: string; choices: Choice<string | boolean>[] }> = {
  delimiter: {
    label: 'Column separator',
    choices: choices([',', 'Comma'], [';', 'Semicolon'], ['\t', 'Tab'], ['|', 'Bar'], [' ', 'Spaces']),
  },
  decimal: { label: 'Decimal mark', choices: choices(['.', 'Point (1.5)'], [',', 'Comma (1,5)']) },
  header: { label: 'First row', choices: choices<boolean>([true, 'Column names'], [false, 'Data']) },
  dateOrder: { label: 'Dates', choices: choices(['dmy', 'Day first'], ['mdy', 'Month first']) },
  encoding: {
    label: 'Encoding',
    choices: choices(
      ['utf-8', 'UTF-8'],
      ['utf-16le', 'UTF-16, little-endian'],
      ['utf-16be', 'UTF-16, big-endian'],
      ['windows-1252', 'Western'],
      ['windows-1250', 'Central Europe'],
      ['windows-1251', 'Cyrillic'],
      ['windows-1253', 'Greek'],
      ['windows-1254', 'Turkish'],
      ['windows-1255', 'Hebrew'],
      ['windows-1256', 'Arabic'],
      ['windows-1257', 'Baltic'],
      ['macintosh', 'Mac Roman'],
      ['gb18030', 'Chinese, simplified'],
      ['big5', 'Chinese, traditional'],
      ['shift_jis', 'Japanese'],
      ['euc-kr', 'Korean'],
    ),
  },
};

export function choiceLabel(key: ChosenKey, value: string | boolean): string {
  return READING_CHOICES[key].choices.find((choice) => choice.value === value)?.label ?? String(value);
}

/** The choices that apply to a file, going by its name when it has not been read yet. */
export function readingKeys(fileName: string, format?: Inspection['format']): (keyof Reading)[] {
  const kind = format ?? /\.z?(xlsx|sav|dta)$/i.exec(fileName)?.[1].toLowerCase() ?? 'text';
  if (kind === 'text') return ['delimiter', 'decimal', 'header', 'skip', 'dateOrder', 'encoding'];
  return kind === 'xlsx' ? ['sheet', 'header', 'skip', 'decimal', 'dateOrder'] : ['encoding'];
}
