// Replaces a concrete type with a type parameter, wherever the same values flow. Existing uses keep their types.
//
//     function at(xs: ‸number[], index: number): number   ->   function at<T>(xs: T[], index: number): T
import type ts from "typescript";
import { clip } from "../base/text";
import type { Compiler } from "../compiler/compiler";
import {
  ancestorsOf,
  CLASSES,
  isCallback,
  NAMED_TYPES,
  nameOf,
  typeParametersOf,
  wholeName,
  type Syntax,
} from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { contentsOf, siteAt, sitesOf, type Site } from "../flow";
import {
  commandAllowance,
  createWriter,
  firstSound,
  hasName,
  hostsOf,
  isComponent,
  isKeyword,
  isNamed,
  isSeenByFramework,
  isSeenOutside,
  remarkOn,
  takersOf,
  treeOfNode,
  withoutKeywords,
  writeSignature,
  writtenTree,
  type Allowance,
  type Checked,
  type Offer,
  type Plan,
  type Refactored,
  type TypeTree,
} from "../rewrite";
import { constraintsFor } from "./constraints";
import { PARAMETER_NAME } from "./declareParameter";
import { cannotKeep, lossInOtherProjects, usesOf, type Uses } from "./existingUses";
import { areNoAny, keepsTypes, keepTypes, TOO_MANY_USES, treeAt } from "./keepTypes";
import { follow, sitesLike, type Followed } from "./sameValues";

const CONCRETE = [
  "StringKeyword",
  "NumberKeyword",
  "BooleanKeyword",
  "BigIntKeyword",
  "SymbolKeyword",
  "ObjectKeyword",
  "UnknownKeyword",
  "TypeReference",
] as const;

export function* makeGeneric(compiler: Compiler, node: ts.Node, isAsked: boolean): Task<Offer[]> {
  const site = siteUnder(compiler.syntax, node);
  if (!site || !(isAsked || (yield* isLikelyWanted(compiler, site)))) return [];
  // Someone who asks on a name that is not found wants its import, and at once.
  if (compiler.isError(yield* compiler.typeAt(site.node))) return [];
  const title = `Make ${clip(site.node.getText(), 30)} generic in ${nameOf(site.owner) ?? nameOf(site.owner.parent) ?? "this function"}`;
  return [{ kind: "make-generic", title, perform: () => perform(compiler, site) }];
}

function siteUnder(syntax: Syntax, node: ts.Node): Site | undefined {
  const { is } = syntax;
  const named = is(node, "Identifier") ? wholeName(syntax, node).parent : undefined;
  const type = is(node, ...CONCRETE, "ArrayType", "UnionType", "StringLiteral")
    ? node
    : is(named, "TypeReference")
      ? named
      : undefined;
  if (!type || !canBecomeParameter(syntax, type)) return undefined;
  const site = siteAt(syntax, repeatedUnionAround(syntax, type) ?? type);
  const isType = !is(site.node, "StringLiteral");
  return isType && site.unit && site.role !== "local" && !isCallback(syntax, site.owner) ? site : undefined;
}

function canBecomeParameter(syntax: Syntax, type: ts.Node): boolean {
  const around = ancestorsOf(type);
  const tree = treeOfNode(syntax, type);
  const isUndeclared = tree.kind === "reference" && (isNamed(tree, "const") || PARAMETER_NAME.test(tree.path.join()));
  const inScope = around.flatMap(typeParametersOf).map(({ name }) => name.text);
  return (
    !isUndeclared &&
    !hasName(tree, ...inScope) &&
    !around.some((outer) => syntax.is(outer, "TypeParameter", "Decorator"))
  );
}

/** On one part of `string | number`, the whole union is meant if the declaration writes it more than once. */
function repeatedUnionAround(syntax: Syntax, type: ts.Node): ts.Node | undefined {
  const union = syntax.is(type.parent, "LiteralType") ? type.parent.parent : type.parent;
  const unit =
    syntax.is(union, "UnionType") && isChoice(treeOfNode(syntax, union)) && canBecomeParameter(syntax, union)
      ? siteAt(syntax, union).unit
      : undefined;
  return unit && sitesLike(syntax, union, unit).length > 1 ? union : undefined;
}

/** A union, apart from `null` and `undefined`. */
function isChoice(tree: TypeTree): boolean {
  return withoutKeywords(tree, "null", "undefined").kind === "union";
}

/** An entry that nobody asked for must not refuse, and has no title that was worked out to carry a remark. */
function* isLikelyWanted(compiler: Compiler, site: Site): Task<boolean> {
  const { syntax } = compiler;
  if (!goesInAndOut(syntax, site) || isSeenByFramework(syntax, site.node)) return false;
  const followed = yield* follow(compiler, site);
  if (typeof followed === "string" || sitesOf(followed.group).length < 2 || (yield* isSeenOutside(compiler, site.node)))
    return false;
  // A value that is made from an `any` or by a spread would need a remark.
  if (followed.group.variables.flatMap(contentsOf).some(({ kind }) => kind !== "nullish")) return false;
  const hosts = hostsOf(
    followed.links,
    sitesOf(followed.group).map(({ node }) => node),
  );
  return typeof (yield* usesOf(compiler, hosts)) !== "string";
}

