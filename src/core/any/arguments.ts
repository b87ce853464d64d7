// The type argument for an existing use of a type that is becoming generic, from the value that the use describes.
//
//     const ok: Reply = { body: "ok" }   ->   const ok: Reply<string> = { body: "ok" }
import type ts from "typescript";
import type { Compiler, Type } from "../compiler/compiler";
import { FUNCTIONS, hasModifier, isInside, nameOf, referenceOf, returnedBy, wholeName } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { typeOfProperty } from "../compiler/types";
import { writtenAround } from "../flow";
import { hasKeyword, joinTypes, lengthOf, type TypeTree } from "../rewrite";
import { annotationAround } from "./evidence";
import { typesAt } from "./match";

/** A longer one would bury the declaration that it stands in. */
const MAX_ARGUMENT_LENGTH = 100;

export function* argumentFromValue(
  compiler: Compiler,
  name: ts.Node,
  declaration: ts.Node,
  sites: readonly ts.Node[],
): Task<TypeTree | undefined> {
  const { syntax } = compiler;
  const { is } = syntax;
  const mention = wholeName(syntax, name).parent;
  const written = writtenAround(syntax, mention);
  const holder = written.parent;
  if (is(mention, "NewExpression")) return undefined;
  const values = is(holder, "VariableDeclaration", "PropertyDeclaration")
    ? [holder.initializer]
    : is(holder, ...FUNCTIONS)
      ? returnedBy(syntax, holder)
      : is(holder, "SatisfiesExpression")
        ? [holder.expression]
        : [];
  const isAsync = hasModifier(syntax, holder, "AsyncKeyword");
  const within = (isAsync ? referenceOf(syntax, written)?.typeArguments[0] : undefined) ?? written;
  const found: Type[] = [];
  for (const value of values.filter((each) => each !== undefined)) {
    for (const type of yield* typesAt(compiler, within, mention, yield* compiler.typeAt(value))) {
      for (const site of sites.filter((each) => isInside(each, declaration))) {
        const annotation = annotationAround(syntax, site);
        const member = is(annotation.parent, "PropertySignature")
          ? yield* typeOfProperty(compiler, type, nameOf(annotation.parent) ?? "")
          : undefined;
        if (member) found.push(...(yield* typesAt(compiler, annotation, site, member)));
      }
    }
  }
  const joined = yield* joinTypes(
    compiler,
    found.filter((type) => !compiler.typeIs(type, "Any")),
    name,
  );
  const isReadable = joined && !hasKeyword(joined.tree, "any") && lengthOf(joined.tree) <= MAX_ARGUMENT_LENGTH;
  return isReadable ? joined.tree : undefined;
}
