// What an edit assumes where the compiler has not checked it, and the words for that in a title.
import type ts from "typescript";
import { fieldsOf } from "../../compiler/syntax";
import { showCode } from "../types/print";
import { alternativesOf, isNamed, union, type TypeTree } from "../types/tree";

export interface Assumption {
  kind: keyof typeof WORDS;
  node: ts.Node;
  /** The type that the node is assumed to have. */
  type?: TypeTree;
  /** The code shows that the assumption is wrong, so the edit is not offered. */
  isFalse?: boolean;
}

const WORDS = {
  value: (name: string, type: string) => `${name} is ${type}`,
  result: (name: string, type: string) => `${name} returns ${type}`,
  cast: (_: string, type: string) => `the cast to ${type} is right`,
  present: (name: string) => `${name} is not null or undefined`,
  arguments: (name: string) => `${name} is called with the right types`,
  keeps: (name: string) => `${name} keeps the type`,
  change: (name: string) => `changing ${name} keeps the type`,
  copy: (name: string) => `${name} is a plain object`,
  spread: () => "the spread keeps each property's type",
  guard: (name: string, type: string) => `${name} is false for every ${type}`,
  instance: (name: string, type: string) => `no ${type} is an instance of ${name}`,
  filled: (name: string) => `every element of ${name} is set`,
  keys: () => "only the given keys are read from the result",
  unset: (name: string) => `${name} is set before it is read`,
  promise: (_: string, type: string) => `${type} is not a promise`,
  signature: (name: string) => `${name} does what its signature says`,
  branches: () => "each branch returns the type of its case",
  suppressed: () => "no suppressed error matters",
};

/** Another plan may do without it, by writing `| undefined` or `Awaited`. */
export function isAvoidable({ kind }: Assumption): boolean {
  return kind === "unset" || kind === "promise";
}

export function isAboutAny({ kind }: Assumption): boolean {
  return kind === "value" || kind === "result";
}

/** A longer name or type would bury the rest of the title. */
const MAX_LENGTH = 32;

/** A remark stands in round brackets, so it has none inside. */
function fitsInRemark(text: string): boolean {
  return text.length <= MAX_LENGTH && !/[()\n]/.test(text);
}

/** `home` is the file that the title is shown in. */
export function describeAssumption({ kind, node, type }: Assumption, home: ts.SourceFile): string {
  const shown = type && showCode(withoutPromiseForms(type));
  const words = WORDS[kind](nameOfValue(node), shown && fitsInRemark(shown) ? shown : "of the new type");
  const { fileName } = node.getSourceFile();
  return `assumes ${words}${fileName === home.fileName ? "" : ` in ${fileName.replace(/.*\/|[()]/g, "")}`}`;
}

/** An async function expects `T | PromiseLike<T>`, and its author thinks of that as `T`. */
function withoutPromiseForms(type: TypeTree): TypeTree {
  const values = alternativesOf(type).filter((part) => !isNamed(part, "Promise", "PromiseLike"));
  return values.length > 0 ? union(values) : type;
}

function nameOfValue(node: ts.Node): string {
  if (fitsInRemark(node.getText()) && !/\s/.test(node.getText())) return node.getText();
  const { name, expression } = fieldsOf(node);
  if (expression && (node as ts.CallExpression).arguments) return `the result of ${nameOfValue(expression)}`;
  if (name) return nameOfValue(name);
  const line = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
  return `the ${(node as ts.ArrowFunction).parameters ? "function" : "value"} on line ${line}`;
}
