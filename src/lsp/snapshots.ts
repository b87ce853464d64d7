// The client keeps the files that it has fetched only as long as a snapshot holds them. So the latest snapshot stays,
// and hands its unchanged files on to the next.
import type { API, Snapshot } from "typescript-7.1/async";

export type WithSnapshot = <Result>(use: (snapshot: Snapshot) => Promise<Result>) => Promise<Result>;

interface Held {
  snapshot: Snapshot;
  holders: number;
}

/** Each use gets a new snapshot, because only the server knows of files that have changed on disk. */
export function keepSnapshots(api: API<true>): WithSnapshot {
  let latest: Held | undefined;
  let queue: Promise<unknown> = Promise.resolve();

  async function take(): Promise<Held> {
    const previous = latest;
    const snapshot = await api.getCurrentLanguageServerSnapshot({ ensurePrograms: true }, previous?.snapshot);
    // One holder is the request, and the other is `latest`.
    latest = { snapshot, holders: 2 };
    if (previous) release(previous);
    return latest;
  }

  return async (use) => {
    const taking = queue.then(take);
    queue = taking.catch(() => undefined);
    const held = await taking;
    try {
      return await use(held.snapshot);
    } finally {
      release(held);
    }
  };
}

function release(held: Held): void {
  // It fails only where the session has ended, which frees its snapshots too.
  if (--held.holders === 0) held.snapshot.dispose().catch(() => undefined);
}
