// TypeScript's own answer waits for ours, but only so long.

/** Each is several times what the first answer takes in a large project. */
export const WAIT_MILLISECONDS = { hover: 2000, diagnostics: 3000, inlayHints: 3000, codeActions: 5000 };

/** Undefined if the work is late. It goes on. */
export async function inTime<Value>(work: Promise<Value>, milliseconds: number): Promise<{ value: Value } | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => (timer = setTimeout(() => resolve(undefined), milliseconds)));
  try {
    return await Promise.race([work.then((value) => ({ value })), late]);
  } finally {
    clearTimeout(timer);
  }
}
