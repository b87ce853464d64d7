// What a call passes, and the type that is declared for each. Options and props are told apart member by member,
// because their type mentions every type parameter.
import type ts from "typescript";
import type { Compiler, SignatureParts, Type } from "./compiler";
import { nameOf, valueOfAttribute, type Syntax } from "./syntax";
import { each, filter, wait, type Task } from "./task";
import { withoutNull } from "./types";
import { nameOfParameter, parameterAt } from "./parameters";

export interface Input {
  name: string;
  declared: Type;
  /** Undefined where no single expression stands for it, as after a spread. */
  value: ts.Node | undefined;
}

const MAX_NESTING = 3;

export function* inputsOf(compiler: Compiler, call: ts.Node, signature: SignatureParts): Task<Input[]> {
  const { is } = compiler.syntax;
  const { parameters, thisType } = signature;
  if (is(call, "JsxOpeningElement", "JsxSelfClosingElement")) {
    const members = call.attributes.properties.map((node): Member => {
      if (!is(node, "JsxAttribute")) return { name: undefined, value: undefined };
      return { name: nameOf(node), value: valueOfAttribute(compiler.syntax, node) };
    });
    const children = is(call, "JsxOpeningElement")
      ? call.parent.children.filter((child) => child.getText().trim())
      : [];
    const [only] = children.length === 1 ? children : [];
    if (children.length > 0)
      members.push({ name: "children", value: is(only, "JsxExpression") ? only.expression : undefined });
    const whole = parameters[0] && { name: "props", declared: parameters[0].type, value: undefined };
    return whole ? yield* memberInputs(compiler, whole, members, "", 0) : [];
  }
  const values = valuesOf(compiler.syntax, call);
  const spread = values.findIndex((value) => is(value, "SpreadElement"));
  const inputs = yield* each(values, function* (value, index): Task<Input[]> {
    const parameter = parameterAt(parameters, index);
    if (!parameter) return [];
    const name = nameOfParameter(parameter, index);
    const element = parameter.rest ? (yield* compiler.arrayOf(parameter.type))?.element : parameter.type;
    if (spread >= 0 && index >= spread)
      return parameters
        .slice(Math.min(index, parameters.length - 1))
        .map((each) => ({ name: nameOfParameter(each, index), declared: each.type, value: undefined }));
    return element
      ? yield* split(compiler, { name, declared: element, value }, 0)
      : [{ name, declared: parameter.type, value: undefined }];
  });
  const callee =
    is(call, "CallExpression") && is(call.expression, "PropertyAccessExpression")
      ? call.expression.expression
      : undefined;
  return [...(thisType ? [{ name: "this", declared: thisType, value: callee }] : []), ...inputs.flat()];
}

function valuesOf({ is }: Syntax, call: ts.Node): readonly ts.Node[] {
  if (!is(call, "TaggedTemplateExpression")) return (call as ts.CallExpression).arguments ?? [];
  const { template } = call;
  return [
    template,
    ...(is(template, "TemplateExpression") ? template.templateSpans.map((span) => span.expression) : []),
  ];
}

interface Member {
  name: string | undefined;
  value: ts.Node | undefined;
}

function* split(compiler: Compiler, input: Input, depth: number): Task<Input[]> {
  const { is } = compiler.syntax;
  const { value, name } = input;
  if (!is(value, "ObjectLiteralExpression") || depth >= MAX_NESTING) return [input];
  const members = value.properties.map((node) => ({
    name: nameOf(node),
    value: is(node, "PropertyAssignment")
      ? node.initializer
      : is(node, "ShorthandPropertyAssignment")
        ? node.name
        : node,
  }));
  return yield* memberInputs(compiler, input, members, name.startsWith("argument ") ? "" : `${name}.`, depth);
}

function* memberInputs(
  compiler: Compiler,
  whole: Input,
  members: readonly Member[],
  prefix: string,
  depth: number,
): Task<Input[]> {
  const { typeIs } = compiler;
  const choices = yield* withoutNull(compiler, whole.declared);
  const parts = (yield* each(choices, (type) =>
    typeIs(type, "Intersection") ? compiler.partsOf(type) : wait([type]),
  )).flat();
  const plain = yield* filter(parts, function* (type) {
    if (!typeIs(type, "Object") || (compiler.objectIs(type, "Mapped") && (yield* compiler.waitsForKeys(type))))
      return false;
    return (yield* compiler.indexSignaturesOf(type)).length === 0;
  });
  if (plain.length < parts.length || members.some(({ name }) => name === undefined)) return [whole];
  const properties = (yield* each(choices, compiler.propertiesOf)).flat();
  const inputs = yield* each(members, function* ({ name, value }): Task<Input[]> {
    const types = yield* each(
      properties.filter((each) => each.name === name),
      compiler.typeOfSymbol,
    );
    return (yield* each([...new Set(types)], (declared) =>
      split(compiler, { name: prefix + name!, declared, value }, depth + 1),
    )).flat();
  });
  return inputs.flat();
}
