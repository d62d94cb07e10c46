import { distinctNotices, type Notice } from '../notice.ts';
import { paragraph, type TextBlock } from './blocks.ts';
import type { Finished } from './terms.ts';

/** Warnings first, then remarks. */
export function noticeBlocks(notices: Notice[]): TextBlock[] {
  const distinct = distinctNotices(notices);
  const blocks = (severity: Notice['severity'], style: TextBlock['style']): TextBlock[] =>
    distinct.filter((notice) => notice.severity === severity).map(({ message }) => paragraph(message, style));
  return [...blocks('warning', 'warning'), ...blocks('info', 'note')];
}

export function analysisWarnings(analysis: Finished): TextBlock[] {
  const stale = paragraph(
    'Out of date: the data have changed since this analysis ran. These results describe the earlier data; rerun it to bring them up to date.',
    'warning',
  );
  return [...(analysis.outOfDate ? [stale] : []), ...noticeBlocks(analysis.result.notices)];
}
