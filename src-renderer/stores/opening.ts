import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { FileHandle } from '../../src-common/api.ts';
import { PROJECT_EXTENSION, type FileKind } from '../../src-common/bridge.ts';
import type { Reading } from '../../src-common/dataset.ts';
import { answer, bridge, messageOf, request } from '../host.ts';
import { useProject } from './project.ts';
import { useToasts } from './toasts.ts';

/** Every way into and out of a project. */
export const useOpening = defineStore('opening', () => {
  const project = useProject();
  /** What is being opened. */
  const pending = ref<string | null>(null);
  /** A data file whose first reading failed, so that the user can say how to read it. */
  const unread = shallowRef<{ file: FileHandle; reason: string } | null>(null);
  const naming = ref(false);

  async function whileOpening(name: string, work: () => Promise<void>): Promise<void> {
    useToasts().clear();
    pending.value = name;
    await work().finally(() => (pending.value = null));
  }

  async function readData(file: FileHandle, options: Reading): Promise<void> {
    project.enter(await request('project.create', { file, options }));
  }

  function open(file: FileHandle, kind?: FileKind): Promise<void> {
    return whileOpening(file.name, async () => {
      if (kind === 'project' || file.name.toLowerCase().endsWith(PROJECT_EXTENSION)) {
        project.enter(await request('project.open', { file }));
      } else {
        await readData(file, {}).catch(
          (error: unknown) => (unread.value = { file, reason: messageOf(error) }),
        );
      }
    });
  }

  async function pick(kind: FileKind): Promise<void> {
    const file = await answer(bridge.pickFile(kind));
    if (file) await open(file, kind);
  }

  function accept(file: File): Promise<void> {
    return whileOpening(file.name, async () => open(await answer(bridge.acceptFile(file))));
  }

  function paste(text: string): Promise<void> {
    return accept(new File([text], 'Pasted data.txt', { type: 'text/plain' }));
  }

  function openExample(name: string): Promise<void> {
    return whileOpening('the example', async () => {
      const created = await request('project.createFromExample', { name });
      project.enter(created.project, created.suggestion);
    });
  }

  async function saveUnder(name: string): Promise<void> {
    const file = await answer(bridge.pickProjectTarget(name));
    if (!file) return;
    await project.saveAs(file);
    useToasts().confirm(`Saved as ${file.name}.`);
  }

  /** The desktop's own dialog asks for the name. In a browser, ours does. */
  async function saveAs(): Promise<void> {
    if (!project.state) return;
    if (bridge.host === 'desktop') await saveUnder(project.state.name);
    else naming.value = true;
  }

  async function close(): Promise<void> {
    project.enter(await request('project.close', {}));
  }

  return {
    pending,
    unread,
    naming,
    readData,
    open,
    pick,
    accept,
    paste,
    openExample,
    saveUnder,
    saveAs,
    close,
  };
});
