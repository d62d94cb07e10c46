// Loaded first into a forked Node process, to give it the face of an Electron utility process.
import { EventEmitter } from 'node:events';

const send = process.send.bind(process);
const parentPort = Object.assign(new EventEmitter(), { postMessage: (message) => send(message) });
// Like Electron's port, this one holds messages back until someone listens.
parentPort.once('newListener', () =>
  process.on('message', (data) => parentPort.emit('message', { data, ports: [] })),
);
process.parentPort = parentPort;
process.send = undefined;
