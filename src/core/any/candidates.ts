// Picks the `any`s of a declaration that could lose a type, from its syntax alone. Flagging must stay a small part of
// a check, so values are followed only from these.
//
//     function log(entry: any): void     nothing can come out
//     function wrap(entry: any)          the inferred result can
import type ts from "typescript";
import {
  ancestorsOf,
  annotationOf,
  BODIES,
  childAt,
  CLASSES,
  infersResult,
  nameOf,
  referenceOf,
  typeParametersOf,
  type Syntax,
} from "../compiler/syntax";
import type { Site } from "../flow";

/** Callers see only the overloads of a function that has some, and a type guard hands out no value. */
export function canLoseType(syntax: Syntax, { role, owner }: Site): boolean {
  const isInGuard = syntax.is(annotationOf(owner), "TypePredicate") && role === "result";
  return !isInGuard && !isImplementation(syntax, owner);
}

function isImplementation({ is }: Syntax, node: ts.Node): boolean {
  if (!is(node, "FunctionDeclaration", "MethodDeclaration", "Constructor") || !node.body) return false;
  const previous = childAt(node.parent, node.pos - 1);
  return previous?.kind === node.kind && !(previous as typeof node).body && nameOf(previous) === nameOf(node);
}

/** `sitesOfDependents` are the sites of the functions that take a type. They are no reason of their own to follow it. */
export function candidatesAmong(syntax: Syntax, own: readonly Site[], sitesOfDependents: readonly Site[]): Site[] {
  const { is } = syntax;
  const isCandidate = ({ role, owner }: Site): boolean => role !== "local" && (!is(owner, ...BODIES) || !!owner.body);
  if (!own.some((site) => isCandidate(site) && !isInnerArgument(syntax, site))) return [];
  const sites = [...own, ...sitesOfDependents].filter(isCandidate);
  const entries = sites.filter(({ direction }) => direction === "in");
  // A value of a declared type parameter can come out as `any` too.
  if (entries.length === 0) return sites.filter(({ role, owner }) => role === "result" && isInGeneric(owner));
  const hasExit =
    entries.length < sites.length ||
    entries.some((site) => is(site.owner, ...CLASSES) || (entries.length > 1 && isCalled(syntax, site)));
  return hasExit ? sites : entries.filter((site) => isInInferred(syntax, site));
}

/** `notifier: Stream<any>` can come out only through another `any`, a field or an inferred result. */
function isInnerArgument(syntax: Syntax, { node, direction, owner }: Site): boolean {
  const isArgument = direction === "in" && referenceOf(syntax, node.parent) !== undefined;
  return isArgument && !syntax.is(owner, ...CLASSES) && !infersResult(syntax, owner);
}

/** An `any` that is called hands its arguments to the caller's code. */
function isCalled({ is }: Syntax, { node, role, owner }: Site): boolean {
  const name = is(node.parent, "Parameter", "PropertySignature") ? nameOf(node.parent) : undefined;
  const text = role === "member" ? owner.getSourceFile().text : owner.getText();
  return !!name && ["(", "?.(", ".call(", ".apply("].some((call) => text.includes(name + call));
}

function isInGeneric(owner: ts.Node): boolean {
  return ancestorsOf(owner).some((outer) => typeParametersOf(outer).length > 0);
}

/** A callback's result goes to the function that takes it, so it can reach callers only through another's. */
function isInInferred(syntax: Syntax, { owner, unit }: Site): boolean {
  const { is } = syntax;
  const hasCallers = (node: ts.Node): boolean => node === unit || !is(node.parent, "CallExpression", "NewExpression");
  return !is(owner, ...BODIES) || ancestorsOf(owner).some((outer) => hasCallers(outer) && infersResult(syntax, outer));
}

/** `Query<any, any, any>` means "any query", and nobody wants a parameter for each. */
export function meansAnyInstance(syntax: Syntax, { node }: Site): boolean {
  return (referenceOf(syntax, node.parent)?.typeArguments ?? []).filter(({ kind }) => kind === node.kind).length > 2;
}
