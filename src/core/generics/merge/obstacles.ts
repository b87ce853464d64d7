// What makes twins more than two spellings of one thing, so that forwarding would change what they do.
import type ts from "typescript";
import { commentsBefore } from "../../compiler/comments";
import type { Compiler } from "../../compiler/compiler";
import {
  BODIES,
  CLASSES,
  FUNCTIONS,
  identifiersNamed,
  isDirective,
  isInside,
  referenceOf,
  walk,
  type Syntax,
} from "../../compiler/syntax";
import { each, filter, type Task } from "../../compiler/task";
import { boundBy, nodeIn } from "../../rewrite";
import { anchorsOf, differingTypesOf, outlineOf, type Twin } from "./twins";

export function* obstacleAmong(compiler: Compiler, twins: readonly Twin[]): Task<string | undefined> {
  const { syntax } = compiler;
  const [first] = twins as [Twin];
  return (
    (syntax.is(first.host, ...FUNCTIONS) ? obstacleInFunction(syntax, first, first.host) : undefined) ??
    (syntax.is(first.host, "ClassDeclaration") ? obstacleInClass(syntax, first, first.host) : undefined) ??
    haveOtherTags(syntax, twins) ??
    (yield* wouldStandForEachOther(compiler, twins)) ??
    (yield* readsOtherVariables(compiler, twins)) ??
    (yield* isDeclaredAgain(compiler, twins))
  );
}

/** Where a twin names itself, outside its written types. */
function valueMentionsIn(syntax: Syntax, twin: Twin): ts.Node[] {
  return outlineOf(syntax, twin).names.filter(
    ({ text, parent }) => text === twin.name.text && !referenceOf(syntax, parent),
  );
}

function some(
  root: ts.Node,
  test: (node: ts.Node) => boolean,
  looksInto: (node: ts.Node) => boolean = () => true,
): boolean {
  let isFound = false;
  walk(root, (node) => !(isFound ||= test(node)) && looksInto(node));
  return isFound;
}

function obstacleInFunction(syntax: Syntax, twin: Twin, host: ts.FunctionLikeDeclaration): string | undefined {
  const { is } = syntax;
  const isOfItsCall = (node: ts.Node): boolean =>
    (is(node, "ThisKeyword", "MetaProperty") && node.getText() !== "import.meta") ||
    (is(node, "Identifier") && ["arguments", "this"].includes(node.text));
  if (some(host, isOfItsCall, (node) => node === host || !is(node, ...BODIES, ...CLASSES) || is(node, "ArrowFunction")))
    return "They use this or arguments, which a call would not hand on.";
  if (is(host.body, "Block") && host.body.statements.some((statement) => isDirective(syntax, statement)))
    return "They have a directive, which tools read for each function.";
  if (
    valueMentionsIn(syntax, twin).some((name) => !isDirectCall(syntax, name)) ||
    (host !== twin.statement && host.name)
  )
    return "Each uses itself as a value, so merging would change what the code does.";
  // The twin that forwards and the generic would each have it.
  const runsCode = ({ initializer }: ts.ParameterDeclaration): boolean =>
    !!initializer &&
    some(
      initializer,
      (node) => is(node, "CallExpression", "TaggedTemplateExpression"),
      (node) => !is(node, ...BODIES),
    );
  if (host.parameters.some(runsCode))
    return "A default value calls a function, which could then run twice, or fail in another way.";
  const unpacked = host.parameters.flatMap(({ name }) => (is(name, "Identifier") ? [] : boundBy(syntax, name)));
  const readsUnpacked = ({ initializer }: ts.ParameterDeclaration): boolean =>
    !!initializer && unpacked.some((name) => identifiersNamed(syntax, initializer, name).length > 0);
  return host.parameters.some(readsUnpacked) ? "A default value reads a parameter that is taken apart." : undefined;
}

export function isDirectCall({ is }: Syntax, name: ts.Node): boolean {
  const call = name.parent;
  return (
    is(call, "CallExpression") &&
    call.expression === name &&
    !call.questionDotToken &&
    !call.arguments.some((each) => is(each, "SpreadElement"))
  );
}

