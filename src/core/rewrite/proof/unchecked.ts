// Finds a value that the compiler accepts as a new type without checking that it is one.
//
//     value = event.target.value      return {} as Pick<T, K>      return { ...row }
import type ts from "typescript";
import type { Compiler, Type } from "../../compiler/compiler";
import {
  annotationOf,
  FUNCTIONS,
  namesTypeParameter,
  returnedBy,
  CLASSES,
  identifiersNamed,
  isEmptyLiteral,
  typeParametersOf,
} from "../../compiler/syntax";
import { first, some, type Task } from "../../compiler/task";
import { isFallback } from "../../compiler/typeArguments";
import {
  declarationOfCall,
  withoutNull,
  inheritedTypesOf,
  instancesOf,
  dependsOnTypeArgument,
  soleSignatureOf,
  unionPartsOf,
} from "../../compiler/types";
import { pairsIn, type Pair } from "../../trace";
import { glanceAt } from "../types/read";
import type { Trial } from "../gate/trial";
import { arrayOf } from "../types/tree";
import type { Assumption } from "./assumption";
import { hasNewType, namesIn, type Proof } from "./newTypes";
import { isChoice, isMoved, isWritten } from "./operations";
import { unawaited } from "./promises";

type Found = Task<Assumption | undefined>;

/** The type that is declared for the place where a value goes. A member of a class takes the place of its base's. */
export function* expectedTypeAt(compiler: Compiler, node: ts.Node): Task<Type | undefined> {
  const { is } = compiler.syntax;
  if (is(node.parent, ...CLASSES)) return (yield* inheritedTypesOf(compiler, node))[0];
  if (is(node, "BinaryExpression") && is(node.operatorToken, "PlusEqualsToken"))
    return yield* compiler.typeAt(node.left);
  if (isChoice(compiler.syntax, node.parent)) return yield* expectedTypeAt(compiler, node.parent);
  // A pattern without a type expects `any` of each part, and takes the value as it is.
  if (is(node.parent, "VariableDeclaration") && !node.parent.type) return undefined;
  return yield* compiler.contextualTypeAt(node as ts.Expression);
}

/** These methods of lists, maps and sets compare their argument, and do not keep it. */
const LOOKUPS = ["includes", "indexOf", "lastIndexOf", "has", "get", "delete"];

function* goesToNewType({ trial, compiler, editedTypes }: Proof, value: ts.Node): Task<boolean> {
  const names = yield* namesIn(compiler, yield* expectedTypeAt(compiler, value));
  if (names.some((name) => editedTypes.includes(name))) return true;
  return (yield* hasNewType(trial, value, expectedTypeAt)) && !(yield* goesToOldMethod(trial, value));
}

/** In `name.startsWith(value)`, the parameter was a `string` all along. Only its owner was `any`. */
function* goesToOldMethod({ after: compiler, editsIn }: Trial, value: ts.Node): Task<boolean> {
  const { syntax } = compiler;
  const { parent: call } = value;
  if (!syntax.is(call, "CallExpression") || !syntax.is(call.expression, "PropertyAccessExpression")) return false;
  const method = (yield* declarationOfCall(compiler, call)) as ts.SignatureDeclaration | undefined;
  const parameter = method?.parameters[call.arguments.indexOf(value as ts.Expression)];
  const isOld = !!parameter && !editsIn(parameter.getSourceFile()).length && !namesTypeParameter(syntax, parameter);
  return isOld || LOOKUPS.includes(call.expression.name.text);
}

function* assumeType(compiler: Compiler, value: ts.Node, type: Type): Task<Assumption> {
  const { is } = compiler.syntax;
  if (is(value, "AwaitExpression")) return yield* assumeType(compiler, value.expression, type);
  if (is(value, "SpreadElement")) {
    const whole = yield* assumeType(compiler, value.expression, type);
    return { ...whole, type: arrayOf(whole.type!) };
  }
  if (is(value, "BinaryExpression") && isWritten(compiler.syntax, value.left))
    return yield* assumeType(compiler, value.right, type);
  if (is(value.parent, ...CLASSES)) return { kind: "keeps", node: value };
  const isCall = is(value, "CallExpression", "NewExpression");
  const tree = yield* glanceAt(compiler, type);
  return { kind: isCall ? "result" : "value", node: isCall ? value.expression : value, type: tree };
}

/** A value is moved safely if the compiler has compared each part of its type with the expected one. */
export function* uncheckedMove(proof: Proof, value: ts.Node): Found {
  const { compiler } = proof;
  if (!isMoved(compiler.syntax, value) || holdsNothing(compiler, value)) return undefined;
  const expected = yield* expectedTypeAt(compiler, value);
  const given = expected && (yield* givenTypeAt(compiler, value));
  if (!given || given === expected) return undefined;
  if (!(yield* goesToNewType(proof, value))) return yield* uncheckedArguments(proof, value, given, expected);
  if (yield* fitsOnlyConstraint(compiler, value, given, expected)) return yield* assumeType(compiler, value, expected);
  const pairs = (yield* pairsIn(compiler, expected, given)).filter((pair) => !pair.isDoubtful);
  const { typeIs } = compiler;
  const pair = pairs.find(
    (each) => !isArgument(each) && typeIs(each.given, "Any") && !typeIs(each.declared, "Any", "Unknown", "Void"),
  );
  if (pair)
    return { ...(yield* assumeType(compiler, value, expected)), isFalse: yield* isConversion(compiler, value, pair) };
  const promise = yield* first(pairs, (each) =>
    isArgument(each)
      ? unawaited(compiler, value, each.given, each.declared)
      : unawaited(compiler, value, each.declared, each.given),
  );
  return promise ?? (yield* uncheckedArguments(proof, value, given, expected));
}

