// Compiles a proposed edit, with the files that use what it changes, and compares the errors with those that stood before.
import type ts from "typescript";
import { applyEdits, movePosition, moveSpan, type Edit, type Span } from "../base/edits";
import type { CompileError, Compiler } from "../compiler/compiler";
import type { Task } from "../compiler/task";
import { isUsedUp, OVERHEAD, type Allowance } from "./allowance";
import type { Plan } from "./plan";
import { findUnloadedUser, findUses } from "./uses";

export interface Verdict {
  /** A new error in the rewritten declarations, or no allowance left to rule one out. */
  isBroken: boolean;
  /** New errors elsewhere. */
  revealed: number;
  /** False if some user was not checked. */
  isComplete: boolean;
  /** A file that is not loaded, and may use what changes. */
  unloadedUser?: string | undefined;
}

export function isSafe({ isBroken, revealed, isComplete }: Verdict): boolean {
  return !isBroken && revealed === 0 && isComplete;
}

function sizeOf(spans: readonly Span[] = []): number {
  return spans.reduce((sum, { start, end }) => sum + end - start, 0);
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
  if (isUsedUp(allowance)) return broken;
  const { statements: users, exports } = yield* findUses(
    compiler,
    file,
    edits.map(({ start }) => start),
  );
  allowance.own -= OVERHEAD.trial + sizeOf(users.get(fileName));
  const others = [...users].filter(([name]) => name !== fileName);
  const isAffordable = others.reduce((sum, [, spans]) => sum + OVERHEAD.file + sizeOf(spans), 0) <= allowance.users;

  return yield* compiler.withTexts(new Map([[fileName, applyEdits(file.text, edits)]]), function* (trial) {
    const within = users.get(fileName)?.map((span) => moveSpan(span, edits));
    const errors = yield* trial.errorsOf(fileName, { within });
    if (!errors) return broken;
    const added = yield* newErrors(compiler, fileName, users.get(fileName), errors, edits);
    const rewritten = own.map((span) => moveSpan(span, edits));
    const isOwn = (error: CompileError): boolean =>
      error.syntactic || rewritten.some(({ start, end }) => start <= error.start && error.start < end);
    if (added.some(isOwn)) return broken;

    let revealed = added.length;
    for (const [user, spans] of others) {
      const goesOn = isAffordable && !(revealed > 0 && stopAtFirstError) && !allowance.backstop.isReached();
      const found = goesOn ? yield* trial.errorsOf(user, { within: spans }) : undefined;
      if (!found) return { isBroken: false, revealed, isComplete: false };
      revealed += (yield* newErrors(compiler, user, spans, found, [])).length;
    }
    const unloadedUser = allowance.unloaded && findUnloadedUser(allowance.unloaded, exports);
    return { isBroken: false, revealed, isComplete: !unloadedUser, unloadedUser };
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

/** The default `= any` is added only where it spares existing uses an error, or where they could not be checked. */
export function* checkPlan(
  compiler: Compiler,
  file: ts.SourceFile,
  { edits, withDefaults, own, changesArity }: Plan,
  allowance: Allowance,
): Task<{ edits: Edit[]; verdict: Verdict }> {
  const plain = { edits, verdict: yield* checkEdits(compiler, file, edits, own, allowance, changesArity) };
  if (!withDefaults || plain.verdict.isBroken || isSafe(plain.verdict)) return plain;
  if (plain.verdict.revealed === 0 && !changesArity) return plain;
  const lenient = { edits: withDefaults, verdict: yield* checkEdits(compiler, file, withDefaults, own, allowance) };
  return changesArity || (!lenient.verdict.isBroken && lenient.verdict.revealed < plain.verdict.revealed)
    ? lenient
    : plain;
}
