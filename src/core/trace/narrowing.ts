// A test that puts an `any` into a type that had none.
//
//     if (Array.isArray(value)) value[0]   ->   Array.isArray(value)
import type ts from "typescript";
import { annotationOf, identifiersNamed, statementOf, wholeName } from "../compiler/syntax";
import { wait, type Task } from "../compiler/task";
import { declarationOfCall, valueSymbolAt } from "../compiler/types";
import { throughSignature } from "./calls";
import { RESULT, type Path } from "./path";
import { either, gather, isOpen, type End, type Walk } from "./walk";

/** A guard with a type of its own comes first. A test that merely knows no better hides nothing that was declared. */
export function* withNarrowing(walk: Walk, reference: ts.Node, path: Path, declared: () => Task<End[]>): Task<End[]> {
  const tested = yield* fromNarrowing(walk, reference, path);
  const isTyped = tested.some((end) => !isOpen(end) && end.kind !== "narrowed");
  return isTyped ? tested : yield* either(declared, () => wait(tested));
}

function* fromNarrowing(walk: Walk, reference: ts.Node, path: Path): Task<End[]> {
  const { compiler } = walk;
  const { syntax } = compiler;
  const name = syntax.is(reference, "PropertyAccessExpression") ? reference.name : reference;
  const symbol = path.length > 0 && walk.wanted === "Any" ? yield* valueSymbolAt(compiler, name) : undefined;
  if (!symbol || (yield* compiler.typeOfSymbol(symbol)) === (yield* walk.typeAt(reference))) return [];
  const earlier = identifiersNamed(syntax, statementOf(reference)!, name.getText())
    .map((each) => wholeName(syntax, each))
    .filter((each) => each.end <= reference.pos && each.getText() === reference.getText());
  return yield* gather(earlier.reverse(), (tested) => fromTest(walk, tested, path));
}

function* fromTest(walk: Walk, tested: ts.Node, path: Path): Task<End[]> {
  const { is } = walk.compiler.syntax;
  const test = tested.parent;
  if (is(test, "TypeOfExpression")) return path[0] === RESULT ? [{ kind: "narrowed", node: test.parent }] : [];
  if (is(test, "BinaryExpression"))
    return is(test.operatorToken, "InstanceOfKeyword") && path[0] !== RESULT ? [{ kind: "narrowed", node: test }] : [];
  const declaration = is(test, "CallExpression") ? yield* declarationOfCall(walk.compiler, test) : undefined;
  if (!declaration || !is(annotationOf(declaration), "TypePredicate")) return [];
  const ends = yield* throughSignature(walk, test as ts.CallExpression, [RESULT, ...path]);
  return ends.map((end) => (!isOpen(end) && end.kind === "library" ? { kind: "narrowed", node: test } : end));
}
