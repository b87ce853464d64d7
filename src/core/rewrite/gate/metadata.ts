// Whether a plan changes the JavaScript, which types alone can do only through decorator metadata.
import type { Compiler } from "../../compiler/compiler";
import { ancestorsOf, BODIES, CLASSES, contains, isDecorated, typeParametersOf } from "../../compiler/syntax";
import type { Plan } from "../plan";
import { ANY, isKeyword, isNamed, treesIn } from "../types/tree";

/** Decorator metadata is emitted from annotations: `any` as `Object`, but `T[]` as `Array` and `string` as `String`. */
export function changesMetadata(compiler: Compiler, { drafts, constraints = [] }: Plan): boolean {
  const { syntax } = compiler;
  const { is } = syntax;
  if (!compiler.options.emitDecoratorMetadata) return false;
  const changes = drafts.filter(({ start, end, code }) => start < end || code[0] === ": ");
  return changes.some(({ node, code }) => {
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
    const [tree = ANY] = treesIn(code);
    const isFree = ancestorsOf(node)
      .flatMap(typeParametersOf)
      .some((each) => isNamed(tree, each.name.text) && !each.constraint);
    const isObject = isKeyword(tree, "unknown") || isFree || (tree.kind === "parameter" && constraints.length === 0);
    return decorated.some((each) => isDecorated(syntax, each)) && !isNested && !isObject;
  });
}
