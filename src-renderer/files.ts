import type { Bridge } from '../src-common/bridge.ts';
import { answer, bridge } from './host.ts';
import { useToasts } from './stores/toasts.ts';

/** Hands an export to the user, and says so unless the user cancelled. */
export async function saveFile(file: Parameters<Bridge['saveFile']>[0]): Promise<void> {
  if (await answer(bridge.saveFile(file))) useToasts().confirm(`Saved ${file.name}.`);
}
