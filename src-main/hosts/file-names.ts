import { PROJECT_EXTENSION } from '../../src-common/bridge.ts';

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
