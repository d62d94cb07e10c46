import { z } from 'zod';

/** Something the user should know about a file or a result, short of an error. */
export const noticeSchema = z.object({
  code: z.string(),
  severity: z.enum(['info', 'warning']),
  message: z.string(),
  /** Rows count from 1, below the header. */
  rows: z.array(z.int()).optional(),
  /** Names of the columns or terms concerned. */
  columns: z.array(z.string()).optional(),
});
export type Notice = z.infer<typeof noticeSchema>;

type Subject = Pick<Notice, 'rows' | 'columns'>;

export function warning(code: string, message: string, subject: Subject = {}): Notice {
  return { code, severity: 'warning', message, ...subject };
}

export function info(code: string, message: string, subject: Subject = {}): Notice {
  return { code, severity: 'info', message, ...subject };
}

export function distinctNotices(notices: Notice[]): Notice[] {
  return [...new Map(notices.map((notice) => [notice.message, notice])).values()];
}
