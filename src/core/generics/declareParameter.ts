// Declares a type parameter that is used and does not exist, where it belongs.
//
//     const keep = (x: T) => x   ->   const keep = <T,>(x: T) => x
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler";
import {
  ancestorsOf,
  CLASSES,
  contains,
  defaultOf,
  FUNCTIONS,
  hasModifier,
  identifiersNamed,
  isJavaScript,
  NAMED_TYPES,
  nameOf,
  nodeAt,
  referenceOf,
  typeParametersOf,
  walk,
  wholeName,
  type Syntax,
} from "../compiler/syntax";
import { each, filter, wait, type Task } from "../compiler/task";
import {
  addTypeArguments,
  declareTypeParameters,
  firstSound,
  freeParameterName,
  hasName,
  isExportedByPackage,
  isExportedInProject,
  mends,
  mentionsOfType,
  reference,
  remarkOn,
  treeOfNode,
  treeOfType,
  writtenTree,
  type Draft,
  type Fix,
  type FixRequest,
  type TypeParameterDraft,
  type TypeTree,
} from "../rewrite";

const CODES = { unknownName: [2304, 2552], inStatic: [2302], lacksArguments: [2314, 2707] };
export const DECLARE_CODES = Object.values(CODES).flat();

/** `T`, `K2` or `TItem`. Any other name is likelier to lack its import. */
export const PARAMETER_NAME = /^([A-Z]\d?|T[A-Z][a-z]\w*)$/;

interface Declaration {
  host: ts.Node;
  parameters: (TypeParameterDraft & { name: string })[];
  drafts: Draft[];
}

export function* declareParameter({ compiler, fileName, span, allowance }: FixRequest): Task<Fix[]> {
  const { syntax } = compiler;
  const file = yield* compiler.sourceFile(fileName);
  const node =
    file && !isJavaScript(file)
      ? ancestorsOf(nodeAt(file, span.start))
          .slice(0, 3)
          .find((each) => syntax.is(each, "TypeReference", "ExpressionWithTypeArguments"))
      : undefined;
  const declaration =
    node &&
    ((yield* forStatic(compiler, node)) ??
      (yield* forUnknown(compiler, node)) ??
      (yield* forArguments(compiler, node)));
  if (!declaration) return [];
  const { host, parameters, drafts } = declaration;
  const list = parameters.length > 0 ? [declareTypeParameters(syntax, host, parameters)] : [];
  // Until now the name meant `any`, so what shows in the body is a mistake of the author's, or a missing constraint.
  const plan = {
    drafts: [...list, ...drafts],
    own: [],
    confirm: mends(referenceOf(syntax, node)!.name, DECLARE_CODES),
  };
  const checked = yield* firstSound(compiler, [plan], allowance);
  const names =
    parameters.length > 0 ? parameters.map(({ name }) => name) : typeParametersOf(host).map(({ name }) => name.text);
  const place = nameOf(host) ?? nameOf(host.parent);
  const action = parameters.length > 0 ? (place ? ` on ${place}` : "") : ` as the argument of ${place}`;
  return checked
    ? [{ kind: "declare", title: `Declare ${names.join(", ")}${action}${remarkOn(checked)}`, edits: checked.edits }]
    : [];
}

/** A static method cannot see its class's parameters, and gets copies of them. */
function forStatic({ syntax }: Compiler, node: ts.Node): Task<Declaration | undefined> {
  const member = ancestorsOf(node).find(
    (outer) => syntax.is(outer.parent, ...CLASSES) && hasModifier(syntax, outer, "StaticKeyword"),
  );
  const host = syntax.is(member, "PropertyDeclaration") ? member.initializer : member;
  const own = member ? typeParametersOf(member.parent) : [];
  if (!syntax.is(host, ...FUNCTIONS) || !own.some(({ name }) => name.text === node.getText())) return wait(undefined);
  const isUsed = ({ name }: ts.TypeParameterDeclaration): boolean =>
    !typeParametersOf(host).some((each) => each.name.text === name.text) &&
    identifiersNamed(syntax, host, name.text).length > 0;
  const used = own.filter(isUsed);
  const needed = own.filter(
    (each) =>
      used.includes(each) ||
      used.some(({ constraint }) => constraint && hasName(treeOfNode(syntax, constraint), each.name.text)),
  );
  const copyOf = (node: ts.Node | undefined): TypeTree | undefined => node && writtenTree(syntax, node);
  const parameters = needed.map((each) => ({
    name: each.name.text,
    isConst: hasModifier(syntax, each, "ConstKeyword"),
    constraint: copyOf(each.constraint),
    fallback: copyOf(defaultOf(each)),
  }));
  return wait({ host, parameters, drafts: [] });
}

