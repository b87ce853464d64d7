// The two errors are meant: put the cursor on one, and open the light bulb.
export function label<T>(item: T): string {
  return `${item.id.toFixed()} ${item.name.trim()}`;
}

export const first = (items: T[]) => items[0];

// On `string`: Make string generic.
export function middle(words: string[]): string | undefined {
  return words[words.length >> 1];
}

// On either name: Merge.
export function lastName(names: string[]): string | undefined {
  return names[names.length - 1];
}

export function lastScore(scores: number[]): number | undefined {
  return scores[scores.length - 1];
}
