// Follows values into a component, as the members of its props.
import type ts from "typescript";
import { nameOf, valueOfAttribute } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { flow, functionOf, memberOf } from "./assign";
import type { Scope } from "./scope";
import { concrete, isFollowed, resolveVariable } from "./terms";

export function* followTag(scope: Scope, { tagName, attributes }: ts.JsxOpeningLikeElement): Task<void> {
  const { graph } = scope;
  const { is } = graph.compiler.syntax;
  const tag = resolveVariable(yield* scope.evaluate(scope, tagName));
  if (
    tag.kind === "variable" &&
    !tag.group.call &&
    attributes.properties.some((each) => is(each, "JsxSpreadAttribute"))
  )
    return;
  const props = isFollowed(tag) ? (yield* functionOf(graph, tag))?.parameters[0]?.term : undefined;
  for (const attribute of attributes.properties) {
    if (is(attribute, "JsxSpreadAttribute")) {
      const value = yield* scope.evaluate(scope, attribute.expression);
      if (props) yield* flow(graph, value, props);
      yield* flow(graph, value, concrete("object"));
      continue;
    }
    const expression = valueOfAttribute(graph.compiler.syntax, attribute);
    if (!expression || expression === attribute.initializer) continue;
    const member =
      props && resolveVariable(props).kind !== "variable"
        ? yield* memberOf(graph, props, nameOf(attribute) ?? "")
        : undefined;
    yield* flow(
      graph,
      yield* scope.evaluate(scope, expression, member),
      member ?? { kind: "concrete", node: expression, isExpected: true },
    );
  }
}

export function* followChild(scope: Scope, { expression }: ts.JsxExpression): Task<void> {
  if (!expression) return;
  const value = yield* scope.evaluate(scope, expression);
  yield* flow(scope.graph, value, { kind: "concrete", node: expression, isExpected: true, isWeak: true });
}
