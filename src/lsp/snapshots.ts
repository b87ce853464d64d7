// Gives each request a snapshot that holds the editor's texts.
//
// The latest one stays, because the client keeps the files that it has fetched only as long as a snapshot holds them.
// Edits are laid over it. To take the server's own each time would harm the server: after an edit it builds its index
// for auto-imports in the background, and throws that away if anyone has taken a snapshot meanwhile.
import type { API, Project, Snapshot } from "typescript-7.1/async";

export interface Snapshots {
  /** The project is the document's own. */
  use<Result>(uri: string, work: (snapshot: Snapshot, project?: Project) => Promise<Result>): Promise<Result>;
  /** Something other than the text of an open document has changed. */
  invalidate(): void;
}

interface Held {
  snapshot: Snapshot;
  holders: number;
}

const MILLISECONDS = {
  /** The server may know of a change on disk that nobody has told us of. */
  life: 5000,
  /** It hears of a change on another channel than of our questions, and so perhaps later. */
  lag: 500,
};

/** `openTexts` gives the texts of the editor's documents, by file name. */
export function keepSnapshots(api: API<true>, openTexts: () => Map<string, string>): Snapshots {
  let latest: Held | undefined;
  let queue: Promise<unknown> = Promise.resolve();
  let [takenAt, changedAt] = [-Infinity, -Infinity];
  let known = new Map<string, { text: string; since: number }>();
  /** They are freed once the answer has left, which would wait for that. */
  const replaced: Held[] = [];
  const homes = new Map<string, Project["id"]>();

  async function projectOf(snapshot: Snapshot, uri: string): Promise<Project | undefined> {
    const home = homes.get(uri);
    const project = (home && snapshot.getProject(home)) ?? (await snapshot.getDefaultProjectForFile({ uri }));
    if (project) homes.set(uri, project.id);
    return project;
  }

  function replaceLatest(snapshot: Snapshot): void {
    if (snapshot === latest?.snapshot) return;
    if (latest) replaced.push(latest);
    latest = { snapshot, holders: 1 };
  }

  async function take(): Promise<Held> {
    const now = performance.now();
    const isRenewed = now > takenAt + MILLISECONDS.life || takenAt < changedAt + MILLISECONDS.lag;
    if (isRenewed) {
      replaceLatest(await api.getCurrentLanguageServerSnapshot({ ensurePrograms: true }, latest?.snapshot));
      takenAt = now;
      homes.clear();
    }
    const texts = Array.from(openTexts(), ([name, text]) => {
      const old = known.get(name);
      return [name, old?.text === text ? old : { text, since: now }] as const;
    });
    const edited = texts.filter(([, { since }]) => since >= now - (isRenewed ? MILLISECONDS.lag : 0));
    if (edited.length > 0) {
      const files = Object.fromEntries(edited.map(([name, { text }]) => [name, text]));
      replaceLatest(await latest!.snapshot.update({ fileSystem: { kind: "layer", files }, ensurePrograms: true }));
    }
    known = new Map(texts);
    latest!.holders++;
    return latest!;
  }

  return {
    invalidate: () => void (changedAt = performance.now()),
    async use(uri, work) {
      const taking = queue.then(take);
      queue = taking.catch(() => undefined);
      const held = await taking;
      try {
        return await work(held.snapshot, await projectOf(held.snapshot, uri));
      } finally {
        const done = [held, ...replaced.splice(0)];
        setTimeout(() => done.forEach(release)).unref();
      }
    },
  };
}

function release(held: Held): void {
  // It fails only where the session has ended, which frees its snapshots too.
  if (--held.holders === 0) held.snapshot.dispose().catch(() => undefined);
}
