// Whether a plan changes the JavaScript, which types alone can do only through decorator metadata.
import type { Compiler } from "../compiler/compiler";
import { ancestorsOf, BODIES, CLASSES, contains, isDecorated, typeParametersOf } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import type { Plan } from "./plan";
import { editedNodesOf } from "./trial";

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
