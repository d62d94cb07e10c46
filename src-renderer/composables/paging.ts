import { computed, reactive, ref, watch } from 'vue';

export interface Paging<Item> {
  search: string;
  /** From 0. */
  page: number;
  readonly size: number;
  /** Whether there are more items than one page holds. */
  readonly needed: boolean;
  readonly matches: Item[];
  readonly shown: Item[];
}

export function matchesSearch(text: string, search: string): boolean {
  return text.toLowerCase().includes(search.trim().toLowerCase());
}

/** A long list, searched and cut into pages. */
export function usePaging<Item>(
  items: () => Item[],
  textOf: (item: Item) => string,
  size: number,
): Paging<Item> {
  const search = ref('');
  const page = ref(0);
  const needed = computed(() => items().length > size);
  const matches = computed(() =>
    needed.value && search.value
      ? items().filter((item) => matchesSearch(textOf(item), search.value))
      : items(),
  );
  const shown = computed(() => matches.value.slice(page.value * size, (page.value + 1) * size));
  watch([search, () => matches.value.length], () => (page.value = 0));
  return reactive({ search, page, size, needed, matches, shown });
}
