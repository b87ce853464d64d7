// The uses of a declaration that no trial shows.
import type ts from "typescript";
import { positionsOfWord } from "../../base/text";
import type { Compiler } from "../../compiler/compiler";
import {
  ancestorsOf,
  BODIES,
  CLASSES,
  contains,
  hasModifier,
  identifiersNamed,
  infersResult,
  isDecorated,
  type Syntax,
} from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import { editedNodesOf, type Plan } from "../plan";
import type { Name } from "../uses/names";
import type { Allowance } from "./allowance";

/** Who may use what a plan changes, and was not checked. */
export type Unseen = "template" | "other projects" | { unloadedFile: string };

/** `exports` are the names by which other files reach the change. */
export function* findUnseen(
  compiler: Compiler,
  plan: Plan,
  exports: readonly Name[],
  { unloaded }: Allowance,
): Task<Unseen | undefined> {
  if (editedNodesOf(plan).some((node) => isSeenByFramework(compiler.syntax, node))) return "template";
  const unloadedFile = unloaded && findUnloadedUser(unloaded, exports);
  if (unloadedFile) return { unloadedFile };
  const fileNames = [...new Set(exports.map(({ file }) => file.fileName))];
  return (yield* each(fileNames, compiler.isShared)).includes(true) ? "other projects" : undefined;
}

/** Without a syntax tree, a mention has to count as a use. A default export goes by the name of its file or folder. */
function findUnloadedUser(texts: ReadonlyMap<string, string>, exports: readonly Name[]): string | undefined {
  const words = exports.map(({ file: { fileName }, name }) =>
    name === "default" ? (/([^/]+?)(\/index)?\.\w+$/.exec(fileName)?.[1] ?? name) : name,
  );
  return [...texts].find(([, text]) => words.some((word) => positionsOfWord(text, word).length > 0))?.[0];
}

/** A template, or the decorator itself, may use the member that a node belongs to. */
export function isSeenByFramework(syntax: Syntax, node: ts.Node): boolean {
  const { is } = syntax;
  const member = ancestorsOf(node).find((outer) => is(outer.parent, ...CLASSES));
  if (!member) return is(node, ...CLASSES) && isDecorated(syntax, node);
  if (isDecorated(syntax, member)) return !isInBody(syntax, node, member);
  const decorators =
    (member.parent as ts.ClassLikeDeclaration).modifiers?.filter((each) => is(each, "Decorator")) ?? [];
  const hasTemplate = decorators.some((each) =>
    ["template", "templateUrl"].some((key) => identifiersNamed(syntax, each, key).length > 0),
  );
  return hasTemplate && !hasModifier(syntax, member, "PrivateKeyword") && !isInBody(syntax, node, member);
}

/** In the body of a member whose result, if it has any, is written. */
function isInBody(syntax: Syntax, node: ts.Node, member: ts.Node): boolean {
  return syntax.is(member, ...BODIES) && contains(member.body, node) && !infersResult(syntax, member);
}
