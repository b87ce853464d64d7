// Applies Constrain, Declare, Make generic and Merge across a library. A second program judges each result.
import ts from "typescript";
import { classicCompiler } from "../../src/compilers/classic";
import { applyEdits } from "../../src/core/base/edits";
import { walk } from "../../src/core/compiler/syntax";
import { runSync } from "../../src/core/compiler/task";
import { findFixes } from "../../src/core/fixes";
import { listRefactorings, refactor } from "../../src/core/refactorings";
import { createProgram } from "../../test/support/compilers";
import { ownFiles } from "../libraries";
import { harmOf } from "./judge";

const SAMPLES = 40;

/** Each gives the places in a file to try. `erase` is the edit that makes the error for a fix. */
const KINDS = {
  constrain: (node) =>
    ts.isFunctionDeclaration(node) && node.body
      ? (node.typeParameters ?? [])
          .filter((each) => each.constraint)
          .map(({ name, constraint }) => ({ node, erase: { start: name.end, end: constraint.end, text: "" } }))
      : [],
  declare: (node) =>
    ts.isFunctionDeclaration(node) && node.typeParameters?.every((each) => !each.constraint && !each.default)
      ? [{ node, erase: { start: node.name.end, end: node.parameters.pos - 1, text: "" } }]
      : [],
  "make-generic": (node) => (ts.isTypeNode(node) ? [{ node }] : []),
  merge: (node) => (ts.isIdentifier(node) && node.parent.name === node ? [{ node }] : []),
};

export function sweepWriting(folder, stride, fault) {
  const program = createProgram(folder);
  const compiler = classicCompiler(ts, program);
  const files = ownFiles(program);
  const spanOf = (node) => ({ start: node.getStart(), end: node.getStart() });

  function* editsAt({ node, erase }, kind, texts) {
    const { fileName, text } = node.getSourceFile();
    if (!erase) {
      // An entry that has shown its assumption has a longer kind.
      const listed = yield* listRefactorings(compiler, fileName, spanOf(node), kind !== "merge");
      return yield* refactor(
        compiler,
        fileName,
        spanOf(node),
        listed.find((offer) => offer.kind.startsWith(kind)).kind,
      );
    }
    texts[fileName] = applyEdits(text, [erase]);
    return yield* compiler.withTexts(new Map(Object.entries(texts)), function* (erased) {
      const within = [{ start: node.pos, end: node.end - (erase.end - erase.start) }];
      const errors = (yield* erased.errorsOf(fileName, { within })).filter(
        ({ start }) => within[0].start <= start && start < within[0].end,
      );
      for (const error of errors) {
        const fix = (yield* findFixes(erased, fileName, error, [error.code])).find((each) => each.kind === kind);
        if (fix) return fix;
      }
      return errors.length > 0 ? {} : undefined;
    });
  }

  return Object.fromEntries(
    Object.entries(KINDS).map(([kind, placesAt]) => {
      // Make generic shows at few places unless it is asked for.
      const isListed = ({ node, erase }) =>
        erase ||
        runSync(listRefactorings(compiler, node.getSourceFile().fileName, spanOf(node), kind !== "merge")).some(
          (offer) => offer.kind.startsWith(kind) && !offer.reason,
        );
      const places = [];
      for (const file of files.filter((_, index) => index % Math.ceil(stride / 5) === 0))
        walk(file, (node) => void places.push(...placesAt(node)));
      const spread = (all, most) => all.filter((_, index) => index % Math.ceil(all.length / most) === 0);
      const row = { tried: 0, applied: 0 };
      for (const place of spread(
        (kind === "merge" ? places : spread(places, Math.ceil(2000 / (stride + 4)))).filter(isListed),
        Math.ceil(SAMPLES / stride),
      )) {
        const before = {};
        try {
          const result = runSync(editsAt(place, kind, before));
          row.tried += Number(!!result);
          if (!result?.edits) continue;
          row.applied++;
          const harm = harmOf(
            folder,
            program,
            place.node,
            { title: kind === "merge" ? "Merge" : "", ...result },
            before,
          );
          if (harm) fault(place.node, `${kind} does harm`, `${harm}\n${JSON.stringify(result)}`);
        } catch (error) {
          fault(place.node, `${kind} throws`, error.stack);
        }
      }
      return [kind, row];
    }),
  );
}
