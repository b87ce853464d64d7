// A value goes to one of several places, and the compiler does not know which. That is where a wanted `never` comes from.
//
//     cell.show(cell.value),   with   show: ((x: string) => void) | ((x: number) => void)   ->   string & number
import type ts from "typescript";
import type { Compiler, Type } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { isLiteralUnion, isNever, unionPartsOf, withoutNull } from "../../compiler/types";
import { flatParametersOf, parameterAt } from "../../compiler/parameters";
import { isAssignment } from "../differences/place";
import { calleeOf, valuesOf, type Call } from "../differences/signatures";
import type { Squiggle } from "./squiggle";
import { listWords, quoteCode, quoteType, type Remark } from "./words";

interface Choice {
  /** "`show` is one of several functions" */
  words: string;
  types: Type[];
}

const MAX_CHOICES = 50;

export function* mustSuitAll({ compiler, mismatch }: Squiggle): Task<Remark | undefined> {
  const { value, call, differences = [] } = mismatch ?? {};
  const choice = value && (yield* call ? functionsFor(compiler, call, value) : membersFor(compiler, value));
  const names = [...new Set(yield* each(choice?.types ?? [], (type) => quoteType(compiler, type)))];
  if (!choice || names.length < 2) return undefined;
  const { given, wanted } = differences[0]!;
  const end = wanted && (yield* isNever(compiler, wanted)) ? ". Nothing does, which is `never`." : ".";
  const isOneOfSeveral = !!given && compiler.typeIs((yield* compiler.baseConstraintOf(given)) ?? given, "Union");
  const link = isOneOfSeveral ? " The compiler does not see which value goes with which." : "";
  return [`${choice.words}, so the value must suit all of these at once: ${listWords(names)}${end}${link}`];
}

function* functionsFor(compiler: Compiler, call: Call, value: ts.Node): Task<Choice | undefined> {
  const callee = yield* compiler.typeAt(calleeOf(call));
  const parts = yield* withoutNull(compiler, (yield* compiler.baseConstraintOf(callee)) ?? callee);
  const index = valuesOf(compiler.syntax, call).indexOf(value);
  const types = yield* each(parts.length > 1 ? parts.slice(0, MAX_CHOICES) : [], function* (part) {
    const [signature] = yield* compiler.signaturesOf(
      part,
      compiler.syntax.is(call, "NewExpression") ? "Construct" : "Call",
    );
    const parameters = signature ? yield* flatParametersOf(compiler, yield* compiler.partsOfSignature(signature)) : [];
    return parameterAt(parameters, index)?.type ?? [];
  });
  return { words: `${quoteCode(calleeOf(call))} is one of several functions`, types: types.flat() };
}

/** `form[key] = value`, where `key` is a union. */
function* membersFor(compiler: Compiler, { parent }: ts.Node): Task<Choice | undefined> {
  const target = isAssignment(compiler.syntax, parent) ? parent.left : undefined;
  if (!compiler.syntax.is(target, "ElementAccessExpression")) return undefined;
  const [owner, key] = (yield* each([target.expression, target.argumentExpression], compiler.typeAt)) as [Type, Type];
  if (!(yield* isLiteralUnion(compiler, key))) return undefined;
  const types = yield* each((yield* compiler.propertiesOf(owner)).slice(0, MAX_CHOICES), function* (property) {
    const isNamed = yield* compiler.isAssignable(yield* compiler.literalType(property.name), key);
    return isNamed ? yield* compiler.typeOfSymbol(property) : [];
  });
  const amount = (yield* unionPartsOf(compiler, key)).length;
  return { words: `${quoteCode(target.argumentExpression)} may name any of ${amount} members`, types: types.flat() };
}
