import { ref, watch, type Ref } from 'vue';
import { withItem } from '../../components/choice.ts';

interface ListSelection {
  /** The item that the keyboard is on. */
  active: Ref<number>;
  click(index: number, event: MouseEvent): void;
  /** Whether the key meant something to the list. */
  press(event: KeyboardEvent): boolean;
}

const PAGE = 10;

/** Selects as a file manager does: Shift extends, and Ctrl or Space toggles. */
export function useListSelection(names: Readonly<Ref<string[]>>, selection: Ref<string[]>): ListSelection {
  const active = ref(0);
  let anchor = 0;
  watch(names, () => (active.value = anchor = 0));

  function select(index: number, extend: boolean): void {
    active.value = index;
    if (!extend) anchor = index;
    selection.value = names.value.slice(Math.min(anchor, index), Math.max(anchor, index) + 1);
  }

  function toggle(index: number): void {
    active.value = anchor = index;
    const name = names.value[index];
    selection.value = withItem(selection.value, name, !selection.value.includes(name));
  }

  function click(index: number, event: MouseEvent): void {
    if (event.ctrlKey || event.metaKey) toggle(index);
    else select(index, event.shiftKey);
  }

  function press(event: KeyboardEvent): boolean {
    const last = names.value.length - 1;
    const held = event.ctrlKey || event.metaKey;
    const steps = new Map([
      ['ArrowDown', 1],
      ['ArrowUp', -1],
      ['PageDown', PAGE],
      ['PageUp', -PAGE],
      ['End', last],
      ['Home', -last],
    ]);
    const step = steps.get(event.key);
    if (step !== undefined) {
      const index = Math.max(0, Math.min(last, active.value + step));
      if (held) active.value = index;
      else select(index, event.shiftKey);
    } else if (event.key === ' ') toggle(active.value);
    else if (held && event.key === 'a') selection.value = names.value;
    else return false;
    return true;
  }

  return { active, click, press };
}
