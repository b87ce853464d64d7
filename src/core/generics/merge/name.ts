// A name for the generic, from the words that the twins' names begin and end with.
//
//     getUserById, getOrderById   ->   getById
import type ts from "typescript";
import { isIdentifier } from "../../base/text";
import type { Compiler } from "../../compiler/compiler";
import { identifiersNamed, wholeName } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import { isExportedInProject, isInScope } from "../../rewrite";
import type { Twin } from "./twins";

export function* nameForGeneric(compiler: Compiler, twins: readonly Twin[]): Task<string> {
  const common = commonWordsOf(twins.map(({ name }) => name.text));
  const capital = common.charAt(0).toUpperCase() + common.slice(1);
  const isCapital = /^[A-Z]/.test(twins[0]!.name.text);
  const plain = isCapital ? capital : common.charAt(0).toLowerCase() + common.slice(1);
  const second = isCapital ? `Generic${capital}` : common ? `${plain}Item` : "generic";
  for (let index = 0; ; index++) {
    const name = [plain, second][index] ?? `${second}${index}`;
    if (isIdentifier(name) && !compiler.syntax.isReserved(name) && (yield* isFree(compiler, name, twins[0]!)))
      return name;
  }
}

function commonWordsOf(names: readonly string[]): string {
  const lists = names.map((name) => name.split(/(?<=[a-z\d])(?=[A-Z])|(?=_)/));
  const shortest = Math.min(...lists.map(({ length }) => length));
  let [head, tail] = [0, 0];
  while (head < shortest && new Set(lists.map((words) => words[head])).size === 1) head++;
  while (head + tail < shortest && new Set(lists.map((words) => words.at(-tail - 1))).size === 1) tail++;
  return [...lists[0]!.slice(0, head), ...lists[0]!.slice(lists[0]!.length - tail)].join("").replace(/^_/, "");
}

/** Nothing in the file may hide it, and an exported type must not meet its namesake in an `export *`. */
function* isFree(compiler: Compiler, name: string, { statement, host }: Twin): Task<boolean> {
  const { syntax } = compiler;
  const file = statement.getSourceFile();
  const isMember = (node: ts.Node): boolean =>
    wholeName(syntax, node) !== node ||
    (syntax.is(node.parent, "PropertyAssignment", "PropertySignature", "MethodDeclaration") &&
      node.parent.name === node);
  if (!identifiersNamed(syntax, file, name).every(isMember) || (yield* isInScope(compiler, name, file))) return false;
  if (!syntax.is(host, "InterfaceDeclaration", "TypeAliasDeclaration")) return true;
  const projects = [compiler, ...(yield* compiler.otherProjectsWith(file.fileName))];
  return !(yield* each(projects, (project) => isExportedInProject(project, name))).includes(true);
}
