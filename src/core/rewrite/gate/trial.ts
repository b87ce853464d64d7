// Compiles proposed edits, with the statements that use what they change, and compares the errors with those that stood.
import type ts from "typescript";
import {
  applyEdits,
  editsBetween,
  editsByFile,
  movePosition,
  moveSpan,
  positionBefore,
  type FileEdit,
  type Span,
} from "../../base/edits";
import { append } from "../../base/groups";
import type { Compiler } from "../../compiler/compiler";
import { ancestorsOf, nodeAt, statementOf } from "../../compiler/syntax";
import { each, filter, type Task } from "../../compiler/task";
import type { Draft } from "../edits/draft";
import { writeDrafts } from "../edits/imports";
import type { Plan } from "../plan";
import { findUses, type Uses } from "../uses/affected";
import { createChangeTest } from "../uses/outwardTypes";
import { OVERHEAD, type Allowance } from "./allowance";

export interface NewError {
  /** Where it would be in the text as it is now. */
  node: ts.Node;
  syntactic: boolean;
}

export interface Outcome {
  errors: NewError[];
  /** The plans whose own condition does not hold. */
  unconfirmed: Plan[];
  /** Undefined if the trial ended early. */
  uses?: Uses;
  /** False if some use was not checked. */
  isComplete: boolean;
}

export interface TrialOptions {
  /** Edits that were checked before, and are applied too. */
  applied?: readonly Draft[];
  /** Checks these statements, and no others. */
  only?: Iterable<ts.Node>;
  /** Checks the direct users alone. */
  isEstimate?: boolean;
  /** Tests the plans' own conditions. */
  confirms?: boolean;
  /** Whether these errors settle the matter. */
  endsAt?: (errors: readonly NewError[]) => boolean;
}

export function* textsAfter(compiler: Compiler, edits: readonly FileEdit[]): Task<Map<string, string>> {
  const texts = new Map<string, string>();
  for (const [fileName, own] of editsByFile(edits))
    texts.set(fileName, applyEdits((yield* compiler.sourceFile(fileName))!.text, own));
  return texts;
}

export function editedNodesOf({ drafts }: Pick<Plan, "drafts">): ts.Node[] {
  return drafts.map(({ node }) => node);
}

export function* tryPlans(
  compiler: Compiler,
  plans: readonly Plan[],
  allowance: Allowance,
  { applied = [], only, confirms = !only, isEstimate, endsAt }: TrialOptions = {},
): Task<Outcome> {
  const proposed = plans.flatMap(({ drafts }) => drafts);
  const edits = yield* writeDrafts(compiler, [...applied, ...proposed]);
  const byFile = editsByFile(edits);
  const edited = editedNodesOf({ drafts: proposed });
  const own = new Set(edited.flatMap((node) => statementOf(node) ?? []));
  allowance.own -= [...own].reduce((sum, { pos, end }) => sum + end - pos, OVERHEAD.trial);

  return yield* compiler.withTexts(yield* textsAfter(compiler, edits), function* (trial): Task<Outcome> {
    function* locate(node: ts.Node): Task<ts.Node | undefined> {
      const { fileName } = node.getSourceFile();
      const last = nodeAt((yield* trial.sourceFile(fileName))!, movePosition(node.end - 1, byFile.get(fileName) ?? []));
      return ancestorsOf(last).find(({ kind }) => kind === node.kind);
    }
    const errors: NewError[] = [];
    let isComplete = true;
    function* check(statements: Iterable<ts.Node>): Task<void> {
      const spans = new Map<ts.SourceFile, Span[]>();
      for (const statement of statements)
        append(spans, statement.getSourceFile(), { start: statement.pos, end: statement.end });
      for (const [file, within] of spans) {
        const goesOn = !endsAt?.(errors) && !allowance.backstop.isReached();
        const found = goesOn
          ? yield* newErrorsIn(compiler, trial, file, within, byFile.get(file.fileName) ?? [])
          : undefined;
        errors.push(...(found ?? []));
        isComplete &&= !!found;
      }
    }

    const unconfirmed = yield* filter(confirms ? plans : [], function* ({ confirm }) {
      return !!confirm && !(yield* confirm(trial, locate));
    });
    if (only) {
      yield* check(only);
      return { errors, unconfirmed, isComplete };
    }
    if (unconfirmed.length < plans.length) yield* check(own);
    if (unconfirmed.length === plans.length || !isComplete || endsAt?.(errors))
      return { errors, unconfirmed, isComplete: false };
    const uses = yield* findUses(compiler, edited, createChangeTest(compiler, trial, edited, locate), allowance.users);
    const near = isEstimate ? uses.reachedFrom(edited).statements : undefined;
    const isDue = (statement: ts.Node): boolean => !own.has(statement) && (!near || near.get(statement) === 1);
    if (uses.isComplete) yield* check([...uses.statements].filter(isDue));
    return { errors, unconfirmed, uses, isComplete: isComplete && uses.isComplete };
  });
}

/** An error is the same one if its code and its place are: its text may well name the new type. */
function* newErrorsIn(
  before: Compiler,
  trial: Compiler,
  file: ts.SourceFile,
  within: readonly Span[],
  edits: readonly FileEdit[],
): Task<NewError[] | undefined> {
  const moved = [...within, ...edits.filter(({ isImport }) => isImport)].map((span) => moveSpan(span, edits));
  const all = yield* trial.errorsOf(file.fileName, { within: moved });
  // A compiler may report more than it was asked for.
  const errors = all?.filter(
    ({ start, syntactic }) => syntactic || moved.some((span) => span.start <= start && start < span.end),
  );
  if (!errors?.length) return errors && [];
  const failing = within.filter((_, index) =>
    errors.some(({ start }) => moved[index]!.start <= start && start < moved[index]!.end),
  );
  const standing = [...((yield* before.errorsOf(file.fileName, { within: failing })) ?? [])];
  return errors.flatMap(({ code, start, syntactic }) => {
    const position = positionBefore(start, edits);
    const index = standing.findIndex((error) => error.code === code && error.start === position);
    if (index >= 0) standing.splice(index, 1);
    return index < 0 ? [{ node: nodeAt(file, position), syntactic }] : [];
  });
}

/** The edits that turn the files into these texts. */
export function* editsFor(compiler: Compiler, texts: ReadonlyMap<string, string>): Task<FileEdit[]> {
  const edits = yield* each([...texts], function* ([fileName, text]) {
    return editsBetween((yield* compiler.sourceFile(fileName))!.text, text).map((edit) => ({ ...edit, fileName }));
  });
  return edits.flat();
}
