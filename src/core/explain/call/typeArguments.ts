// Says what each type parameter of a call became, and from where.
//
//     zip([1], ["a"])   ->   Left = number, inferred from `a`;  Right = string, inferred from `b`
import type ts from "typescript";
import { codeSpan } from "../../base/markdown";
import { clip, mentions } from "../../base/text";
import type { Compiler, Parameter, Type } from "../../compiler/compiler";
import { nameOf } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import { labelWithNames } from "../../expand";

export interface TypeArgument {
  name: string;
  type: string;
  source: "written" | "argument" | "result" | "default" | "constraint" | "nothing";
  /** The parameters, or members of one, that it was inferred from. */
  from: string[];
}

/** A value that the call passes, and the type that is declared for it. */
interface Input {
  name: string;
  declared: string;
  value: ts.Node | undefined;
}

export function describeTypeArgument({ name, type, source, from }: TypeArgument): string {
  const reason = {
    written: "as written",
    argument: `inferred from ${from.map(codeSpan).join(", ")}`,
    result: "inferred from where the result goes",
    default: "its default",
    constraint: "its constraint, with nothing to infer it from",
    nothing: "nothing to infer it from",
  }[source];
  return `${codeSpan(`${name} = ${clip(type, 90)}`)} — ${reason}`;
}

export function* findTypeArguments(compiler: Compiler, call: ts.Node): Task<TypeArgument[]> {
  const signature = yield* compiler.resolvedSignatureAt(call);
  const instantiation = signature && (yield* compiler.instantiationOf(signature));
  if (!instantiation) return [];
  const generic = yield* compiler.partsOfSignature(instantiation.generic);
  const written = (call as ts.CallExpression).typeArguments?.length ?? 0;
  const inputs = written > 0 ? [] : yield* inputsOf(compiler, call, generic.parameters);

  return yield* each(generic.typeParameters, function* (parameter, index): Task<TypeArgument> {
    const type = instantiation.typeArguments[index]!;
    const name = yield* compiler.print(parameter);
    const answer = { name, type: yield* labelWithNames(compiler, type, call), from: [] };
    if (index < written)
      return { ...answer, type: (call as ts.CallExpression).typeArguments![index]!.getText(), source: "written" };
    if (written > 0) return { ...answer, source: "default" };

    const bounds = yield* compiler.boundsOf(parameter);
    const isFallback = type === (bounds.default ?? bounds.constraint) || compiler.typeIs(type, "Unknown");
    const from: string[] = [];
    for (const input of inputs.filter(({ declared }) => mentions(declared.replace(/NoInfer<[^<>]*>/g, ""), name))) {
      if (onlyReceives(compiler, input, name)) continue;
      if (!isFallback || (yield* supplies(compiler, input, type, answer.type))) from.push(input.name);
    }
    if (from.length > 0) return { ...answer, source: "argument", from: [...new Set(from)] };
    if (!isFallback && (yield* isExpected(compiler, call, generic.result, name)))
      return { ...answer, source: "result" };
    return { ...answer, source: bounds.default ? "default" : bounds.constraint ? "constraint" : "nothing" };
  });
}

/** A callback without annotations takes its parameters' types from the call, and gives only its result. */
function onlyReceives({ syntax: { is } }: Compiler, { value, declared }: Input, name: string): boolean {
  const callback = is(value, "JsxExpression") ? value.expression : value;
  if (!is(callback, "ArrowFunction", "FunctionExpression") || callback.parameters.some(({ type }) => type))
    return false;
  return declared.includes("=>") && !mentions(declared.slice(declared.lastIndexOf("=>")), name);
}

function* isExpected(compiler: Compiler, call: ts.Node, result: Type, name: string): Task<boolean> {
  if (!compiler.syntax.is(call, "CallExpression", "NewExpression")) return false;
  return !!(yield* compiler.contextualTypeAt(call)) && mentions(yield* compiler.print(result, { whole: true }), name);
}

