// Gives a function with a conditional result overloads, and a body that may return either branch.
//
//     function names<Many extends boolean>(many: Many): Many extends true ? string[] : string { … }
//     ->   function names(many: true): string[];
//          function names(many: false): string;
//          function names(many: boolean): string[] | string;
//          function names(many: boolean): string[] | string { … }
import type ts from "typescript";
import type { Edit } from "../base/edits";
import { indentAt } from "../base/text";
import type { Compiler } from "../compiler/compiler";
import { ancestorsOf, BODIES, childrenOf, isDecorated, isOwnSource, type Syntax } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { conditionalWanted, type Squiggle } from "../explain";
import {
  firstSound,
  insertionIn,
  isSeenOutside,
  mends,
  remarkOn,
  styleOf,
  type Allowance,
  type Fix,
  type Plan,
} from "../rewrite";
import { areBranchesRight } from "./branchCheck";
import { findCases, textWith } from "./conditionalCases";

type Owner = ts.FunctionDeclaration | ts.MethodDeclaration;

export function* addOverloads(squiggle: Squiggle, allowance: Allowance): Task<Fix[]> {
  const { compiler } = squiggle;
  const { syntax } = compiler;
  const owner = (yield* conditionalWanted(squiggle)) ? yield* ownerOf(compiler, squiggle.node) : undefined;
  const cases = owner && (yield* findCases(compiler, owner));
  const areRight = cases && (yield* areBranchesRight(compiler, owner));
  if (!cases || areRight === false) return [];

  const { semicolon, lineEnd } = yield* styleOf(compiler, owner.getSourceFile());
  const end = semicolon + lineEnd + indentAt(owner.getSourceFile().text, owner.getStart());
  function planOf(overloads: readonly Edit[][], body: readonly Edit[]): Plan {
    const heads = overloads.map((edits) => headOf(syntax, owner!, edits) + end).join("");
    const drafts = [
      insertionIn(owner!, owner!.getStart(), heads),
      ...body.map(({ start, end, text }) => ({ node: owner!, start, end, code: [text] })),
    ];
    const confirm = mends(squiggle.node, [squiggle.error.code]);
    const assumption = areRight ? undefined : ({ kind: "branches", node: owner! } as const);
    return { drafts, own: [owner!], revealsNothing: true, confirm, assumption };
  }
  // Callers that write the type argument, or that we cannot see, need the signature as it was.
  const byCase =
    cases.each && !(yield* isSeenOutside(compiler, owner))
      ? [planOf([...cases.each.overloads, cases.each.body], cases.each.body)]
      : [];
  const checked = yield* firstSound(compiler, [...byCase, planOf([[]], [cases.either])], allowance);
  const title =
    checked?.plan === byCase[0] ? "Write an overload for each case" : "Move the conditional result to an overload";
  return checked
    ? [
        {
          kind: "overloads",
          title: title + remarkOn(checked),
          edits: checked.edits,
        },
      ]
    : [];
}

/** The function that the error is returned from, if it can have overloads and has none. */
function* ownerOf(compiler: Compiler, node: ts.Node): Task<Owner | undefined> {
  const { syntax } = compiler;
  const { is } = syntax;
  const owner = ancestorsOf(node).find((outer) => is(outer, ...BODIES));
  const isDeclared =
    is(owner, "FunctionDeclaration") || (is(owner, "MethodDeclaration") && is(owner.parent, "ClassDeclaration"));
  if (!isDeclared || !owner.name || owner.asteriskToken || !isOwnSource(owner.getSourceFile())) return undefined;
  if (
    [owner, ...owner.parameters].some((each) => isDecorated(syntax, each)) ||
    owner.parameters.some(({ type }) => !type)
  )
    return undefined;
  const symbol = yield* compiler.symbolAt(owner.name);
  return symbol && (yield* compiler.declarationsOf(symbol)).length === 1 ? owner : undefined;
}

/** The function up to its body, after some edits, and without what only a body may have. */
function headOf(syntax: Syntax, owner: Owner, edits: readonly Edit[]): string {
  const modifiers = childrenOf(owner).filter((node) => syntax.is(node, "AsyncKeyword"));
  const withoutAsync = modifiers.map((node) => ({ start: node.getStart(), end: node.end + " ".length, text: "" }));
  const parameters = owner.parameters.flatMap((parameter, position) => asSignature(syntax, parameter, position));
  return textWith(owner, owner.type!.end, [...edits, ...withoutAsync, ...parameters]);
}

/** A pattern becomes a name, and a default a `?`. */
function asSignature(
  { is }: Syntax,
  { name, type, initializer, end, parent }: ts.ParameterDeclaration,
  index: number,
): Edit[] {
  const isFirstPattern = parent.parameters.findIndex((each) => !is(each.name, "Identifier")) === index;
  const word = is(name, "Identifier") ? name.text : isFirstPattern ? "options" : `options${index + 1}`;
  const renamed = { start: name.getStart(), end: name.end, text: word + (initializer ? "?" : "") };
  return initializer ? [renamed, { start: type!.end, end, text: "" }] : [renamed];
}
