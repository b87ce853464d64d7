// Compiles a proposed edit, with the files that use what it changes, and compares the errors with those that stood before.
import type ts from "typescript";
import type { CompileError, Compiler, Span } from "../compiler";
import { applyEdits, movePosition, moveSpan, type Edit } from "../edits";
import type { Task } from "../task";
import { findUsers } from "./users";

export interface Verdict {
  /** A new error in the rewritten declarations, or no time to rule one out. */
  isBroken: boolean;
  /** New errors elsewhere. */
  revealed: number;
  /** False if time ran out before every user was checked. */
  isComplete: boolean;
}

/** How long the checks of one request may still take, in milliseconds. */
export interface Allowance {
  /** For the edited file, in all. */
  own: number;
  /** For other files, each time. */
  users: number;
}

/** A few small files are always checked, so that a slow start does not decide what a small project is offered. */
const ALWAYS_CHECKED = { files: 6, characters: 8_000 };

export function isSafe({ isBroken, revealed, isComplete }: Verdict): boolean {
  return !isBroken && revealed === 0 && isComplete;
}

export function* checkEdits(
  compiler: Compiler,
  file: ts.SourceFile,
  edits: readonly Edit[],
  own: readonly Span[],
  allowance: Allowance,
  stopAtFirstError = false,
): Task<Verdict> {
  const { fileName } = file;
  const broken = { isBroken: true, revealed: 0, isComplete: false };
  if (allowance.own <= 0) return broken;
  const users = yield* findUsers(
    compiler,
    file,
    edits.map(({ start }) => start),
  );

  return yield* compiler.withTexts(new Map([[fileName, applyEdits(file.text, edits)]]), function* (trial) {
    const started = Date.now();
    const within = users.get(fileName)?.map((span) => moveSpan(span, edits));
    const errors = yield* trial.errorsOf(fileName, { within, deadline: started + allowance.own });
    allowance.own -= Date.now() - started;
    if (!errors) return broken;
    const added = yield* newErrors(compiler, fileName, users.get(fileName), errors, edits);
    const rewritten = own.map((span) => moveSpan(span, edits));
    const isOwn = (error: CompileError): boolean =>
      error.syntactic || rewritten.some(({ start, end }) => start <= error.start && error.start < end);
    if (added.some(isOwn)) return broken;

    let revealed = added.length;
    let characters = 0;
    const deadline = Date.now() + allowance.users;
    for (const [index, [user, spans]] of [...users].filter(([name]) => name !== fileName).entries()) {
      if (revealed > 0 && stopAtFirstError) return { isBroken: false, revealed, isComplete: false };
      characters += spans.reduce((sum, { start, end }) => sum + end - start, 0);
      const isFree = index < ALWAYS_CHECKED.files && characters < ALWAYS_CHECKED.characters;
      const limit = isFree ? Date.now() + Math.max(allowance.own, allowance.users) : deadline;
      const found = Date.now() > limit ? undefined : yield* trial.errorsOf(user, { within: spans, deadline: limit });
      if (!found) return { isBroken: false, revealed, isComplete: false };
      revealed += (yield* newErrors(compiler, user, spans, found, [])).length;
    }
    return { isBroken: false, revealed, isComplete: true };
  });
}

/** An error is the same one if its code and its place are: its text may well name the new type. */
function* newErrors(
  before: Compiler,
  fileName: string,
  within: readonly Span[] | undefined,
  errors: readonly CompileError[],
  edits: readonly Edit[],
): Task<CompileError[]> {
  if (errors.length === 0) return [];
  const standing = ((yield* before.errorsOf(fileName, { within })) ?? []).map(({ code, start, end }) => ({
    code,
    starts: [movePosition(start, edits), moveSpan({ start, end }, edits).start],
  }));
  return errors.filter((error) => {
    const index = standing.findIndex(({ code, starts }) => code === error.code && starts.includes(error.start));
    if (index >= 0) standing.splice(index, 1);
    return index < 0;
  });
}
