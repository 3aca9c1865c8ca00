/** The items by label, each group in its original order. */
export function groupBy<Item, Label>(items: Iterable<Item>, label: (item: Item) => Label): Map<Label, Item[]> {
  const groups = new Map<Label, Item[]>();
  for (const item of items) {
    const name = label(item);
    const group = groups.get(name);
    if (group) group.push(item);
    else groups.set(name, [item]);
  }
  return groups;
}