/** What `JSON.parse` makes of a `T` is no `T`. */
function* isConversion(compiler: Compiler, value: ts.Node, { declared }: Pair): Task<boolean> {
  if (!compiler.syntax.is(value, "CallExpression") || !compiler.typeIs(declared, "TypeParameter")) return false;
  return yield* some(value.arguments, function* (argument) {
    const type = yield* compiler.typeAt(argument);
    return compiler.typeIs(type, "Intersection") && (yield* compiler.partsOf(type)).includes(declared);
  });
}

/** A spread gives the elements of a list. */
function* givenTypeAt(compiler: Compiler, value: ts.Node): Task<Type | undefined> {
  if (!compiler.syntax.is(value, "SpreadElement")) return yield* compiler.typeAt(value);
  const list = yield* compiler.typeAt(value.expression);
  return compiler.typeIs(list, "Any") ? list : (yield* instancesOf(compiler, list)).at(-1)?.typeArguments[0];
}

/** `[]` and `new Map()` may have `any` in their types. */
function holdsNothing({ syntax }: Compiler, value: ts.Node): boolean {
  return isEmptyLiteral(syntax, value) || (syntax.is(value, "NewExpression") && !value.arguments?.length);
}

/** In a parameter, values go the other way: from the declared type to the given one. */
function isArgument({ path }: Pair): boolean {
  return path.filter(({ kind }) => kind === "parameter").length % 2 === 1;
}

/** A function whose parameter has a new type goes to code that may pass it anything. A generic one takes anything. */
function* uncheckedArguments({ compiler, trial }: Proof, value: ts.Node, given: Type, expected: Type): Found {
  const signature = yield* soleSignatureOf(compiler, given);
  if (!signature || signature.typeParameters.length > 0) return undefined;
  const forms = yield* unionPartsOf(compiler, expected);
  const isUntyped = yield* some(forms, function* (form) {
    return compiler.typeIs(form, "Any") || (yield* compiler.symbolOf(form))?.name === "Function";
  });
  const pairs = isUntyped ? [] : yield* pairsIn(compiler, expected, given);
  return yield* first(signature.parameters.entries(), function* ([index, { type }]): Found {
    const getsAny = ({ declared, path: [step] }: Pair): boolean =>
      step?.kind === "parameter" && step.index === index && compiler.typeIs(declared, "Any");
    if (!isUntyped && !pairs.some((pair) => getsAny(pair) && !compiler.typeIs(pair.given, "Any", "Unknown")))
      return undefined;
    const isNew = yield* hasNewType(trial, value, function* (each, node) {
      return (yield* soleSignatureOf(each, yield* each.typeAt(node)))?.parameters[index]?.type;
    });
    if (!isNew) return undefined;
    const parameter = (value as Partial<ts.SignatureDeclaration>).parameters?.[index];
    return parameter ? yield* assumeType(compiler, parameter.name, type) : { kind: "arguments", node: value };
  });
}

/** The compiler accepts as `T["id"]` whatever fits the `id` of the constraint. */
function* fitsOnlyConstraint(compiler: Compiler, value: ts.Node, given: Type, expected: Type): Task<boolean> {
  const forms = yield* unionPartsOf(compiler, expected);
  const others = forms.filter((form) => !compiler.typeIs(form, "IndexedAccess"));
  if (others.length === forms.length || compiler.syntax.is(value, "PropertyAccessExpression")) return false;
  return yield* some(yield* unionPartsOf(compiler, given), function* (part) {
    return (
      !(yield* dependsOnTypeArgument(compiler, part)) &&
      !(yield* some(others, (form) => compiler.isAssignable(part, form)))
    );
  });
}

/** A cast or a `!` is safe if the value has that type without it. */
export function* assertion(proof: Proof, node: ts.Node): Found {
  const { compiler, trial } = proof;
  if (!compiler.syntax.is(node, "AsExpression", "TypeAssertionExpression", "NonNullExpression")) return undefined;
  const [given, type] = [yield* compiler.typeAt(node.expression), yield* compiler.typeAt(node)];
  const isAny = compiler.typeIs(given, "Any");
  if (compiler.typeIs(type, "Any", "Unknown") || (!isAny && (yield* compiler.isAssignable(given, type))))
    return undefined;
  if (!(yield* hasNewType(trial, node)) && !(yield* goesToNewType(proof, node))) return undefined;
  if (compiler.syntax.is(node, "NonNullExpression")) return { kind: "present", node: node.expression };
  return { kind: "cast", node, type: yield* glanceAt(compiler, type) };
}

