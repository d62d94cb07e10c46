import type { Payload } from '../../src-common/api.ts';
import type { Notice } from '../../src-common/notice.ts';
import type { ReportOptions } from '../../src-common/report-options.ts';
import { answer, bridge, request } from '../host.ts';

export type ReportFormat = Payload<'report.export'>['format'];

interface Rendered {
  name: string;
  bytes: Uint8Array;
  notices: Notice[];
}

/** `contents` stands for all that the report depends on. */
type Render = (format: ReportFormat, options: ReportOptions, contents: string) => Promise<Rendered>;

async function renderReport(format: ReportFormat, options: ReportOptions): Promise<Rendered> {
  const { file, notices } = await request('report.export', { format, options });
  return { name: file.name, notices, bytes: await answer(bridge.readFile(file)) };
}

/** Keeps the latest file of each format, so the PDF that is saved is the one in the preview, and is made once. */
export function reportRenderer(): Render {
  const latest = new Map<ReportFormat, { contents: string; file: Promise<Rendered> }>();
  return (format, options, contents) => {
    const kept = latest.get(format);
    if (kept?.contents === contents) return kept.file;
    const file = renderReport(format, options);
    latest.set(format, { contents, file });
    file.catch(() => latest.delete(format));
    return file;
  };
}
