export const FONT_SIZE = 12;
export const LINE_HEIGHT = 15;

const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3000-\u303f\uff00-\uff60\p{Extended_Pictographic}]/u;

function characterWidth(character: string): number {
  if (WIDE.test(character) || /[mwMW@%жшщюЖШЩЮ]/.test(character)) return 1;
  if (/[ ijlftrI.,:;'()[\]|!-]/.test(character)) return 0.38;
  return /\p{Lu}/u.test(character) ? 0.72 : 0.62;
}

/** A generous estimate in pixels: a chart is laid out before anyone knows the font that will draw it. */
export function textWidth(text: string): number {
  const lineWidth = (line: string): number => [...line].reduce((sum, next) => sum + characterWidth(next), 0);
  return FONT_SIZE * Math.max(...text.split('\n').map(lineWidth));
}

/** How many characters, from the first, fit in `width`. At least one. */
function fitting(characters: string[], width: number): number {
  let used = 0;
  const over = characters.findIndex((character) => (used += FONT_SIZE * characterWidth(character)) > width);
  return over < 0 ? characters.length : Math.max(1, over);
}

/** Keeps both ends, as long names tend to differ at the end. */
function shortened(characters: string[], width: number): string {
  if (fitting(characters, width) === characters.length) return characters.join('');
  const head = fitting(characters, 0.3 * (width - FONT_SIZE));
  const tail = fitting(characters.toReversed(), 0.7 * (width - FONT_SIZE));
  return `${characters.slice(0, head).join('')}…${characters.slice(-tail).join('')}`;
}

/**
 * Users' text as ECharts may safely draw it. ECharts caches the width of each line in a plain object, which a line
 * such as `constructor` would corrupt, and its tooltips read `{a|b}` as styling.
 */
export function inert(text: string): string {
  return text
    .split('\n')
    .map((line) => (line in Object.prototype ? `${line}\u200b` : line))
    .join('\n')
    .replace(/\{(?=\w+\|)/g, '{\u200b');
}

/** Users' text on at most `maxLines` lines of `width` pixels, broken between words where it can be. */
export function wrapped(text: string, width: number, maxLines = 1): string {
  let rest = [...text.replace(/[\s\p{Cc}]+/gu, ' ').trim()];
  const lines: string[] = [];
  while (lines.length < maxLines - 1 && fitting(rest, width) < rest.length) {
    const room = fitting(rest, width);
    const gap = rest.slice(0, room).findLastIndex((character) => /[ _:.,/-]/.test(character)) + 1;
    const end = gap > room / 2 ? gap : room;
    lines.push(rest.slice(0, end).join('').trim());
    rest = rest.slice(end);
  }
  return inert([...lines, shortened(rest, width).trim()].join('\n'));
}
