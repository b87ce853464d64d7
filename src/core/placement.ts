// Where our part of a hover goes. A hover shows about 13 lines, and TypeScript's own text can fill them.
import { linesOnScreen } from "./base/markdown";
import type { Hover } from "./hover";

const SHORT = { signature: 4, documentation: 3 };

/** The answer to an error belongs right under the error's message. */
export function goesAbove(hover: Hover, signature: string): boolean {
  return hover.answersError || linesOnScreen(signature) > SHORT.signature;
}

export function isLongDocumentation(documentation: string): boolean {
  return linesOnScreen(documentation) > SHORT.documentation;
}
