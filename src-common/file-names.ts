import { PROJECT_EXTENSION } from './bridge.ts';

const FORBIDDEN_CHARACTERS = /[\p{Cc}<>:"/\\|?*]/gu;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;
/** At up to four bytes each, these leave room for an extension within the usual limit of 255 bytes. */
const MAX_CHARACTERS = 56;

export function isProjectName(name: string): boolean {
  return name.toLowerCase().endsWith(PROJECT_EXTENSION);
}

/** Turns a user's text into a name, without its extension, that every system allows and that names no other folder. */
export function safeFileName(text: string): string {
  const characters = [
    ...text
      .toWellFormed()
      .replace(FORBIDDEN_CHARACTERS, ' ')
      .replace(/ +/g, ' ')
      .replace(/^[\s.]+/, ''),
  ];
  const name = characters
    .slice(0, MAX_CHARACTERS)
    .join('')
    .replace(/[\s.]+$/, '');
  return WINDOWS_DEVICE.test(name) ? `_${name}` : name || 'Untitled';
}

/** The first of "Sales.tauscope", "Sales 2.tauscope" and so on that is not among a folder's `entries`. */
export function freeProjectName(text: string, entries: string[]): string {
  // Windows and macOS take names that differ in case for the same.
  const taken = new Set(entries.map((entry) => entry.toLowerCase()));
  for (let copy = 1; ; copy++) {
    const name = `${safeFileName(text)}${copy === 1 ? '' : ` ${copy}`}${PROJECT_EXTENSION}`;
    if (!taken.has(name.toLowerCase())) return name;
  }
}
