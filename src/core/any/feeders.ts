// Where an `any` only repeats another, the fix starts at that one.
//
//     const crates: any[] = load();  crates.filter((c: ‸any) => c.sealed)   ->   both annotations go
//     const reply: ‸any = await get("/me");  show(reply.data)               ->   const reply = await get<User>("/me")
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler";
import { annotationOf, fieldsOf, FUNCTIONS, isInside, nameOf, referenceOf, type Syntax } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { siteAt, writtenAround, type Site } from "../flow";
import {
  annotate,
  confirming,
  removeAnnotation,
  revealing,
  treeOfNode,
  type Draft,
  type Plan,
  type TypeTree,
} from "../rewrite";
import { sourceOfParameter, sourceOfValue, type Source } from "../trace";
import { removeCast } from "./casts";
import { planConcrete } from "./concrete";
import { planRemoval, removalAfterFeeder } from "./remove";
import { linksAmong, scanFile } from "./scan";

/** Of sites that feed each other. */
const MAX_CHAIN = 3;
/** For each kind of fix at the feeder. */
const MAX_PLANS = 2;

export function* planAtFeeder(compiler: Compiler, site: Site, chain = 1): Task<Plan[]> {
  const own = removalAfterFeeder(compiler.syntax, site);
  const feeder = own && chain <= MAX_CHAIN ? yield* feederOf(compiler, site) : undefined;
  if (!own || !feeder) return [];
  const links = yield* linksAmong(compiler, [feeder.unit ?? feeder.node.getSourceFile()]);
  const removals = yield* planRemoval(compiler, feeder);
  const theirs = [
    ...removals
      .slice(0, MAX_PLANS)
      .map((plan) => ({ ...plan, title: `Remove this any, and the one on ${nameAt(feeder)} that feeds it` })),
    ...(yield* planAtFeeder(compiler, feeder, chain + 1)),
    ...(yield* planConcrete(links, feeder)).known.slice(0, MAX_PLANS).map((plan) => ({
      ...plan,
      title: `Replace the any on ${nameAt(feeder)}, which feeds this one, with ${plan.label!}`,
    })),
  ];
  return theirs.map((plan) => together(plan, own));
}

/** Where that one has no fix, a cast that only repeats it can still go. */
export function* planRepeatedCast(compiler: Compiler, site: Site): Task<Plan[]> {
  const { parent: cast } = site.node;
  if (!compiler.syntax.is(cast, "AsExpression") || !(yield* feederOf(compiler, site))) return [];
  const isRepeated = compiler.typeIs(yield* compiler.typeAt(cast.expression), "Any");
  return isRepeated ? [{ drafts: removeCast(compiler.syntax, cast), own: [cast], revealsNothing: true }] : [];
}

