import { existsSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import { FILE_EXTENSIONS, type FileKind } from '../../../src-common/bridge.ts';
import { UserError } from '../../../src-common/errors.ts';
import { safeFileName } from '../../../src-common/file-names.ts';
import { quoted } from '../../../src-common/wording.ts';

const KIND_NAMES: Record<FileKind, string> = { data: 'Data files', project: 'Tauscope projects' };

function filter(name: string, extensions: string[]): FileFilter {
  return { name, extensions: extensions.map((extension) => extension.slice(1)) };
}

export async function askToOpen(window: BrowserWindow, kind: FileKind): Promise<string | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    properties: ['openFile'],
    filters: [filter(KIND_NAMES[kind], FILE_EXTENSIONS[kind]), { name: 'All files', extensions: ['*'] }],
  });
  return canceled ? null : filePaths[0];
}

export async function askToSave(window: BrowserWindow, name: string): Promise<string | null> {
  const extension = extname(name);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: safeFileName(name.slice(0, name.length - extension.length)) + extension,
    filters: [filter(`${extension} files`, [extension])],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return null;
  if (filePath.toLowerCase().endsWith(extension.toLowerCase())) return filePath;
  // Linux's dialogs add no extension, and so have not asked about replacing the file that has it.
  const path = filePath + extension;
  if (existsSync(path)) {
    throw new UserError(
      `${quoted(basename(path))} already exists. Choose another name, or pick that file to replace it.`,
    );
  }
  return path;
}
