// Finds each `any` that is worth a flag, and what part it plays.
import type ts from "typescript";
import {
  ancestorsOf,
  BODIES,
  isJavaScript,
  isParameterProperty,
  NAMED_TYPES,
  nodeAt,
  withoutParentheses,
  type Kind,
  type Syntax,
} from "../compiler/syntax";
import { positionsOfWord } from "../base/text";
import { findSilenced } from "../any/silence";

export interface Site {
  /** The `any`, a parameter without a type, or the `string` of a parameter that turns out to be a key. */
  node: ts.Node;
  role: "parameter" | "result" | "member" | "local";
  /** Whether values of this type enter the declaration or leave it. A callback's parameter leaves. */
  direction: "in" | "out" | undefined;
  /** The function, class, interface or alias whose shape it is part of; for a local, its statement. */
  owner: ts.Node;
  /** The outermost declaration around it. Values are followed within that. */
  unit: ts.Node | undefined;
}

const FUNCTION_KINDS = new Set<Kind>(BODIES);
const TYPE_KINDS = new Set<Kind>(NAMED_TYPES);

export function isFlaggable(file: ts.SourceFile): boolean {
  return !file.isDeclarationFile && !isJavaScript(file) && !file.fileName.includes("/node_modules/");
}

export function findSites(syntax: Syntax, file: ts.SourceFile): Site[] {
  const nodes: ts.Node[] = [];
  let node: ts.Node = file;
  for (const index of positionsOfWord(file.text, "any")) {
    // The words come in order, so the search goes on from the last one.
    while (index >= node.end && node.parent) node = node.parent;
    node = nodeAt(node, index);
    const isKeyword = syntax.is(node, "AnyKeyword") && index === node.end - "any".length;
    if (isKeyword && !isHarmless(syntax, node)) nodes.push(node);
  }
  if (nodes.length === 0) return [];
  const isSilenced = findSilenced(syntax, file);
  return nodes.filter((node) => !isSilenced(node.end - "any".length)).map((node) => siteAt(syntax, node));
}

/** There `any` matches every type and loses none. */
function isHarmless({ is, kindOf }: Syntax, node: ts.Node): boolean {
  if (is(node.parent, "TypeOperator") && kindOf({ kind: node.parent.operator }) === "KeyOfKeyword") return true;
  for (let outer: ts.Node | undefined = node.parent; outer; outer = outer.parent) {
    if (is(outer, "TypeParameter") || (is(outer, "ConditionalType") && node.end <= outer.extendsType.end)) return true;
  }
  return false;
}

export function siteAt(syntax: Syntax, node: ts.Node): Site {
  const { is, kindOf } = syntax;
  const ancestors = ancestorsOf(node);
  const unit = ancestors.findLast((outer) => isUnit(syntax, outer));
  let parameters = 0;
  let child = node;
  const polarity = (atZero: "in" | "out"): "in" | "out" =>
    parameters % 2 === 0 ? atZero : atZero === "in" ? "out" : "in";
  for (const outer of ancestors) {
    const isFunction = FUNCTION_KINDS.has(kindOf(outer));
    if (is(outer, "Parameter") && outer.initializer !== child) {
      if (isParameterProperty(syntax, outer))
        return { node, unit, role: "member", direction: polarity("in"), owner: outer.parent.parent };
      parameters++;
    } else if (
      (isFunction && (outer as ts.FunctionLikeDeclaration).body !== child) ||
      isVariableSignature(syntax, outer)
    ) {
      return {
        node,
        unit,
        role: is(child, "Parameter") ? "parameter" : "result",
        direction: polarity("out"),
        owner: outer,
      };
    } else if (TYPE_KINDS.has(kindOf(outer))) {
      return { node, unit, role: "member", direction: polarity("in"), owner: outer };
    } else if (isFunction || is(outer, "Block", "ModuleBlock", "SourceFile")) {
      break;
    }
    child = outer;
  }
  return { node, unit, role: "local", direction: undefined, owner: child };
}

/** The annotation in `const keep: (x: any) => any = …`. */
export function isVariableSignature(syntax: Syntax, node: ts.Node): boolean {
  const { parent } = node;
  return (
    syntax.is(node, "FunctionType") &&
    syntax.is(parent, "VariableDeclaration") &&
    withoutParentheses(syntax, parent.type!) === node
  );
}

function isUnit(syntax: Syntax, node: ts.Node): boolean {
  const kind = syntax.kindOf(node);
  if (FUNCTION_KINDS.has(kind) || TYPE_KINDS.has(kind)) return true;
  return syntax.is(node, "VariableDeclaration") && node.type !== undefined && isVariableSignature(syntax, node.type);
}
