// Writes a tree as TypeScript. This is the last thing that happens to a proposed type.
import { isIdentifier } from "../../base/text";
import { asPart, listOf, type Code, type FunctionTree, type Member, type Reference, type TypeTree } from "./tree";

/** The local name of what a reference starts with, once an import has been found for it. */
export type Importer = (reference: Reference) => string | undefined;

/** As it reads in a title: every name is taken to be imported. */
export function showCode(...code: Code): string {
  return printCode(code, ({ path, from }) => from?.declaredName ?? path[0]);
}

/** How much room it would take. */
export function lengthOf(tree: TypeTree): number {
  return showCode(tree).length;
}

export function printCode(code: Code, nameFor: Importer): string {
  return code
    .map((piece) => (typeof piece === "string" ? piece : (piece.source ?? printCode(codeOf(piece, nameFor), nameFor))))
    .join("");
}

function codeOf(tree: TypeTree, nameFor: Importer): Code {
  switch (tree.kind) {
    case "keyword":
    case "parameter":
      return [tree.name];
    case "literal":
      return [JSON.stringify(tree.value)];
    case "reference":
      return [pathOf(tree, nameFor), ...inAngles(tree.typeArguments)];
    case "array":
      return [tree.isReadonly ? "readonly " : "", ...asPart("primary", tree.element), "[]"];
    case "union":
      return listOf(
        tree.parts.map((part) => asPart("union", part)),
        " | ",
      );
    case "intersection":
      return listOf(
        tree.parts.map((part) => asPart("intersection", part)),
        " & ",
      );
    case "object":
      return tree.members.length > 0 ? ["{ ", ...listOf(tree.members.map(codeOfMember), "; "), " }"] : ["{}"];
    case "function":
      return codeOfSignature(tree, " => ");
    case "form":
      return tree.code;
  }
}

function pathOf(tree: Reference, nameFor: Importer): string {
  const [first, ...others] = tree.path;
  const start = tree.from ? (nameFor(tree) ?? `import(${JSON.stringify(tree.from.module)}).${first!}`) : first;
  return [start, ...others].join(".");
}

export function inAngles(trees: readonly TypeTree[]): Code {
  return trees.length > 0 ? ["<", ...listOf(trees.map((tree) => [tree])), ">"] : [];
}

export function codeOfMember({ key, type, isMethod, isOptional, isReadonly }: Member): Code {
  return [
    isReadonly ? "readonly " : "",
    ...(typeof key !== "string" ? key : [isIdentifier(key) ? key : JSON.stringify(key)]),
    isOptional ? "?" : "",
    ...(isMethod && type.kind === "function" ? codeOfSignature(type, ": ") : [": ", type]),
  ];
}

function codeOfSignature(
  { typeParameters = [], parameters, result, isConstructor }: FunctionTree,
  arrow: string,
): Code {
  const list = parameters.map(({ name, type, isOptional, isRest }) => [
    `${isRest ? "..." : ""}${name}${isOptional ? "?" : ""}: `,
    type,
  ]);
  return [isConstructor ? "new " : "", ...inAngles(typeParameters), "(", ...listOf(list), ")", arrow, result];
}
