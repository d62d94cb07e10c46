import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Reply } from '../../../src-common/api.ts';
import type { Bridge, HostEvent } from '../../../src-common/bridge.ts';
import type { Call } from './calls.ts';
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels.ts';

function call<Value>(message: Call): Promise<Reply<Value>> {
  return ipcRenderer.invoke(CALL_CHANNEL, message);
}

const bridge: Bridge = {
  host: 'desktop',
  request: (name, payload) => call({ method: 'request', name, payload }),
  onEvent(listener) {
    ipcRenderer.on(EVENT_CHANNEL, (_sender, event: HostEvent) => listener(event));
    void call({ method: 'listen' });
  },
  pickFile: (kind) => call({ method: 'pickFile', kind }),
  async acceptFile(file) {
    // Only a file that the user dropped has a path: the page cannot make one up.
    const path = webUtils.getPathForFile(file);
    if (path) return call({ method: 'acceptPath', path });
    return call({ method: 'acceptBytes', name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  },
  pickProjectTarget: (name) => call({ method: 'pickProjectTarget', name }),
  readFile: (file) => call({ method: 'readFile', file }),
  saveFile: (file) => call({ method: 'saveFile', file }),
};

contextBridge.exposeInMainWorld('tauscope', bridge);