function* forUnknown(compiler: Compiler, node: ts.Node): Task<Declaration | undefined> {
  const { syntax } = compiler;
  function* isUndeclared(reference: ts.Node): Task<boolean> {
    const name = reference.getText();
    if (!PARAMETER_NAME.test(name) || (yield* compiler.resolveName(name, reference, "Type"))) return false;
    // Some package exports nearly every single letter.
    return (
      !(yield* isExportedInProject(compiler, name)) &&
      (name.length <= 2 || !(yield* isExportedByPackage(compiler, name)))
    );
  }
  const unit = ancestorsOf(node).findLast((outer) => canBeGeneric(syntax, outer));
  if (!unit || !(yield* isUndeclared(node))) return undefined;
  const references: ts.Node[] = [];
  walk(unit, (each) => void (syntax.is(each, "TypeReference") && references.push(each)));
  const undeclared = yield* filter(references, isUndeclared);
  const hostOfName = (name: string): ts.Node =>
    hostOf(
      syntax,
      unit,
      undeclared.filter((each) => each.getText() === name),
      node,
    );
  const host = hostOfName(node.getText());
  const names = [...new Set(undeclared.filter((each) => contains(host, each)).map((each) => each.getText()))].filter(
    (name) => hostOfName(name) === host,
  );
  return { host, parameters: names.map((name) => ({ name })), drafts: passToItself(syntax, host, names) };
}

function canBeGeneric({ is }: Syntax, node: ts.Node): boolean {
  return is(node, ...FUNCTIONS, ...NAMED_TYPES);
}

/** A function that takes such a value decides the type at each call, unless a member around it holds one too. */
function hostOf(syntax: Syntax, unit: ts.Node, uses: readonly ts.Node[], node: ts.Node): ts.Node {
  const takerOf = (use: ts.Node): ts.Node | undefined =>
    ancestorsOf(use).findLast(
      (outer) =>
        syntax.is(outer, ...FUNCTIONS) &&
        outer.parameters.some((parameter) => uses.some((each) => contains(parameter, each))) &&
        !syntax.is(outer.parent, "CallExpression", "NewExpression", "JsxExpression"),
    );
  return (uses.every(takerOf) ? takerOf(uses.find((use) => use === node) ?? uses[0]!) : undefined) ?? unit;
}

/** `next: Link` inside `Link`. */
function passToItself(syntax: Syntax, host: ts.Node, names: readonly string[]): Draft[] {
  const references = syntax.is(host, ...NAMED_TYPES)
    ? mentionsOfType(syntax, host, host).map((each) => referenceOf(syntax, each)!)
    : [];
  return references
    .filter(({ typeArguments }) => typeArguments.length === typeParametersOf(host).length)
    .map(({ name, typeArguments }) =>
      addTypeArguments(
        name,
        typeArguments,
        names.map((each) => reference(each)),
      ),
    );
}

/** `page: Page`, where `Page` needs an argument. */
function* forArguments(compiler: Compiler, node: ts.Node): Task<Declaration | undefined> {
  const { syntax } = compiler;
  const { name, typeArguments } = referenceOf(syntax, node)!;
  const symbol = yield* compiler.symbolAt(name);
  const generic = (symbol ? yield* compiler.declarationsOf(symbol) : []).find(
    (each) => typeParametersOf(each).length > 0,
  );
  const missing = generic
    ? typeParametersOf(generic)
        .slice(typeArguments.length)
        .filter((each) => !defaultOf(each))
    : [];
  const inSignature = (outer: ts.Node): boolean =>
    canBeGeneric(syntax, outer) && !(syntax.is(outer, ...FUNCTIONS) && contains(outer.body, node));
  const host = ancestorsOf(node).find(inSignature);
  if (!host || missing.length === 0) return undefined;

  const isItself = ancestorsOf(node).includes(generic!);
  const names: string[] = [];
  for (const { name } of missing) {
    const isFree =
      isItself ||
      !((yield* compiler.resolveName(name.text, node, "Type")) ?? identifiersNamed(syntax, host, name.text).length > 0);
    names.push(
      isFree
        ? name.text
        : yield* freeParameterName(compiler, [host], [...names, ...missing.map((each) => each.name.text)]),
    );
  }
  const parameters = yield* each(isItself ? [] : missing, function* ({ constraint }, index) {
    const bound = constraint && (yield* treeOfType(compiler, yield* compiler.typeAt(constraint), host));
    return { name: names[index]!, constraint: bound };
  });
  const twins = identifiersNamed(syntax, host, name.getText()).flatMap((each) => {
    const other = referenceOf(syntax, wholeName(syntax, each).parent);
    return other?.name === each && other.typeArguments.length === typeArguments.length ? [other] : [];
  });
  const drafts = twins.map((each) =>
    addTypeArguments(
      each.name,
      each.typeArguments,
      names.map((name) => reference(name)),
    ),
  );
  return {
    host: isItself ? generic! : host,
    parameters,
    drafts: [...drafts, ...(isItself ? [] : passToItself(syntax, host, names))],
  };
}
