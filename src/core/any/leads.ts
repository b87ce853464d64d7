// Picks the `any`s of a declaration that could lose a type, from its syntax alone. Flagging must stay a small part of
// a check, so values are followed only from these.
//
//     function log(entry: any): void     nothing can come out
//     function wrap(entry: any)          the inferred result can
import type ts from "typescript";
import { ancestorsOf, BODIES, CLASSES, nameOf, referenceOf, typeParametersOf, type Syntax } from "../syntax";
import type { Site } from "./sites";

/** `borrowed` are the sites of the functions that take a type. They are no reason of their own to follow it. */
export function leadsAmong(syntax: Syntax, own: readonly Site[], borrowed: readonly Site[]): Site[] {
  const { is } = syntax;
  const isCandidate = ({ role, owner }: Site): boolean => role !== "local" && (!is(owner, ...BODIES) || !!owner.body);
  if (!own.some((site) => isCandidate(site) && !isInnerArgument(syntax, site))) return [];
  const candidates = [...own, ...borrowed].filter(isCandidate);
  const entries = candidates.filter(({ direction }) => direction === "in");
  // A value of a declared type parameter can come out as `any` too.
  if (entries.length === 0) return candidates.filter(({ role, owner }) => role === "result" && isInGeneric(owner));
  const hasExit =
    entries.length < candidates.length ||
    entries.some((site) => is(site.owner, ...CLASSES) || (entries.length > 1 && isCalled(syntax, site)));
  return hasExit ? candidates : entries.filter(({ owner }) => isInInferred(syntax, owner));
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

function isInInferred(syntax: Syntax, owner: ts.Node): boolean {
  return !syntax.is(owner, ...BODIES) || ancestorsOf(owner).some((outer) => infersResult(syntax, outer));
}

function infersResult({ is }: Syntax, node: ts.Node): boolean {
  if (!is(node, ...BODIES) || !node.body || node.type) return false;
  return !is(node.body, "Block") || /\breturn\b(?!\s*[;}])|\byield\b/.test(node.body.getText());
}
