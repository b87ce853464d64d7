// Gives a name to a shape that is too long for a parameter.
//
//     const Card = (props: any) => …   ->   interface CardProps { … }   const Card = (props: CardProps) => …
import type ts from "typescript";
import { isIdentifier } from "../base/text";
import { startWithComments } from "../compiler/comments";
import type { Compiler } from "../compiler/compiler";
import { identifiersNamed, nameOf, statementOf, type Syntax } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import type { Site } from "../flow";
import { codeOfMember, insertionIn, lengthOf, listOf, styleOf, type Draft, type TypeTree } from "../rewrite";

const LENGTH = { inline: 70, declared: 900 };

export function* declareInterface(
  compiler: Compiler,
  site: Site,
  shape: TypeTree,
): Task<{ name: string; draft: Draft } | undefined> {
  const { syntax } = compiler;
  const name = nameFor(syntax, site);
  const length = lengthOf(shape);
  if (shape.kind !== "object" || length <= LENGTH.inline || length > LENGTH.declared || !name) return undefined;
  const statement = statementOf(site.node)!;
  const file = statement.getSourceFile();
  if ((yield* compiler.resolveName(name, site.node, "Type")) || identifiersNamed(syntax, file, name).length > 0)
    return undefined;
  const { lineEnd, indent, semicolon } = yield* styleOf(compiler, file);
  const members = shape.members.map((member) => [indent, ...codeOfMember(member), semicolon]);
  const code = listOf([[`interface ${name} {`], ...members, ["}"], [], []], lineEnd);
  return { name, draft: insertionIn(site.node, startWithComments(syntax, statement), ...code) };
}

function nameFor({ is }: Syntax, { node, owner }: Site): string | undefined {
  const parameter: ts.Node = is(node, "Parameter") ? node : node.parent;
  const ownerName = nameOf(owner) ?? nameOf(owner.parent);
  if (!is(parameter, "Parameter") || parameter.parent !== owner || !ownerName || !isIdentifier(ownerName))
    return undefined;
  const capitalize = (word: string): string => word.replace(/^_*(.)/, (_, first: string) => first.toUpperCase());
  return capitalize(ownerName) + capitalize(nameOf(parameter) ?? (/^[A-Z]/.test(ownerName) ? "props" : "options"));
}
