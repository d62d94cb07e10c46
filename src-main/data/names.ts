import { info, warning, type Notice } from '../../src-common/notice.ts';
import { listInWords, quoted } from '../../src-common/wording.ts';

/** A blank heading becomes `column3`, by its place; a repeated one `age_2`. No written name is taken from its owner. */
export function distinctNames(headings: string[]): string[] {
  const tidy = headings.map((heading) => heading.replace(/\s*[\t\n]\s*/g, ' '));
  const written = new Set(tidy);
  const used = new Set<string>();
  return tidy.map((heading, index) => {
    const stem = heading || `column${index + 1}`;
    let name = stem;
    for (let copy = 2; used.has(name) || (name !== heading && written.has(name)); copy++)
      name = `${stem}_${copy}`;
    used.add(name);
    return name;
  });
}

export function namingNotices(columns: { heading: string; name: string }[]): Notice[] {
  const blank = columns.filter(({ heading }) => heading === '').map(({ name }) => name);
  const notices = [...Map.groupBy(columns, ({ heading }) => heading)]
    .filter(([heading, alike]) => heading !== '' && alike.length > 1)
    .map(([heading, alike]) => {
      const names = alike.map(({ name }) => name);
      const message = `${alike.length} columns are headed ${quoted(heading)}. From left to right they are now ${listInWords(names.map(quoted))}.`;
      return warning('duplicate-name', message, { columns: names });
    });
  if (blank.length === 0) return notices;
  const message = `Columns without a heading are named by their place: ${listInWords(blank.map(quoted))}.`;
  return [...notices, info('blank-name', message, { columns: blank })];
}
