/** Whether a word, decoded from these bytes, looks like one of a code page's languages. */
type WordTest = (text: string, bytes: Buffer) => boolean;

const LATIN_WORD = /^(?!.*[^ -~]{4})[£€¥§¿¡«„“‘–—\xa0]?(?:\p{Lu}*\p{Ll}*|[’´–—\xa0])[®™©°ºª²³µ»”“’…€]?$/u;
const ONE_SYMBOL = /^[ -~]*[°±×‰•·€½µº²–—][ -~]*$/;
const BETWEEN_NAME_PARTS = /_|(?<=\p{Ll})(?=[A-Z][a-z])/u;
const INSIDE_LATIN_WORD = /[A-Za-z][^ -~]+[a-z]/;

function isLatin(text: string): boolean {
  return ONE_SYMBOL.test(text) || text.split(BETWEEN_NAME_PARTS).every((part) => LATIN_WORD.test(part));
}

/** An accented letter and its neighbour can pass for an ideograph, so one such pair, or any inside a word, is none. */
function eastAsian(letters: RegExp): WordTest {
  return (text, bytes) =>
    letters.test(text) && !INSIDE_LATIN_WORD.test(text) && bytes.filter((byte) => byte >= 0x80).length > 1;
}

const isHangul = eastAsian(/^[ -~\p{sc=Hangul}]+$/u);

/** Common syllables use no byte from 0x80 to 0xA0. The rare ones that do overlap with most of Japanese. */
function isKorean(text: string, bytes: Buffer): boolean {
  return isHangul(text, bytes) && bytes.every((byte) => byte < 0x80 || byte > 0xa0);
}

/**
 * Code pages with the look of a word in each; the first that fits best is chosen. Detectors that count letter pairs
 * need running prose, and a table has only a few names.
 */
export const CODE_PAGES: [string, WordTest][] = [
  ['windows-1252', isLatin],
  ['windows-1250', isLatin],
  ['windows-1251', (text) => /^[А-ЯЁІЇЄ]*[а-яёіїєґў]*$/u.test(text)],
  ['euc-kr', isKorean],
  ['shift_jis', eastAsian(/^[ -~\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]+$/u)],
  ['gbk', eastAsian(/^[ -~\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]+$/u)],
  ['windows-1253', (text) => /^\p{sc=Greek}+$/u.test(text)],
  // What Excel writes as "CSV (Macintosh)" and "CSV (MS-DOS)".
  ['macintosh', isLatin],
  ['cp850', isLatin],
];
