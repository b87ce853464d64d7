/** Adds a value to the list under a key. */
export function append<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** What the lists hold, each once. `flat` is several times slower. */
export function distinctIn<Value>(lists: readonly (readonly Value[])[]): Value[] {
  const values = new Set<Value>();
  for (const list of lists) for (const value of list) values.add(value);
  return [...values];
}
