// The uses that a declaration has before it becomes generic, and whether each can keep its type.
import type ts from "typescript";
import type { FileEdit } from "../base/edits";
import { clip } from "../base/text";
import type { Compiler } from "../compiler/compiler";
import {
  callOf,
  CLASSES,
  hasModifier,
  isInside,
  NAMED_TYPES,
  nameOf,
  wholeName,
  type Syntax,
} from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import { nodeIn, referencesTo } from "../rewrite";
import { TOO_MANY_USES, usesThatChange } from "./keepTypes";

export interface Uses {
  /** Those that can take type arguments. */
  names: ts.Node[];
  /** The calls that a function is handed to. They decide its type arguments themselves. */
  takers: ts.Node[];
}

/** Or why they cannot keep their types. A mention of a type has got its arguments with the signature. */
export function* usesOf(compiler: Compiler, hosts: readonly ts.Node[]): Task<Uses | string> {
  const { syntax } = compiler;
  const uses: Uses = { names: [], takers: [] };
  for (const host of hosts) {
    const declaration = nameOf(host) ? host : host.parent;
    if (!nameOf(declaration) && !hasModifier(syntax, host, "DefaultKeyword")) continue;
    const { nodes, hidden, isComplete } = yield* referencesTo(compiler, nameOf(declaration) ? declaration : host);
    if (!isComplete) return TOO_MANY_USES;
    if (hidden[0] && !syntax.is(host, "InterfaceDeclaration", "TypeAliasDeclaration"))
      return cannotKeep(hidden[0].parent);
    for (const name of nodes.filter((node) => !hosts.some((each) => isInside(node, each)))) {
      const use = wholeName(syntax, name);
      if (losesItsType(syntax, use, host)) return cannotKeep(use.parent);
      if (syntax.is(use.parent, "TypeQuery") || (!syntax.is(host, ...NAMED_TYPES) && callOf(syntax, use)))
        uses.names.push(name);
      else if (!syntax.is(host, ...NAMED_TYPES) && syntax.is(use.parent, "CallExpression", "NewExpression"))
        uses.takers.push(use.parent);
    }
  }
  return uses;
}

export function cannotKeep(use: ts.Node): string {
  return `${clip(use.getText(), 40)} could not keep its type.`;
}

/** Type arguments on a mere value would show in the JavaScript. For a function that is passed as an argument, the call infers them. */
function losesItsType(syntax: Syntax, use: ts.Node, host: ts.Node): boolean {
  const { is } = syntax;
  const isValue =
    !callOf(syntax, use) &&
    !is(use.parent, "TypeReference", "TypeQuery", "ExpressionWithTypeArguments", "ExportSpecifier", "ExportAssignment");
  if (is(host, ...CLASSES)) return isValue && !is(use.parent, "PropertyAccessExpression");
  return isValue && !is(host, ...NAMED_TYPES) && !is(use.parent, "CallExpression", "NewExpression", "JsxExpression");
}

/** No edit is made in another project, so its uses must keep their types as they are. Otherwise this says why not. */
export function* lossInOtherProjects(
  compiler: Compiler,
  hosts: readonly ts.Node[],
  old: ts.Node,
  edits: readonly FileEdit[],
): Task<string | undefined> {
  const own = new Set(yield* compiler.projectFiles());
  for (const other of yield* compiler.otherProjectsWith(old.getSourceFile().fileName)) {
    const there = (yield* each(hosts, (host) => nodeIn(other, host))).filter((host) => host !== undefined);
    const uses = yield* usesOf(other, there);
    if (typeof uses === "string") return uses;
    const typeArguments = [(yield* nodeIn(other, old))!];
    const theirs = uses.names.filter((name) => !own.has(name.getSourceFile().fileName));
    const [changed] = yield* usesThatChange(
      other,
      edits,
      theirs.map((name) => ({ name, typeArguments })),
    );
    if (changed) return `In another project, ${cannotKeep(wholeName(other.syntax, changed.name).parent)}`;
  }
  return undefined;
}
