// The lines that a hover shows for a call: what does not fit, then what each type parameter became.
import type ts from "typescript";
import { codeSpan } from "../../base/markdown";
import { clip } from "../../base/text";
import type { Compiler } from "../../compiler/compiler";
import type { Task } from "../../compiler/task";
import { homeOfSignature } from "../../compiler/types";
import { findFailure } from "./failure";
import { findTypeArguments, type TypeArgument, type Unfilled } from "./typeArguments";

export const WIDTH = {
  /** A type leaves room for the start of its reason. */
  type: 90,
  /** The parameters that share a line leave room for all of theirs. */
  shared: 60,
  /** Among those, a longer type is left to TypeScript's line. */
  sharedType: 24,
};

const SHARED_REASONS: Record<Unfilled, string> = {
  unwritten: "their defaults: where some are written, the rest are not inferred",
  default: "their defaults",
  bound: "nothing to infer them from",
};

/** The lines are Markdown. */
export function* describeCall(compiler: Compiler, call: ts.Node): Task<{ misfits: string[]; reasons: string[] }> {
  const failure = yield* findFailure(compiler, call);
  const all = failure?.isOverloaded ? [] : yield* findTypeArguments(compiler, call, !!failure);
  const unfilled = ifSeveral(all.filter((each) => each.unfilled));
  // Without a reason, a library's parameters only give names to what TypeScript's line shows.
  const unexplained = (yield* isOwnCall(compiler, call)) ? [] : ifSeveral(all.filter(({ reason }) => !reason));
  const reasons = [
    ...all.filter((each) => !unfilled.includes(each) && !unexplained.includes(each)).map(lineOf),
    ...(unfilled.length > 0 ? [`${listOf(unfilled)} — ${sharedReasonOf(unfilled)}`] : []),
  ];
  return { misfits: failure?.lines ?? [], reasons };
}

function* isOwnCall(compiler: Compiler, call: ts.Node): Task<boolean> {
  const signature = yield* compiler.resolvedSignatureAt(call);
  return !!signature && (yield* homeOfSignature(compiler, signature)) === "project";
}

function ifSeveral(typeArguments: TypeArgument[]): TypeArgument[] {
  return typeArguments.length > 1 ? typeArguments : [];
}

export function lineOf({ name, type, reason }: TypeArgument): string {
  return codeSpan(`${name} = ${clip(type, WIDTH.type)}`) + (reason ? ` — ${reason}` : "");
}

/** Some libraries have a dozen parameters that a call need not fill. */
function listOf(typeArguments: readonly TypeArgument[]): string {
  const entries = typeArguments.map(({ name, type }) => (type.length > WIDTH.sharedType ? name : `${name} = ${type}`));
  const fits = (index: number): boolean => entries.slice(0, index + 1).join(", ").length <= WIDTH.shared;
  const shown = entries.filter((_, index) => index === 0 || fits(index));
  const rest = entries.length > shown.length ? ` and ${entries.length - shown.length} more` : "";
  return shown.map(codeSpan).join(", ") + rest;
}

function sharedReasonOf(unfilled: readonly TypeArgument[]): string {
  return SHARED_REASONS[unfilled.some((each) => each.unfilled === "bound") ? "bound" : unfilled[0]!.unfilled!];
}