function nameAt({ node }: Site): string {
  let holder = node;
  while (holder.parent && !fieldsOf(holder).name) holder = holder.parent;
  const name = nameOf(holder);
  return name ? `'${name}'` : `line ${node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

function together(first: Plan, second: Plan): Plan {
  const isNew = ({ node, start }: Draft): boolean =>
    !first.drafts.some((other) => other.node === node && other.start === start);
  return {
    ...confirming(first, second.confirm),
    drafts: [...first.drafts, ...second.drafts.filter(isNew)],
    own: [...first.own, ...second.own],
  };
}

/** The flagged `any` that the site would have without its own. */
function* feederOf(compiler: Compiler, { node }: Site): Task<Site | undefined> {
  const holder = writtenAround(compiler.syntax, node).parent;
  const keyword = (yield* sourceBehind(compiler, holder))?.keyword;
  const isOwn = !keyword || isInside(keyword, compiler.syntax.is(holder, "Parameter") ? holder.parent : holder);
  const scan = isOwn ? undefined : yield* scanFile(compiler, keyword.getSourceFile().fileName);
  return scan?.sites.find((other) => other.node === keyword);
}

function* sourceBehind(compiler: Compiler, holder: ts.Node): Task<Source | undefined> {
  if (compiler.syntax.is(holder, "Parameter")) return yield* sourceOfParameter(compiler, holder);
  const value = valueOf(compiler.syntax, holder);
  return value && (yield* sourceOfValue(compiler, value));
}

function valueOf({ is }: Syntax, holder: ts.Node): ts.Node | undefined {
  return is(holder, "VariableDeclaration", "PropertyDeclaration")
    ? holder.initializer
    : is(holder, "AsExpression")
      ? holder.expression
      : undefined;
}

export function* planTypeArgument(compiler: Compiler, site: Site): Task<Plan[]> {
  const { syntax } = compiler;
  const own = removalAfterFeeder(syntax, site);
  const written = writtenAround(syntax, site.node);
  const call =
    own &&
    (yield* unfilledCallIn(
      compiler,
      syntax.is(written.parent, "Parameter") ? receiverOf(syntax, written.parent) : valueOf(syntax, written.parent),
    ));
  if (!own || !call) return [];
  const argument: Site = { ...siteAt(syntax, call), role: "local", direction: "in" };
  const links = yield* linksAmong(compiler, [argument.unit ?? call.getSourceFile()], [argument], written);
  const { known, demanded } = yield* planConcrete(links, argument);
  const callee = fieldsOf(call.expression).name ?? call.expression;
  return [...known, ...demanded].map((plan) => ({
    ...together(plan, own),
    title: `Write the type argument: ${callee.getText()}<${plan.label!}>`,
  }));
}

/** In `get("/").then((reply) => …)`, what `then` is called on. */
function receiverOf({ is }: Syntax, { parent: { parent: call } }: ts.ParameterDeclaration): ts.Node | undefined {
  return is(call, "CallExpression") && is(call.expression, "PropertyAccessExpression")
    ? call.expression.expression
    : undefined;
}

/** The first call of a chain whose first type parameter nothing has filled. */
function* unfilledCallIn(compiler: Compiler, value: ts.Node | undefined): Task<ts.CallExpression | undefined> {
  const { is } = compiler.syntax;
  if (
    !is(
      value,
      "CallExpression",
      "PropertyAccessExpression",
      "AwaitExpression",
      "ParenthesizedExpression",
      "NonNullExpression",
    )
  )
    return undefined;
  const earlier = yield* unfilledCallIn(compiler, value.expression);
  if (earlier || !is(value, "CallExpression") || value.typeArguments) return earlier;
  const signature = yield* compiler.resolvedSignatureAt(value);
  const instantiation = signature && (yield* compiler.instantiationOf(signature));
  const [type] = instantiation?.typeArguments ?? [];
  if (!type || !compiler.typeIs(type, "Any", "Unknown", "Undefined", "Null")) return undefined;
  const { typeParameters } = yield* compiler.partsOfSignature(instantiation!.generic);
  const isDefault = (yield* compiler.boundsOf(typeParameters[0]!)).default === type;
  return isDefault || !compiler.typeIs(type, "Any") ? value : undefined;
}

/** In `const Menu: FC<any> = (props: any) => …`, both stand for the props, and the type goes to the first. */
export function* planProps(compiler: Compiler, site: Site): Task<Plan[]> {
  const { syntax } = compiler;
  const holder = writtenAround(syntax, site.node).parent;
  const variable = syntax.is(holder, "Parameter") ? holder.parent.parent : holder;
  const maker = syntax.is(variable, "VariableDeclaration") ? variable.initializer : undefined;
  const [argument] = (annotationOf(variable) && referenceOf(syntax, annotationOf(variable)!)?.typeArguments) ?? [];
  const [props] = syntax.is(maker, ...FUNCTIONS) ? maker.parameters : [];
  if (!props || !argument || ![argument, props.type].includes(site.node as ts.TypeNode)) return [];
  if ((yield* sourceOfParameter(compiler, props))?.keyword !== argument) return [];
  const write = (tree: TypeTree): Draft[] => [
    ...annotate(syntax, { node: argument }, tree),
    ...(props.type ? [removeAnnotation(props.type)] : []),
  ];
  if (props.type && !syntax.is(props.type, "AnyKeyword")) {
    const plan = { label: props.type.getText(), drafts: write(treeOfNode(syntax, props.type)), own: [variable] };
    return [{ ...revealing(plan), own: plan.own }];
  }
  const inner = siteAt(syntax, props.type ?? props);
  const links = yield* linksAmong(compiler, [inner.unit!], props.type ? [] : [inner]);
  const { known, demanded } = yield* planConcrete(links, inner, write);
  return [...known, ...demanded];
}
