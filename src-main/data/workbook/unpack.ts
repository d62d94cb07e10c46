import { unzipSync, zipSync, type Unzipped } from 'fflate';
import { UserError } from '../../../src-common/errors.ts';
import { damagedFile, unreadableFormat } from '../file-format.ts';
import { checkByteSize, checkTableSize, MAX_WORKBOOK_BYTES } from '../limits.ts';

export interface Workbook {
  /** The parts that hold data, checked, in an archive without compression. */
  archive: ArrayBuffer;
  /** Whether each sheet is hidden, in the workbook's order. */
  hidden: boolean[];
  /** Old Mac workbooks count their dates from 1904. */
  countsFrom1904: boolean;
}

const WORKBOOK_PART = 'xl/workbook.xml';
const DATA_PART = /^xl\/(?!drawings|charts\/|pivot|theme|calcChain|externalLinks).*\.xml(\.rels)?$/;
/** A cell that has content, or a row, with its address. */
const ADDRESS = /<(?:\w+:)?(c|row) [^<>]*?(?<= )r=["']([A-Z]*)([^"'<>]*)["'][^<>]*?(\/?)>/g;
const ERROR_TYPE = /(<(?:\w+:)?c [^<>]*?(?<= )t=["'])e(?=["'])/g;

/** Sizes are taken from the archive's index, and no part is unpacked beyond what it declares there. */
function unzipDataParts(bytes: Buffer): Unzipped {
  let total = 0;
  try {
    unzipSync(bytes, {
      filter: ({ name, size, originalSize }) => {
        if (DATA_PART.test(name)) total += Math.max(size, originalSize);
        return false;
      },
    });
    checkByteSize('Unpacked, the workbook', total, MAX_WORKBOOK_BYTES);
    return unzipSync(bytes, { filter: ({ name }) => DATA_PART.test(name) });
  } catch (error) {
    throw error instanceof UserError ? error : damagedFile('Excel', 'it cannot be unpacked');
  }
}

/** The parser fills a sheet's whole rectangle, so one cell in the far corner would exhaust the memory. */
function checkExtent(xml: string): void {
  let rows = 0;
  let widest = '';
  let filledRows = 0;
  for (const [, tag, letters, number, empty] of xml.matchAll(ADDRESS)) {
    rows = Math.max(rows, Number(number) || 0);
    if (tag === 'row' || empty) continue;
    filledRows = rows;
    if (letters.length > widest.length || (letters.length === widest.length && letters > widest))
      widest = letters;
  }
  checkTableSize(rows, 1);
  checkTableSize(
    filledRows,
    [...widest].reduce((column, letter) => column * 26 + parseInt(letter, 36) - 9, 0),
  );
}

function partText(part: Uint8Array): string {
  return Buffer.from(part.buffer, part.byteOffset, part.length).toString('latin1');
}

/** Opens an .xlsx file as far as is needed to know that parsing it is safe. */
export function unpackWorkbook(bytes: Buffer): Workbook {
  const parts = unzipDataParts(bytes);
  if (!(WORKBOOK_PART in parts)) {
    throw unreadableFormat(
      'a zip archive, or a document other than an .xlsx workbook',
      'Unpack an archive first; save a spreadsheet as .xlsx or CSV.',
    );
  }
  for (const [name, part] of Object.entries(parts)) {
    const xml = partText(part);
    if (!xml.includes('sheetData')) continue;
    checkExtent(xml);
    // The parser drops errors such as #DIV/0! unannounced. As text, they are named to the user.
    if (/t=["']e["']/.test(xml)) parts[name] = Buffer.from(xml.replace(ERROR_TYPE, '$1str'), 'latin1');
  }
  // The parser knows only one spelling of this setting, so it is taken out and applied here.
  const book = partText(parts[WORKBOOK_PART]);
  const from1900 = book.replace(/\sdate1904=["'](1|true)["']/, '');
  parts[WORKBOOK_PART] = Buffer.from(from1900, 'latin1');
  return {
    archive: zipSync(parts, { level: 0 }).buffer,
    hidden: [...book.matchAll(/<(?:\w+:)?sheet\s[^<]*/g)].map(([tag]) =>
      /\sstate=["'](very)?hidden/i.test(tag),
    ),
    countsFrom1904: from1900 !== book,
  };
}
