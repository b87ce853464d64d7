// Follows a path through the type that is expected of an expression, which is where a callback's parameters get theirs.
import type ts from "typescript";
import { ancestorsOf, annotationOf, BODIES, nameOf } from "../compiler/syntax";
import { wait, type Task } from "../compiler/task";
import { throughSignature } from "./calls";
import { ELEMENT, memberStep, parameterStep, RESULT, type Path } from "./path";
import type { End, Walk } from "./walk";

export function followContext(walk: Walk, node: ts.Node, path: Path): Task<End[]> {
  const { is } = walk.compiler.syntax;
  const { parent } = node;
  const asMember = (owner: ts.Node, name: string | undefined): Task<End[]> =>
    walk.context(owner, [name === undefined ? ELEMENT : memberStep(name), ...path]);

  if (is(parent, "CallExpression", "NewExpression")) {
    const index = parent.arguments?.indexOf(node as ts.Expression) ?? -1;
    return index < 0 ? wait([]) : throughSignature(walk, parent, [parameterStep(index), ...path]);
  }
  if (is(parent, "JsxOpeningElement", "JsxSelfClosingElement"))
    return throughSignature(walk, parent, [parameterStep(0), ...path]);
  if (is(parent, "PropertyAssignment", "JsxAttribute")) return asMember(parent.parent, nameOf(parent));
  if (is(parent, "ObjectLiteralExpression")) return asMember(parent, nameOf(node));
  if (is(parent, "JsxElement")) return asMember(parent.openingElement.attributes, "children");
  if (is(parent, "ArrayLiteralExpression"))
    return asMember(parent, String(parent.elements.indexOf(node as ts.Expression)));
  if (is(parent, "ReturnStatement", "ArrowFunction")) return fromResult(walk, parent, path);
  if (is(parent, "BinaryExpression") && is(parent.operatorToken, "EqualsToken")) return walk.value(parent.left, path);
  if (
    is(
      parent,
      "ParenthesizedExpression",
      "JsxExpression",
      "ConditionalExpression",
      "BinaryExpression",
      "AwaitExpression",
    )
  )
    return walk.context(parent, path);
  if (is(parent, "BindingElement")) return walk.declaration(parent, path);
  return annotationOf(parent) ? walk.type(annotationOf(parent)!, path) : wait([]);
}

function fromResult(walk: Walk, statement: ts.Node, path: Path): Task<End[]> {
  const owner = ancestorsOf(statement).find((outer) => walk.compiler.syntax.is(outer, ...BODIES));
  if (!owner) return wait([]);
  return owner.type ? walk.type(owner.type, path) : walk.context(owner, [RESULT, ...path]);
}
