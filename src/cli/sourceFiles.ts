// Writes source files back as they were stored: encoding, byte-order mark, mode and owner.
import { randomUUID } from "node:crypto";
import { chmodSync, chownSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { displayPath } from "./workspace";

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

/** Every file is prepared before any is replaced, because the changes were checked only as a whole. */
export function replaceFiles(changes: readonly Change[]): void {
  const prepared = changes.map((change) => {
    const target = realpathSync(change.path);
    return { ...change, target, temporary: join(dirname(target), `.${randomUUID()}.tmp`) };
  });
  try {
    for (const { path, before, after, target, temporary } of prepared) {
      const encode = encoderOf(target, before);
      if (!encode)
        throw new Error(`${displayPath(path)} changed while the fixes were checked, so nothing was written.`);
      const { mode, uid, gid } = statSync(target);
      writeFileSync(temporary, encode(after), { flag: "wx", mode, flush: true });
      const created = statSync(temporary);
      if (created.uid !== uid || created.gid !== gid) chownSync(temporary, uid, gid);
      chmodSync(temporary, mode);
    }
    for (const { temporary, target } of prepared) renameSync(temporary, target);
  } finally {
    for (const { temporary } of prepared) rmSync(temporary, { force: true });
  }
}
