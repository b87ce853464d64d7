// What an edit would change that no trial shows.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler";
import {
  ancestorsOf,
  BODIES,
  CLASSES,
  contains,
  hasModifier,
  isDecorated,
  typeParametersOf,
  type Syntax,
} from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { editedNodesOf, type Plan } from "../rewrite";
import { infersResult } from "./candidates";

/** A template, or the decorator itself, may use the member that a node belongs to. */
export function isSeenByFramework(syntax: Syntax, node: ts.Node): boolean {
  const { is } = syntax;
  const member = ancestorsOf(node).find((outer) => is(outer.parent, ...CLASSES));
  if (!member) return is(node, ...CLASSES) && isDecorated(syntax, node);
  if (isDecorated(syntax, member)) return !isInBody(syntax, node, member);
  const decorators =
    (member.parent as ts.ClassLikeDeclaration).modifiers?.filter((each) => is(each, "Decorator")) ?? [];
  const hasTemplate = decorators.some((each) => /\btemplate(Url)?\s*:/.test(each.getText()));
  return hasTemplate && !hasModifier(syntax, member, "PrivateKeyword") && !isInBody(syntax, node, member);
}

/** In the body of a member whose result, if it has any, is written. */
function isInBody(syntax: Syntax, node: ts.Node, member: ts.Node): boolean {
  return syntax.is(member, ...BODIES) && contains(member.body, node) && !infersResult(syntax, member);
}

/** Decorator metadata is emitted from annotations: `any` as `Object`, but `T[]` as `Array` and `string` as `String`. */
export function* changesMetadata(compiler: Compiler, { edits, names = [] }: Plan): Task<boolean> {
  const { syntax } = compiler;
  const { is } = syntax;
  if (!compiler.options.emitDecoratorMetadata) return false;
  const changes = edits.filter(({ isImport, start, end, text }) => !isImport && (start < end || text.startsWith(":")));
  const nodes = yield* editedNodesOf(compiler, { edits: changes });
  return nodes.some((node, index) => {
    const member = ancestorsOf(node).find((outer) => is(outer.parent, ...CLASSES));
    const holder = ancestorsOf(node).find(
      (outer) => outer === member || (is(outer, "Parameter") && outer.parent === member),
    );
    if (
      !member ||
      !holder ||
      (is(member, ...BODIES) && contains(member.body, node)) ||
      (is(member, "PropertyDeclaration") && contains(member.initializer, node))
    )
      return false;
    const decorated = [
      member,
      ...(is(member, ...BODIES) ? member.parameters : []),
      ...(is(member, "Constructor") ? [member.parent] : []),
    ];
    const isNested = ancestorsOf(node.parent).some(
      (outer) =>
        contains(holder, outer) && is(outer, "TypeReference", "ArrayType", "TypeLiteral", "FunctionType", "TupleType"),
    );
    const { text } = changes[index]!;
    const constraint =
      [...ancestorsOf(node).flatMap(typeParametersOf)].some((each) => each.name.text === text && each.constraint) ||
      edits.some((edit) => edit.text.includes(`${text} extends`));
    const isObject = text === "unknown" || (names.includes(text) && !constraint);
    return decorated.some((each) => isDecorated(syntax, each)) && !isNested && !isObject;
  });
}
