import type { Category } from "./api";

export type Result<T, E = Error> = { ok: true; value: T } | { ok: false; error: E };

export function parseCategory(text: string): Result<Category> {
  return text ? { ok: true, value: { title: text } } : { ok: false, error: new Error("A category needs a title.") };
}

export function titleOf(text: string): string {
  const parsed = parseCategory(text);
  if (!parsed.ok) return parsed.error.message;
  return parsed.value.title;
}
