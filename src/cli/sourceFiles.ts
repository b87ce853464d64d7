// Writes source files back as they were stored: encoding, byte-order mark, mode and owner.
import { randomUUID } from "node:crypto";
import { chmodSync, chownSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Misuse } from "./misuse";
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
export function encoderOf(path: string, text: string): ((text: string) => Buffer) | undefined {
  const bytes = readFileSync(path);
  return ENCODINGS.find((encode) => encode(text).equals(bytes));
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
        throw new Misuse(`${displayPath(path)} changed while the fixes were checked, so nothing was written.`);
      const { mode, uid, gid } = statSync(target);
      writeFileSync(temporary, encode(after), { flag: "wx", mode, flush: true });
      if (process.getuid?.() === 0) chownSync(temporary, uid, gid);
      chmodSync(temporary, mode);
    }
    for (const { temporary, target } of prepared) renameSync(temporary, target);
  } finally {
    for (const { temporary } of prepared) rmSync(temporary, { force: true });
  }
}
