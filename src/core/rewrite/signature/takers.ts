// The top-level declarations that take a type, and may have to become generic with it.
import type ts from "typescript";
import { isPlainScript, type Compiler } from "../../compiler/compiler";
import {
  ancestorsOf,
  BODIES,
  contains,
  FUNCTIONS,
  isOwnSource,
  NAMED_TYPES,
  referenceOf,
  statementOf,
  wholeName,
  writesAny,
  type Syntax,
} from "../../compiler/syntax";
import type { Task } from "../../compiler/task";
import { referencesTo } from "../uses/references";

export function* takersOf(compiler: Compiler, type: ts.Node): Task<ts.Node[]> {
  const { syntax } = compiler;
  const { nodes } = yield* referencesTo(compiler, type);
  const takers = nodes.flatMap((name) => (isTakenAt(syntax, name) ? (rootAround(syntax, name) ?? []) : []));
  return [...new Set(takers)].filter((taker) => canEditWith(compiler, taker, type));
}

/** It is the project's own TypeScript. Edits in another `.vue` file could not be placed. */
export function canEditWith(compiler: Compiler, other: ts.Node, node: ts.Node): boolean {
  const file = other.getSourceFile();
  const isOpenToEdits = isPlainScript(file.fileName) && !compiler.isIgnored(file.fileName);
  return isOwnSource(file) && (isOpenToEdits || file === node.getSourceFile());
}

/** As a member, a parameter, the props of a component, or what a function makes from an `any` of its own. */
function isTakenAt(syntax: Syntax, name: ts.Node): boolean {
  const { is } = syntax;
  const root = rootAround(syntax, name);
  if (!root || referenceOf(syntax, wholeName(syntax, name).parent)?.name !== name) return false;
  if (is(root, "VariableDeclaration")) return name.parent.parent === root.type;
  if (ancestorsOf(name).some((outer) => is(outer, ...BODIES) && contains(outer.body, name))) return false;
  if (!is(root, ...FUNCTIONS)) return true;
  return root.parameters.some(({ type }) => type && (contains(type, name) || writesAny(syntax, type)));
}

/** The type, class or function at the top of a file. For `const Menu: FC<Props> = …`, the whole declaration. */
export function rootAround({ is }: Syntax, node: ts.Node): ts.Node | undefined {
  const statement = statementOf(node);
  const variable = is(statement, "VariableStatement")
    ? statement.declarationList.declarations.find((each) => contains(each, node))
    : undefined;
  if (
    variable &&
    is(variable.initializer, ...FUNCTIONS) &&
    is(variable.type, "TypeReference") &&
    variable.type.typeArguments?.length === 1
  )
    return variable;
  const root = variable?.initializer ?? (is(statement, "ExportAssignment") ? statement.expression : statement);
  return is(root, ...NAMED_TYPES) || (is(root, ...FUNCTIONS) && root.body && contains(root, node)) ? root : undefined;
}
