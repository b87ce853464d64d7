// Gives a name to a shape that is too long for a parameter.
//
//     const Card = (props: any) => …   ->   interface CardProps { … }   const Card = (props: CardProps) => …
import type ts from "typescript";
import type { FileEdit } from "../base/edits";
import { isIdentifier, lineEndOf, mentions } from "../base/text";
import { startWithComments } from "../compiler/comments";
import type { Compiler } from "../compiler/compiler";
import { nameOf, statementOf, type Syntax } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import type { Site } from "../flow";
import { annotate, insertionIn, withoutImports } from "../rewrite";

const LENGTH = { inline: 70, declared: 900 };

export function* declareInterface(
  compiler: Compiler,
  site: Site,
  shape: string,
): Task<{ name: string; edits: FileEdit[] } | undefined> {
  const { syntax } = compiler;
  const { length } = withoutImports(shape);
  const members = length > LENGTH.inline && length <= LENGTH.declared ? membersOf(shape) : undefined;
  const name = members && nameFor(syntax, site);
  const statement = statementOf(site.node)!;
  if (!name || (yield* compiler.resolveName(name, site.node, "Type")) || mentions(statement.getSourceFile().text, name))
    return undefined;
  const { text } = statement.getSourceFile();
  const [lineEnd, indent] = [lineEndOf(text), /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? "  "];
  const semicolon = /;\s*$/m.test(text) ? ";" : "";
  const lines = [`interface ${name} {`, ...members.map((member) => indent + member + semicolon), "}", "", ""];
  return {
    name,
    edits: [
      insertionIn(statement, startWithComments(syntax, statement), lines.join(lineEnd)),
      ...annotate(syntax, site, name),
    ],
  };
}

function nameFor({ is }: Syntax, { node, owner }: Site): string | undefined {
  const parameter: ts.Node = is(node, "Parameter") ? node : node.parent;
  const ownerName = nameOf(owner) ?? nameOf(owner.parent);
  if (!is(parameter, "Parameter") || parameter.parent !== owner || !ownerName || !isIdentifier(ownerName))
    return undefined;
  const capitalize = (word: string): string => word.replace(/^_*(.)/, (_, first: string) => first.toUpperCase());
  return capitalize(ownerName) + capitalize(nameOf(parameter) ?? (/^[A-Z]/.test(ownerName) ? "props" : "options"));
}

/** Undefined unless the text is one object type. */
function membersOf(shape: string): string[] | undefined {
  const members = [""];
  let depth = 0;
  if (!/^\{ .* \}$/s.test(shape)) return undefined;
  for (const token of shape.slice(2, -2).match(/"(?:\\.|[^"\\])*"|./gs) ?? []) {
    depth += Number(token === "{") - Number(token === "}");
    if (depth < 0) return undefined;
    if (token === ";" && depth === 0) members.push("");
    else members[members.length - 1] += token;
  }
  return members.map((member) => member.trim());
}
