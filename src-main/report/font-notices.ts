import { warning, type Notice } from '../../src-common/notice.ts';
import { listInWords } from '../../src-common/wording.ts';
import { SUBSTITUTE, type Fonts } from './fonts.ts';

const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}]/u;
const USE_WORD = 'Export to Word, which uses this computer’s fonts, or rename those columns and levels.';

/** The first few characters that no font had, with their code points. Empty when there were none. */
function missingExamples(fonts: Fonts): string {
  const missing = [...fonts.asked].filter((character) => fonts.faceFor(character) === undefined);
  const named = missing.slice(0, 3).map((character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return `${character} (U+${code})`;
  });
  return listInWords(named);
}

export function pdfFontNotices(fonts: Fonts): Notice[] {
  const examples = missingExamples(fonts);
  const notices: Notice[] = [];
  if (examples) {
    const message = `The PDF’s fonts lack some characters, such as ${examples}, and each prints as ${SUBSTITUTE}. ${USE_WORD}`;
    notices.push(warning('missing-glyphs', message));
  }
  if ([...fonts.asked].some((character) => RIGHT_TO_LEFT.test(character))) {
    notices.push(
      warning('right-to-left', `Hebrew and Arabic words may print out of order in a PDF. ${USE_WORD}`),
    );
  }
  return notices;
}

/** Word finds its own fonts for text and vector plots. Only the plots' bitmap copies depend on ours. */
export function wordFontNotices(fonts: Fonts): Notice[] {
  const examples = missingExamples(fonts);
  const message = `Tauscope’s fonts lack some characters, such as ${examples}. Text and tables keep them, but a program that cannot show vector plots prints each as ${SUBSTITUTE} inside a plot.`;
  return examples ? [warning('missing-glyphs', message)] : [];
}