/** In `get<T>(url: string): T`, no argument has the type `T`, so the call returns whatever is asked of it. */
export function* assertingCall({ compiler, trial }: Proof, call: ts.Node): Found {
  const { syntax } = compiler;
  const signature = syntax.is(call, "CallExpression") ? yield* compiler.resolvedSignatureAt(call) : undefined;
  const declaration = signature && (yield* compiler.declarationOfSignature(signature));
  return yield* first(declaration ? typeParametersOf(declaration).entries() : [], function* ([index, { name }]): Found {
    const { parameters } = declaration as ts.SignatureDeclaration;
    if (parameters.some((each) => identifiersNamed(syntax, each, name.text).length > 0)) return undefined;
    const type = yield* compiler.typeAt(call);
    const isEmptyContainer = parameters.length === 0 && !(yield* compiler.propertyOf(type, "then"));
    const isNew =
      !isEmptyContainer && (yield* hasNewType(trial, call, (each, node) => chosenArgument(each, node, index)));
    return isNew ? yield* assumeType(compiler, call, type) : undefined;
  });
}

/** Returns a call's type argument, unless that is merely the default. */
function* chosenArgument(compiler: Compiler, call: ts.Node, index: number): Task<Type | undefined> {
  const signature = yield* compiler.resolvedSignatureAt(call);
  const instantiation = signature && (yield* compiler.instantiationOf(signature));
  const type = instantiation?.typeArguments[index];
  if (!type) return undefined;
  const { typeParameters } = yield* compiler.partsOfSignature(instantiation.generic);
  return (yield* isFallback(compiler, typeParameters, instantiation.typeArguments, index)) ? undefined : type;
}

/** The compiler narrows `T | T[]` to `T[]` after `Array.isArray`, although a `T` may be an array too. */
export function* guard({ compiler, trial }: Proof, node: ts.Node): Found {
  const { is } = compiler.syntax;
  const isInstanceTest = is(node, "BinaryExpression") && is(node.operatorToken, "InstanceOfKeyword");
  const callee = is(node, "CallExpression") ? yield* declarationOfCall(compiler, node) : undefined;
  const isGuard = is(node, "CallExpression") && !!callee && is(annotationOf(callee), "TypePredicate");
  const value = isInstanceTest ? node.left : isGuard ? node.arguments[0] : undefined;
  const forms = value ? yield* withoutNull(compiler, yield* compiler.typeAt(value)) : [];
  const parameter = forms.length > 1 ? forms.find((form) => compiler.typeIs(form, "TypeParameter")) : undefined;
  if (!parameter || !(yield* hasNewType(trial, value!))) return undefined;
  const type = yield* glanceAt(compiler, parameter);
  return isInstanceTest
    ? { kind: "instance", node: node.right, type }
    : { kind: "guard", node: (node as ts.CallExpression).expression, type };
}

/** `Record<string, T[K]>` has a value for every key, and the code knows only the keys `K`. */
export function* lostKeys({ compiler, trial }: Proof, node: ts.Node): Found {
  const { syntax } = compiler;
  const values = syntax.is(node, ...FUNCTIONS) ? returnedBy(syntax, node) : [];
  return yield* first(values, function* (value): Found {
    const indexes = yield* compiler.indexSignaturesOf(yield* compiler.typeAt(value));
    const isKeyed = indexes.some(
      (index) => compiler.typeIs(index.key, "String") && compiler.typeIs(index.value, "IndexedAccess"),
    );
    return isKeyed && (yield* hasNewType(trial, value)) ? { kind: "keys", node: value } : undefined;
  });
}

/** The compiler takes a copy of a `T` for a `T`, although it has lost its methods or has other properties. */
export function* spread({ compiler, trial }: Proof, node: ts.Node): Found {
  const { is } = compiler.syntax;
  const isRest = is(node, "BindingElement") && node.dotDotDotToken && is(node.parent, "ObjectBindingPattern");
  const value = is(node, "SpreadAssignment") ? node.expression : isRest ? node.name : undefined;
  if (!value) return undefined;
  const members: readonly ts.Node[] = is(node.parent, "ObjectLiteralExpression") ? node.parent.properties : [node];
  const hasComputedKey = members.some((each) => is((each as ts.NamedDeclaration).name, "ComputedPropertyName"));
  const type = yield* compiler.typeAt(value);
  const isUnchecked =
    hasComputedKey || (yield* hasStandardMembers(compiler, type)) || (yield* dependsOnTypeArgument(compiler, type));
  if (!isUnchecked || !(yield* hasNewType(trial, value))) return undefined;
  const source = isRest ? ((node.parent.parent as ts.VariableDeclaration).initializer ?? value) : value;
  return { kind: members.length > 1 ? "spread" : "copy", node: source };
}

/** The members of a list, a date or a promise are on its prototype, which a spread does not copy. */
function* hasStandardMembers(compiler: Compiler, type: Type): Task<boolean> {
  return yield* some(yield* compiler.propertiesOf(type), function* (member) {
    return compiler.symbolIs(member, "Method") && (yield* compiler.homeOf(member)) === "standard";
  });
}
