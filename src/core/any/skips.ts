// Why Fix all and `--fix` leave a flag alone, in words that follow "because".
import { isPlainScript } from "../compiler/compiler";
import { ancestorsOf, nameOf } from "../compiler/syntax";
import type { Site } from "../flow";
import { describeAssumption, type Obstacle } from "../rewrite";

export type Cause = Obstacle | { kind: "judgement" | "review" } | { kind: "uneditable"; fileName: string; why: string };

export interface Reason {
  reason: string;
  cause: Cause["kind"];
}

const REASONS = {
  judgement:
    "it needs a decision: the compiler knows no type without it, and no caller is seen to lose a type through it",
  review: "its type parameter would need a default, or a constraint that only its author can give",
  unchecked: "its uses are too many to check",
  overlap: "another fix of the same code came first",
};

export function reasonFor(site: Site, cause: Cause, display: (fileName: string) => string): Reason {
  return { reason: describeCause(site, cause, display), cause: cause.kind };
}

function describeCause({ node, owner, role }: Site, cause: Cause, display: (fileName: string) => string): string {
  const name =
    [owner, ...(role === "local" ? [node] : [])].flatMap(ancestorsOf).map(nameOf).find(Boolean) ?? "a declaration";
  switch (cause.kind) {
    case "assumption":
      return `its fix ${describeAssumption(cause.assumption, node.getSourceFile())}`;
    case "template":
      return `a template or a decorator may depend on ${name}, and the compiler cannot check that`;
    case "file":
      return `${display(cause.fileName)} may depend on ${name}, and ${isPlainScript(cause.fileName) ? "is in no project" : "the compiler cannot check that file"}`;
    case "built":
      return `${display(cause.fileName)} may depend on ${name} through built files, which show a change only after the next build`;
    case "error":
      return describeError(cause.fileName, node.getSourceFile().fileName, display);
    case "unknown":
      return `a project that is not loaded may use ${name}, and the compiler cannot check that`;
    case "published":
      return `the fix of ${name} may change an export of ${cause.name ?? "a package"}, which is published, so its users cannot be checked`;
    case "uneditable":
      return cause.fileName === node.getSourceFile().fileName
        ? cause.why
        : `its fix would also edit ${display(cause.fileName)}, and ${cause.why}`;
    default:
      return REASONS[cause.kind];
  }
}

/** `found` is undefined where the fix was ruled out before its errors were looked for. */
function describeError(found: string | undefined, own: string, display: (fileName: string) => string): string {
  if (found === undefined) return "its fix would add an error, or only hide the any";
  return `its fix would add an error${found === own ? "" : ` in ${display(found)}`}`;
}
