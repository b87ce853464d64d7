// The compiler does not hold a body to its overloads, so they would hide a branch that returns the other's type. This
// compiles each `return` once against the result for what the tests before it have left of the parameter.
//
//     if (all) return rows;   ->   if (all) { const __value: boolean = all; type All = typeof __value; const __result: … = rows }
import type ts from "typescript";
import { applyEdits, createMover } from "../base/edits";
import type { Compiler } from "../compiler/compiler";
import {
  ancestorsOf,
  conditionsIn,
  defaultOf,
  hasModifier,
  returnedBy,
  unparenthesized,
  walk,
  wholeName,
} from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import { declarationOfParameter } from "../compiler/typeArguments";
import { soleTypeOf } from "../compiler/types";
import { MISMATCH_CODES } from "../explain";

interface Narrowing {
  parameter: ts.TypeParameterDeclaration;
  statements: string;
}

/**
 * Undefined where that cannot be told: no test can be followed, or a `return` is reached in several cases and fits only
 * some. After `if (!text)`, the text may be `null` or an empty string.
 */
export function* areBranchesRight(compiler: Compiler, owner: ts.FunctionLikeDeclaration): Task<boolean | undefined> {
  const narrowing = yield* narrowingOf(compiler, owner);
  if (!narrowing) return undefined;
  const { parameter, statements } = narrowing;
  const name = parameter.name.text;
  const written = owner.type!.getText();
  const result = hasModifier(compiler.syntax, owner, "AsyncKeyword") ? `Awaited<${written}>` : written;
  const cases = `type __Cases<${name} extends ${parameter.constraint!.getText()}> = ${name} extends unknown ? (result: ${result}) => void : never;`;
  const everyResult = `__Cases<${name}> extends (result: infer __All) => void ? __All : never`;
  if (yield* returnsFit(compiler, owner, statements + cases, everyResult)) return true;
  return (yield* returnsFit(compiler, owner, statements, result)) ? undefined : false;
}

/** Compiles each returned value against a type, after some statements. */
function* returnsFit(
  compiler: Compiler,
  owner: ts.FunctionLikeDeclaration,
  statements: string,
  type: string,
): Task<boolean> {
  const { syntax } = compiler;
  const wait = hasModifier(syntax, owner, "AsyncKeyword") ? "await " : "";
  function probe(written: ts.Node): string {
    const value = unparenthesized(syntax, written);
    if (syntax.is(value, "ConditionalExpression"))
      return `if (${value.condition.getText()}) ${probe(value.whenTrue)} else ${probe(value.whenFalse)}`;
    return `{ ${statements} const __result: ${type} = ${wait}(${value.getText()}); throw __result; }`;
  }
  const edits = returnedBy(syntax, owner).map((value) => {
    const statement = ancestorsOf(value).find((node) => syntax.is(node, "ReturnStatement"))!;
    return { start: statement.getStart(), end: statement.end, text: `{ ${probe(value)} }` };
  });
  const { fileName, text } = owner.getSourceFile();
  const within = edits.map(createMover(edits));
  return yield* compiler.withTexts(new Map([[fileName, applyEdits(text, edits)]]), function* (trial) {
    const errors = (yield* trial.errorsOf(fileName, { within })) ?? [];
    return !errors.some(
      ({ code, start }) =>
        MISMATCH_CODES.includes(code) && within.some((span) => span.start <= start && start < span.end),
    );
  });
}

/** Statements that give a type parameter the type of the value that is tested. Only a union is narrowed by assignment. */
function* narrowingOf(compiler: Compiler, owner: ts.FunctionLikeDeclaration): Task<Narrowing | undefined> {
  const { is } = compiler.syntax;
  const tested: ts.Node[] = [];
  for (const condition of conditionsIn(compiler.syntax, owner))
    walk(condition, (node) => void (is(node, "Identifier") && tested.push(wholeName(compiler.syntax, node))));
  const found = yield* each(tested, function* (value) {
    const symbol = yield* compiler.symbolAt(value);
    const type = symbol && (yield* soleTypeOf(compiler, yield* compiler.typeOfSymbol(symbol)));
    const parameter = type && (yield* declarationOfParameter(compiler, type));
    const constraint = parameter?.parent === owner ? parameter.constraint : undefined;
    const isUnion = constraint && compiler.typeIs(yield* compiler.typeAt(constraint), "Union");
    const isInScope = isUnion && (yield* isOfParameter(compiler, value));
    return isInScope ? [{ parameter: parameter!, statements: statementsFor(parameter!, value) }] : [];
  });
  const [only, ...others] = found.flat();
  return others.every(({ statements }) => statements === only!.statements) ? only : undefined;
}

/** `all`, and `options.all`. A local variable may not be there yet at an early `return`. */
function* isOfParameter(compiler: Compiler, value: ts.Node): Task<boolean> {
  const { is } = compiler.syntax;
  if (is(value, "PropertyAccessExpression")) return yield* isOfParameter(compiler, value.expression);
  const symbol = yield* compiler.symbolAt(value);
  const [declaration] = symbol ? yield* compiler.declarationsOf(symbol) : [];
  return is(
    declaration && ancestorsOf(declaration).find((node) => !is(node, "BindingElement", "ObjectBindingPattern")),
    "Parameter",
  );
}

/** Where the value is left out, the type parameter is its default. */
function statementsFor(parameter: ts.TypeParameterDeclaration, value: ts.Node): string {
  const fallback = `undefined extends typeof __value ? ${defaultOf(parameter)?.getText() ?? "never"} : never`;
  const type = `Exclude<typeof __value, undefined> | (${fallback})`;
  return `const __value: ${parameter.constraint!.getText()} | undefined = ${value.getText()}; type ${parameter.name.text} = ${type};`;
}
