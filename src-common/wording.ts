import { formatCount } from './format.ts';

/** "a, b and c", or "a, b and 7 more" beyond `limit` items. */
export function listInWords(items: readonly (string | number)[], limit = 8): string {
  const shown =
    items.length > limit ? [...items.slice(0, limit), `${formatCount(items.length - limit)} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function quoted(name: string): string {
  return `"${name}"`;
}

/** "1 row", "1,200 rows". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}
