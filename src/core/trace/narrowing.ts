// A test that puts an `any` into a type that had none.
//
//     if (Array.isArray(value)) value[0]   ->   Array.isArray(value)
import type ts from "typescript";
import { annotationOf, identifiersNamed, statementOf, wholeName } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { declarationOfCall, valueSymbolAt } from "../compiler/types";
import { RESULT, type Path } from "./path";
import { gather, isOpen, type End, type Walk } from "./walk";

export function* fromNarrowing(walk: Walk, reference: ts.Node, path: Path): Task<End[]> {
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
    return is(test.operatorToken, "InstanceOfKeyword") && path[0]?.kind === "argument"
      ? [{ kind: "narrowed", node: test }]
      : [];
  const declaration = is(test, "CallExpression") ? yield* declarationOfCall(walk.compiler, test) : undefined;
  const predicate = declaration && annotationOf(declaration);
  const ends = is(predicate, "TypePredicate") && predicate.type ? yield* walk.type(predicate.type, path) : [];
  return ends.flatMap((end): End[] =>
    isOpen(end) ? [] : [end.kind === "library" ? { kind: "narrowed", node: test } : end],
  );
}