/** Where the answer equals the fallback, only a value that really has that type counts as its source. */
function* supplies(compiler: Compiler, { value }: Input, type: Type, label: string): Task<boolean> {
  if (!value) return false;
  let given = yield* compiler.typeAt(value);
  if (compiler.syntax.is(value, "ArrowFunction", "FunctionExpression")) {
    // The parameters of a callback take their types from the call, unless they are annotated.
    if (value.parameters.some((parameter) => parameter.type?.getText().includes(label))) return true;
    const [signature] = yield* compiler.signaturesOf(given, "Call");
    if (signature) given = (yield* compiler.partsOfSignature(signature)).result;
  }
  const printed = yield* compiler.print(yield* compiler.widenLiteral(given));
  return given === type || printed === label || mentions(printed, label) || printed.includes(`<${label}>`);
}

function* inputsOf(compiler: Compiler, call: ts.Node, parameters: readonly Parameter[]): Task<Input[]> {
  const { is } = compiler.syntax;
  if (is(call, "JsxOpeningElement", "JsxSelfClosingElement")) {
    if (!parameters[0]) return [];
    const members: Member[] = call.attributes.properties.map((node) =>
      is(node, "JsxAttribute")
        ? { name: nameOf(node), value: node.initializer }
        : { name: undefined, value: node.expression },
    );
    if (is(call, "JsxOpeningElement") && call.parent.children.length > 0)
      members.push({ name: "children", value: call.parent.children.find((child) => !is(child, "JsxText")) });
    return yield* memberInputs(compiler, { ...parameters[0], name: "props" }, members, "");
  }
  const values: readonly ts.Node[] = is(call, "TaggedTemplateExpression")
    ? [
        call.template,
        ...(is(call.template, "TemplateExpression") ? call.template.templateSpans.map((span) => span.expression) : []),
      ]
    : ((call as ts.CallExpression).arguments ?? []);
  const inputs = yield* each(values, function* (value, index): Task<Input[]> {
    const parameter = parameters[index] ?? (parameters.at(-1)?.rest ? parameters.at(-1) : undefined);
    if (!parameter) return [];
    const name = parameter.name.startsWith("__") ? `argument ${index + 1}` : parameter.name;
    if (!is(value, "ObjectLiteralExpression"))
      return [{ name, declared: yield* compiler.print(parameter.type, { whole: true }), value }];
    const members = value.properties.map((node) => ({
      name: nameOf(node),
      value: is(node, "PropertyAssignment") ? node.initializer : node,
    }));
    const byMember = yield* memberInputs(
      compiler,
      { ...parameter, name },
      members,
      name === parameter.name ? `${name}.` : "",
    );
    return byMember.map((input) => (input.name === name ? { ...input, value } : input));
  });
  return inputs.flat();
}

interface Member {
  name: string | undefined;
  value: ts.Node | undefined;
}

/** Options and props are told apart member by member, because their type mentions every type parameter. */
function* memberInputs(compiler: Compiler, parameter: Parameter, members: Member[], prefix: string): Task<Input[]> {
  const { type } = parameter;
  const choices = compiler.typeIs(type, "Union") ? yield* compiler.partsOf(type) : [type];
  const objects = choices.filter((choice) => compiler.typeIs(choice, "Object", "Intersection"));
  const properties = (yield* each(objects, compiler.propertiesOf)).flat();
  const whole = { name: parameter.name, declared: yield* compiler.print(type, { whole: true }), value: undefined };
  if (properties.length === 0) return [whole];
  const inputs = yield* each(members, function* ({ name, value }): Task<Input[]> {
    if (name === undefined) return [whole];
    const property = properties.find((each) => each.name === name);
    if (!property) return [];
    return [
      {
        name: prefix + name,
        declared: yield* compiler.print(yield* compiler.typeOfSymbol(property), { whole: true }),
        value,
      },
    ];
  });
  return inputs.flat();
}
