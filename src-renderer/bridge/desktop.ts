import type { Bridge } from '../../src-common/bridge.ts';

/** Vue's reactive objects are proxies, which Electron cannot copy out of the page. */
function plain<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value)) as Value;
}

export function desktopBridge(preload: Bridge): Bridge {
  return {
    ...preload,
    request: (name, payload) => preload.request(name, plain(payload)),
    readFile: (file) => preload.readFile(plain(file)),
    saveFile: (file) =>
      preload.saveFile('bytes' in file ? { name: file.name, bytes: file.bytes } : plain(file)),
  };
}
