// Remove each `@ts-expect-error`, put the cursor on the error, and open the light bulb.

export function label<T>(item: T): string {
  // @ts-expect-error Constrain T
  return `${item.id.toFixed()} ${item.name.trim()}`;
}

// @ts-expect-error Declare T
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
