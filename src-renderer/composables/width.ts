import { ref, watch, type Ref } from 'vue';

/** An element's inner width in whole pixels; 0 until it is laid out. */
export function useWidth(element: Readonly<Ref<HTMLElement | null>>): Ref<number> {
  const width = ref(0);
  watch(element, (target, _previous, onCleanup) => {
    if (!target) return;
    const observer = new ResizeObserver(([entry]) => (width.value = Math.floor(entry.contentRect.width)));
    observer.observe(target);
    onCleanup(() => observer.disconnect());
  });
  return width;
}