/** The signatures alone show it: of one function, or of the members of one type. */
function goesInAndOut(syntax: Syntax, { node, owner }: Site): boolean {
  const { is } = syntax;
  if (is(owner, "InterfaceDeclaration", "TypeAliasDeclaration") && !is(node, "TypeReference")) return false;
  const root = is(owner.parent, ...CLASSES) ? owner.parent : owner;
  const directions = sitesLike(syntax, node, root, (part) => (part.parent as ts.ArrowFunction).body !== part).map(
    ({ direction }) => direction,
  );
  return directions.includes("in") && directions.includes("out");
}

/** A type's components become generic with it. If they cannot, the type still can. */
function* perform(compiler: Compiler, site: Site): Task<Refactored> {
  const { syntax } = compiler;
  const allowance = commandAllowance(compiler);
  const isType = syntax.is(site.unit, "InterfaceDeclaration", "TypeAliasDeclaration");
  const components = isType
    ? (yield* takersOf(compiler, site.unit!)).filter(
        (taker) => !syntax.is(taker, ...NAMED_TYPES) && isComponent(syntax, taker),
      )
    : [];
  const together = components.length > 0 ? yield* performWith(compiler, site, components, allowance) : undefined;
  return together && "edits" in together ? together : yield* performWith(compiler, site, [], allowance);
}

function* performWith(
  compiler: Compiler,
  site: Site,
  takers: readonly ts.Node[],
  allowance: Allowance,
): Task<Refactored> {
  const followed = yield* follow(compiler, site, takers);
  if (typeof followed === "string") return { reason: followed };
  const { links, group } = followed;
  const old = writtenTree(compiler.syntax, site.node);
  for (const constraint of yield* constraintsToTry(followed, site, old)) {
    const plan = yield* writeSignature(links, new Set([group]), site, {
      nullability: "nowhere",
      keepsCasts: false,
      keepsOtherTypes: true,
      fallback: old,
      constraintFor: () => constraint,
      argumentAt: (name) => treeAt(compiler, site.node, name),
    });
    if (!plan) return { reason: "No declaration around this type can take a type parameter." };
    const uses = yield* usesOf(compiler, plan.hosts!);
    if (typeof uses === "string") return { reason: uses };
    const checked = yield* checkWithUses(compiler, plan, site, uses, allowance);
    if (typeof checked === "string") return { reason: checked };
    if (!checked) continue;
    const reason = checked.isComplete
      ? yield* lossInOtherProjects(compiler, plan.hosts!, site.node, checked.edits)
      : TOO_MANY_USES;
    return reason
      ? { reason }
      : { edits: checked.edits, remark: remarkOn(checked), hasAssumption: !!checked.assumption };
  }
  return {
    reason: `With a type parameter in place of ${clip(site.node.getText(), 40)}, the code would not compile, or not to the same JavaScript.`,
  };
}

/** The least first. A union says what its author allows, so it stays. */
function* constraintsToTry({ links, group }: Followed, site: Site, old: TypeTree): Task<(TypeTree | undefined)[]> {
  if (isChoice(old)) return [old];
  const least = yield* constraintsFor(
    createWriter(links, site.node, [group]),
    sitesOf(group).map(({ node }) => node),
  );
  return isKeyword(old, "unknown") ? [undefined] : [...least, old];
}

/** Callers of `unknown` or of a union are meant to get their own types, so theirs are written out only if they must be. */
function* checkWithUses(
  compiler: Compiler,
  plan: Plan,
  { node }: Site,
  { names, takers }: Uses,
  allowance: Allowance,
): Task<Checked | string | undefined> {
  const old = treeOfNode(compiler.syntax, node);
  const strict: Plan = { ...plan, withDefaults: undefined, revealsNothing: true };
  const uses = names.map((name) => ({ name, typeArguments: [node] }));
  const fewest =
    isKeyword(old, "unknown") || isChoice(old) ? yield* keepTypes(compiler, plan.drafts, uses, areNoAny) : undefined;
  const free = fewest && (yield* firstSound(compiler, [{ ...strict, drafts: [...plan.drafts, ...fewest] }], allowance));
  if (free) return free;
  const added = yield* keepTypes(compiler, plan.drafts, uses);
  if (!added) return `A use would need ${clip(node.getText(), 40)} as its type argument, and cannot name it.`;
  const kept = { ...strict, drafts: [...plan.drafts, ...added] };
  const confirm = keepsTypes(compiler, takers, function* (current, call) {
    return [yield* current.typeAt(call)];
  });
  const checked = yield* firstSound(compiler, [{ ...kept, confirm }], allowance);
  const onlyTakerFails = !checked && takers[0] && (yield* firstSound(compiler, [kept], allowance));
  return onlyTakerFails ? cannotKeep(takers[0]!) : checked;
}