function obstacleInClass(syntax: Syntax, twin: Twin, host: ts.ClassDeclaration): string | undefined {
  const { is } = syntax;
  if (some(host, (node) => is(node, "StaticKeyword", "ClassStaticBlockDeclaration", "Decorator")))
    return "Static members and decorators belong to each class alone.";
  const makesItsBase = (node: ts.Node): boolean =>
    is(node.parent, "HeritageClause") && some(node, (part) => is(part, "CallExpression"));
  const looksAtItsClass = (node: ts.Node): boolean =>
    (is(node, "PrivateIdentifier") && is(node.parent, "BinaryExpression")) ||
    (is(node, "Identifier") && ["prototype", "getPrototypeOf", "setPrototypeOf", "__proto__"].includes(node.text));
  return valueMentionsIn(syntax, twin).length > 0 || some(host, (node) => makesItsBase(node) || looksAtItsClass(node))
    ? "Each uses its own class as a value, so merging would change what the code does."
    : undefined;
}

/** Tags that only describe. Any other, such as `@deprecated` or `@internal`, tells a tool something. */
const DESCRIBING_TAGS = ["@param", "@returns", "@return", "@example", "@see", "@throws", "@remarks"];

/** On the generic, what one twin's member is tagged with would hold for all of them. */
function haveOtherTags(syntax: Syntax, twins: readonly Twin[]): string | undefined {
  const tagsAt = (anchor: ts.Node): string[] =>
    commentsBefore(syntax, anchor)
      .flatMap(({ text }) => (text.startsWith("/**") ? (text.match(/(?<=[\s*])@\w+/g) ?? []) : []))
      .filter((tag) => !DESCRIBING_TAGS.includes(tag));
  const tagged = twins.map((twin) =>
    anchorsOf(syntax, twin).flatMap((anchor, index) => tagsAt(anchor).map((tag) => ({ tag, index }))),
  );
  const odd = tagged
    .flat()
    .find(({ tag, index }) => !tagged.every((all) => all.some((each) => each.tag === tag && each.index === index)));
  return odd && `Only some of them mark a member as ${odd.tag}, and on one generic that would hold for all.`;
}

/** Private members keep two classes apart. With one base class, only their type arguments could. */
function* wouldStandForEachOther(compiler: Compiler, twins: readonly Twin[]): Task<string | undefined> {
  const { syntax } = compiler;
  const { host } = twins[0]!;
  const isPrivate = (node: ts.Node): boolean =>
    syntax.is(node, "PrivateKeyword", "ProtectedKeyword", "PrivateIdentifier");
  if (!syntax.is(host, ...CLASSES) || !some(host, isPrivate)) return undefined;
  const places = yield* each(differingTypesOf(syntax, twins), (nodes) => each(nodes, compiler.typeAt));
  const pairs = twins.flatMap((_, a) => twins.slice(0, a).map((__, b) => [a, b] as const));
  for (const [a, b] of pairs) {
    const related = yield* filter(places, function* (types) {
      return (
        (yield* compiler.isAssignable(types[a]!, types[b]!)) || (yield* compiler.isAssignable(types[b]!, types[a]!))
      );
    });
    if (related.length === places.length)
      return `Private members keep ${twins[b]!.name.text} and ${twins[a]!.name.text} apart, and then one would pass for the other.`;
  }
  return undefined;
}

/** The same word may mean a local in one place and something outside in another. */
function* readsOtherVariables(compiler: Compiler, twins: readonly Twin[]): Task<string | undefined> {
  const meanings = yield* each(twins, (twin) =>
    each(outlineOf(compiler.syntax, twin).names, function* (name) {
      const symbol = yield* compiler.resolveName(name.text, name, "Value");
      const [declaration] = symbol ? yield* compiler.declarationsOf(symbol) : [];
      return declaration && !isInside(declaration, twin.statement) ? symbol : undefined;
    }),
  );
  const differ = meanings.some((symbols) => symbols.some((symbol, index) => symbol !== meanings[0]![index]));
  return differ ? "They read different variables." : undefined;
}

/** Another loaded project may add to an interface too. */
function* isDeclaredAgain(compiler: Compiler, twins: readonly Twin[]): Task<string | undefined> {
  const others = yield* compiler.otherProjectsWith(twins[0]!.name.getSourceFile().fileName);
  for (const project of [compiler, ...others]) {
    for (const { name } of twins) {
      const there = yield* nodeIn(project, name);
      const symbol = there && (yield* project.symbolAt(there));
      const declarations = symbol ? yield* project.declarationsOf(symbol) : [];
      // `f.cache = …` adds a declaration, and no second body.
      if (declarations.filter((node) => !compiler.syntax.is(node, "Identifier")).length > 1)
        return `${name.text} is declared more than once.`;
    }
  }
  return undefined;
}
