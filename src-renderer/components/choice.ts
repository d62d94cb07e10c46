export interface Choice<Value> {
  value: Value;
  label: string;
}

/** Choices that are their own labels. */
export function namedChoices(names: readonly string[]): Choice<string>[] {
  return names.map((name) => ({ value: name, label: name }));
}

/** `items` with `item` in or out. */
export function withItem<Item>(items: readonly Item[], item: Item, present: boolean): Item[] {
  const others = items.filter((other) => other !== item);
  return present ? [...others, item] : others;
}

export interface Card<Value> extends Choice<Value> {
  /** A second line, such as the technical name. */
  detail: string;
}
