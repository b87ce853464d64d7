// Writes source files back as they were stored: encoding, byte-order mark, mode and owner.
import { randomUUID } from "node:crypto";
import {
  chmodSync,
  chownSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { dirname, join } from "node:path";
import { displayPath } from "./paths";
import { isAbandoned, SIGNALS } from "./relaunch";

/** The encodings that TypeScript reads. It tells them by their marks. */
const ENCODINGS: ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
];

export interface Change {
  path: string;
  before: string;
  after: string;
}

/** Undefined unless some encoding turns the compiler's text back into the file's very bytes. */
function encoderOf(path: string, text: string): ((text: string) => Buffer) | undefined {
  const bytes = readFileSync(path);
  return ENCODINGS.find((encode) => encode(text).equals(bytes));
}

/** Why replacing a file would lose something of it, if it would. */
export function obstacleToReplacing(path: string, text: string): string | undefined {
  const { mode, nlink, uid } = statSync(path);
  if (!encoderOf(path, text)) return "it is not valid UTF-8 or UTF-16 and would not keep its bytes";
  if (!(mode & 0o200) && process.getuid?.() !== 0) return "it is read-only";
  if (nlink > 1) return "it has other hard links, which would keep the old text";
  return [uid, 0, undefined].includes(process.getuid?.()) ? undefined : "it belongs to another user";
}

interface Replacement extends Change {
  target: string;
  /** Files beside the target, with the new text and the old. */
  draft: string;
  backup: string;
}

/** All files are replaced or none, because the changes were checked only as a whole. */
export function replaceFiles(changes: readonly Change[]): void {
  // Ctrl-C would stop it half-way. The run is all but over, so it ends by itself.
  for (const signal of changes.length > 0 ? SIGNALS : []) process.on(signal, () => undefined);
  const replacements = changes.map((change): Replacement => {
    const target = realpathSync(change.path);
    const stem = join(dirname(target), `.${randomUUID()}`);
    return { ...change, target, draft: `${stem}.tmp`, backup: `${stem}.old` };
  });
  const replaced: Replacement[] = [];
  let stuck: Replacement[] = [];
  let current: Replacement | undefined;
  try {
    for (current of replacements) prepare(current);
    if (isAbandoned()) return;
    for (current of replacements) {
      rename(current.draft, current.target);
      replaced.push(current);
    }
  } catch (error) {
    stuck = replaced.filter(({ backup, target }) => !succeeds(() => rename(backup, target)));
    const { code, message } = error as NodeJS.ErrnoException;
    const failure = `${displayPath(current!.path)} could not be replaced (${code ?? message}).`;
    throw new Error(`${failure} ${describeOutcome(stuck)}`, { cause: error });
  } finally {
    const spare = replacements.flatMap((each) => (stuck.includes(each) ? [] : [each.draft, each.backup]));
    // A spare file that is locked too must not hide what became of the sources.
    for (const path of spare)
      if (!succeeds(() => rmSync(path, { force: true }))) console.error(`${displayPath(path)} can be deleted.`);
  }
}

/** The old text is written now, so that putting it back needs no room on the disk. */
function prepare({ before, after, target, draft, backup }: Replacement): void {
  const encode = encoderOf(target, before);
  if (!encode) throw new Error("it changed while the fixes were checked");
  const like = statSync(target);
  writeLike(like, draft, encode(after));
  writeLike(like, backup, encode(before));
}

function writeLike({ mode, uid, gid }: Stats, path: string, bytes: Buffer): void {
  writeFileSync(path, bytes, { flag: "wx", mode, flush: true });
  const created = statSync(path);
  if (created.uid !== uid || created.gid !== gid) chownSync(path, uid, gid);
  chmodSync(path, mode);
}

/** On Windows, a virus scanner or an indexer holds a new file for a moment. */
const BUSY = { codes: ["EPERM", "EBUSY", "EACCES"], pauses: [10, 20, 50, 100, 200, 500, 1000] };

function rename(from: string, to: string, [pause, ...later] = BUSY.pauses): void {
  try {
    renameSync(from, to);
  } catch (error) {
    if (pause === undefined || !BUSY.codes.includes((error as NodeJS.ErrnoException).code!)) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    rename(from, to, later);
  }
}

function describeOutcome(stuck: readonly Replacement[]): string {
  if (stuck.length === 0) return "No fix was applied, and every file is as it was.";
  const moves = stuck.map(({ backup, target }) => `${displayPath(backup)} to ${displayPath(target)}`);
  return `Undoing the other fixes failed too, so the project may not compile. To get the old text back, rename ${moves.join(", and ")}.`;
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
