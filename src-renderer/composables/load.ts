import { ref, shallowReactive, watch } from 'vue';
import { messageOf } from '../host.ts';

export interface Load<Value> {
  /** The last answer, kept while the next one is awaited. */
  value: Value | null;
  error: string | null;
  busy: boolean;
  /** Fetches again, though the source has not changed. */
  refresh(): void;
}

/** Fetches whenever `source` changes, and ignores answers that a later change has overtaken. */
export function useLoad<Source, Value>(
  source: () => Source,
  fetch: (source: Source) => Promise<Value | null>,
  delayMilliseconds = 0,
): Load<Value> {
  const attempt = ref(0);
  const load = shallowReactive<Load<Value>>({
    value: null,
    error: null,
    busy: true,
    refresh: () => attempt.value++,
  });
  watch(
    () => JSON.stringify([source(), attempt.value]),
    (_key, previous, onOvertaken) => {
      let current = true;
      load.busy = true;
      const timer = setTimeout(
        async () => {
          const outcome = await fetch(source()).then(
            (value) => ({ value, error: null }),
            (error: unknown) => ({ value: null, error: messageOf(error) }),
          );
          if (current) Object.assign(load, outcome, { busy: false });
        },
        previous === undefined ? 0 : delayMilliseconds,
      );
      onOvertaken(() => {
        current = false;
        clearTimeout(timer);
      });
    },
    { immediate: true },
  );
  return load;
}
