// Follows a path through a written type, to the word `any` or to a type parameter.
//
//     Page<Row, any>,  at `Extra` of `Page`   ->   any
import type ts from "typescript";
import {
  defaultOf,
  isInside,
  NAMED_TYPES,
  namesTypeParameter,
  referenceOf,
  typeParametersOf,
  type Kind,
  type NodeOf,
} from "../compiler/syntax";
import { first, wait, type Task } from "../compiler/task";
import { pathsInto } from "./infer";
import { isKey, stepsForKey, withKeyOfType, withKeys } from "./keys";
import { declarationsBehind, ifUntypedModule, whereItBreaks } from "./names";
import {
  argumentStep,
  ELEMENT,
  indexOf,
  isElement,
  isListName,
  memberStep,
  parameterOf,
  RESULT,
  type Path,
} from "./path";
import { doubted, gather, isOpen, openInside, resume, type End, type Rule, type Walk } from "./walk";

const inner: Rule<{ type: ts.TypeNode }> = (walk, { type }, path) => walk.type(type, path);
const anyPart: Rule<ts.UnionTypeNode | ts.IntersectionTypeNode> = (walk, { types }, path) =>
  gather(types, (part) => walk.type(part, path));
const asDeclaration: Rule<ts.Node> = (walk, node, path) => walk.declaration(node, path);

const RULES: { [K in Kind]?: Rule<NodeOf<K>> } = {
  AnyKeyword: (walk, node) => fromKeyword(walk, node, "Any"),
  UnknownKeyword: (walk, node) => fromKeyword(walk, node, "Unknown"),
  ParenthesizedType: inner,
  OptionalType: inner,
  NamedTupleMember: inner,
  TypeOperator: (walk, node, path) =>
    walk.compiler.syntax.kindOf({ kind: node.operator }) === "ReadonlyKeyword" ? inner(walk, node, path) : wait([]),
  UnionType: anyPart,
  IntersectionType: anyPart,
  ArrayType: (walk, { elementType }, [head, ...rest]) => (isElement(head) ? walk.type(elementType, rest) : wait([])),
  TupleType: fromTuple,
  FunctionType: asDeclaration,
  ConstructorType: asDeclaration,
  TypeLiteral: asDeclaration,
  ThisType: (_walk, _node, path) => wait([[{ kind: "this" }, ...path]]),
  MappedType: fromMapped,
  IndexedAccessType: fromIndexedAccess,
  ConditionalType: fromConditional,
  TypeQuery: (walk, { exprName }, path) => walk.value(exprName, path),
};

export function followType(walk: Walk, node: ts.Node, path: Path): Task<End[]> {
  const rule = RULES[walk.compiler.syntax.kindOf(node)] ?? fromReference;
  return (rule as Rule<ts.Node>)(walk, node, path);
}

function* fromKeyword(walk: Walk, node: ts.Node, keyword: Walk["wanted"]): Task<End[]> {
  if (keyword !== walk.wanted) return [];
  return [{ kind: (yield* walk.isInProject(node)) ? "written" : "library", node, keyword: node }];
}

function fromTuple(walk: Walk, { elements }: ts.TupleTypeNode, [head, ...rest]: Path): Task<End[]> {
  const { is } = walk.compiler.syntax;
  const spread = elements.findIndex((element) => is(element, "RestType"));
  const index = indexOf(head) ?? -1;
  const isKnown = index >= 0 && (spread < 0 || index < spread || spread === elements.length - 1);
  const meant = isKnown
    ? [elements[spread < 0 ? index : Math.min(index, spread)] ?? []].flat()
    : isElement(head)
      ? elements
      : [];
  return gather(meant, (element) =>
    is(element, "RestType")
      ? walk.type(element.type, [isKnown ? memberStep(String(index - spread)) : ELEMENT, ...rest])
      : walk.type(element, rest),
  );
}

/** Its key is the one that was asked for. */
function* fromMapped(walk: Walk, node: ts.MappedTypeNode, path: Path): Task<End[]> {
  const [head, ...rest] = path;
  if (!node.type || !head || (head.kind !== "member" && !isElement(head)))
    return yield* fromMappedSource(walk, node, path);
  const fill = (open: Path): Task<End[]> =>
    parameterOf(open) === node.typeParameter ? withKeys(walk, open, [head], fill) : wait([open]);
  return yield* resume(yield* walk.type(node.type, rest), fill);
}

/** A member that was copied still speaks of the type parameters of the type that declares it. */
function* fromMappedSource(walk: Walk, node: ts.MappedTypeNode, path: Path): Task<End[]> {
  const own = openInside(node, path);
  if (own.length > 0 || !node.type || !parameterOf(path)) return own;
  const { is } = walk.compiler.syntax;
  const keys = node.typeParameter.constraint;
  const source = is(node.type, "IndexedAccessType")
    ? node.type.objectType
    : is(keys, "TypeOperator")
      ? keys.type
      : undefined;
  return source ? yield* walk.type(source, path) : [];
}

