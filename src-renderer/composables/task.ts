import { shallowReactive } from 'vue';

interface Task<Inputs extends unknown[]> {
  busy: boolean;
  run(...inputs: Inputs): Promise<void>;
}

/** An action that says while it is under way, and cannot be started twice. */
export function useTask<Inputs extends unknown[]>(
  action: (...inputs: Inputs) => Promise<void>,
): Task<Inputs> {
  const task = shallowReactive<Task<Inputs>>({
    busy: false,
    async run(...inputs) {
      if (task.busy) return;
      task.busy = true;
      try {
        await action(...inputs);
      } finally {
        task.busy = false;
      }
    },
  });
  return task;
}
