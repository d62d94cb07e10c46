export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;

/** The start of the next line. A line ends in LF, CR LF or CR, and a file may mix them. */
export function nextLine(text: Buffer, position: number): number {
  let at = position;
  while (at < text.length && text[at] !== LINE_FEED && text[at] !== CARRIAGE_RETURN) at++;
  return Math.min(text.length, text[at] === CARRIAGE_RETURN && text[at + 1] === LINE_FEED ? at + 2 : at + 1);
}

export function skipLines(text: Buffer, position: number, lines: number): number {
  let at = position;
  for (let line = 0; line < lines && at < text.length; line++) at = nextLine(text, at);
  return at;
}

/** Counts all lines, and those that are not empty. */
export function countLines(text: Buffer): { all: number; filled: number } {
  const endsLine = (at: number): boolean => at < 0 || text[at] === LINE_FEED || text[at] === CARRIAGE_RETURN;
  let all = Number(!endsLine(text.length - 1));
  let filled = all;
  for (const byte of [LINE_FEED, CARRIAGE_RETURN]) {
    for (let at = text.indexOf(byte); at >= 0; at = text.indexOf(byte, at + 1)) {
      if (byte === LINE_FEED || text[at + 1] !== LINE_FEED) all++;
      if (!endsLine(at - 1)) filled++;
    }
  }
  return { all, filled };
}