function* fromIndexedAccess(walk: Walk, { objectType, indexType }: ts.IndexedAccessTypeNode, path: Path): Task<End[]> {
  const { compiler } = walk;
  const name = referenceOf(compiler.syntax, indexType)?.name;
  const [parameter] = name ? yield* declarationsBehind(walk, name) : [];
  if (compiler.syntax.is(parameter, "TypeParameter"))
    return [[argumentStep(parameter), { kind: "key", object: objectType }, ...path]];
  const keys = yield* stepsForKey(compiler, yield* walk.typeAt(indexType));
  return yield* gather(keys, (key) => walk.type(objectType, [key, ...path]));
}

/** Which branch was taken is not known here, so an `any` in one is doubtful. */
function* fromConditional(walk: Walk, node: ts.ConditionalTypeNode, path: Path): Task<End[]> {
  const branches = yield* gather([node.trueType, node.falseType], function* (branch) {
    return doubted(yield* walk.type(branch, path));
  });
  return yield* resume(branches, function* (open) {
    const inferred = parameterOf(open);
    if (!inferred || !isInside(inferred, node.extendsType)) return [open];
    const ways = yield* pathsInto(walk.compiler, node.extendsType, inferred);
    return yield* gather(ways, (way) => walk.type(node.checkType, [...way, ...open.slice(1)]));
  });
}

function* fromReference(walk: Walk, node: ts.Node, path: Path): Task<End[]> {
  const { syntax } = walk.compiler;
  const reference = referenceOf(syntax, node);
  if (!reference) return [];
  const { name, typeArguments } = reference;
  if (!syntax.is(name, "Identifier")) return yield* walk.value(name, path);
  if (isListName(name.text) && typeArguments[0] && isElement(path[0]))
    return yield* walk.type(typeArguments[0], path.slice(1));
  const all = yield* declarationsBehind(walk, name);
  if (all.length === 0 && syntax.is(node, "ImportType") && syntax.is(node.argument, "LiteralType"))
    return yield* ifUntypedModule(walk, node.argument.literal, name);
  if (all.length === 0) return walk.wanted === "Any" ? yield* whereItBreaks(walk, name) : [];
  if (syntax.is(all[0], "TypeParameter")) return [[argumentStep(all[0]), ...path]];
  if (name.text === "Function" && path[0] === RESULT) return [{ kind: "callable", node }];

  const types = all.filter((each) => syntax.is(each, ...NAMED_TYPES));
  const isOwn = (open: Path): boolean => types.some((type) => type === parameterOf(open)?.parent);
  const fill = (open: Path): Task<End[]> =>
    isOwn(open) ? fromArgument(walk, node, types, open, fill) : wait<End[]>([open]);
  const inside = isOwn(path)
    ? [path]
    : yield* gather(types.length > 0 ? types : all, (each) => walk.declaration(each, path));
  // An alias that refers to itself, or that the compiler builds in, mostly hands on its argument.
  if (inside.length === 0 && syntax.is(types[0], "TypeAliasDeclaration") && typeArguments.length === 1)
    return doubted(yield* walk.type(typeArguments[0]!, path));
  return yield* resume(inside, fill);
}

function* fromArgument(
  walk: Walk,
  use: ts.Node,
  declarations: readonly ts.Node[],
  open: Path,
  fill: (open: Path) => Task<End[]>,
): Task<End[]> {
  const parameter = parameterOf(open)!;
  const index = typeParametersOf(parameter.parent).indexOf(parameter);
  const written = referenceOf(walk.compiler.syntax, use)!.typeArguments[index];
  if (written && isKey(open)) return yield* withKeyOfType(walk, open, yield* walk.typeAt(written), fill);
  if (written) return yield* walk.type(written, open.slice(1));
  const withDefault = yield* first(declarations, (each) => {
    const own = typeParametersOf(each)[index];
    return wait(own && defaultOf(own) && own);
  });
  return withDefault ? yield* fromDefault(walk, use, withDefault, open.slice(1), fill) : [];
}

/** For a parameter that `use` leaves unfilled. A default may name other parameters, which `fill` follows. */
export function* fromDefault(
  walk: Walk,
  use: ts.Node,
  parameter: ts.TypeParameterDeclaration,
  path: Path,
  fill: (open: Path) => Task<End[]>,
): Task<End[]> {
  const fallback = defaultOf(parameter) ?? parameter.constraint;
  const unfilled = { kind: "unfilled", node: use, parameter } as const;
  if (!fallback) return walk.wanted === "Unknown" && path.length === 0 ? [unfilled] : [];
  const isUsers = yield* walk.isInProject(use);
  return yield* gather(yield* walk.type(fallback, path), function* (end) {
    if (isOpen(end)) return yield* fill(end);
    // In `R = Reply<T>`, an `any` of `Reply`'s own is not what writing `R` is for.
    const isItsOwn =
      isInside(end.node, fallback) || (end.kind === "library" && !namesTypeParameter(walk.compiler.syntax, fallback));
    return [isUsers && isItsOwn ? { ...end, ...unfilled } : end];
  });
}
