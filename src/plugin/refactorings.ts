import type ts from "typescript";
import type { Span } from "../core/base/edits";
import { isPlainScript } from "../core/compiler/compiler";
import { runSync } from "../core/compiler/task";
import { NAME } from "../core/protocol";
import { isOfKind, listRefactorings, refactor, REFACTORING_KIND } from "../core/refactorings";
import { toChanges } from "./fixes";
import { guard } from "./guard";
import type { Host } from "./host";
import type { Additions } from "./layers";
import { canPlace } from "./mapping";
import { targetToEdit } from "./target";

export function refactoringAdditions(host: Host): Additions {
  return {
    getApplicableRefactors(own, fileName, place, preferences, trigger, kind) {
      const theirs = own();
      if (kind && !isOfKind(REFACTORING_KIND, kind)) return theirs;
      const ours = guard(host, [], () => {
        const target = targetToEdit(host, fileName);
        const offers = target
          ? runSync(listRefactorings(target.compiler, fileName, spanOf(place), trigger === "invoked"))
          : [];
        return offers
          .filter(({ reason }) => !reason || preferences?.provideRefactorNotApplicableReason)
          .map(({ kind: name, title: description, reason }): ts.ApplicableRefactorInfo => ({
            name: `${NAME}-${name}`,
            description,
            actions: [{ name, description, kind: REFACTORING_KIND, notApplicableReason: reason }],
          }));
      });
      // VS Code keeps only the first five disabled entries, and TypeScript nearly always has that many.
      return ours.length > 0 ? [...ours, ...theirs] : theirs;
    },
    getEditsForRefactor(own, fileName, _format, place, name, action) {
      if (!name.startsWith(NAME)) return own();
      const refusal = (notApplicableReason: string): ts.RefactorEditInfo => ({ edits: [], notApplicableReason });
      return guard(host, refusal("Generics Inspector failed. Its log says why."), () => {
        const target = targetToEdit(host, fileName);
        if (!target) return refusal("TypeScript does not hold this file's own text.");
        const result = runSync(refactor(target.compiler, fileName, spanOf(place), action));
        if ("reason" in result) return refusal(result.reason);
        if (!canPlace(host, target.file, result.edits)) return refusal("It would have to edit generated code.");
        // No plugin maps the position of a rename.
        const renames = result.renameAt !== undefined && isPlainScript(fileName);
        const rename = renames ? { renameFilename: target.file.fileName, renameLocation: result.renameAt } : {};
        return { edits: toChanges(result.edits), ...rename };
      });
    },
  };
}

function spanOf(place: number | ts.TextRange): Span {
  return typeof place === "number" ? { start: place, end: place } : { start: place.pos, end: place.end };
}
