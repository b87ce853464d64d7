import { readFileSync } from "node:fs";

/** A file that is missing, or not ours to read, has nothing to tell. */
export function textOrEmpty(path: string): string {
  return attempt(() => readFileSync(path, "utf8")) ?? "";
}

/** For reading files that may be half-typed, or gone. */
export function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
