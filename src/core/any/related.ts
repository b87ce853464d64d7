// The declarations that a value may pass through on its way: a column type, the props that hold it, their component.
import type ts from "typescript";
import { isPlainScript, type Compiler } from "../compiler/compiler";
import {
  ancestorsOf,
  BODIES,
  contains,
  FUNCTIONS,
  NAMED_TYPES,
  referenceOf,
  statementOf,
  typeParametersOf,
  walk,
  wholeName,
  writesAny,
  type Syntax,
} from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import { referencesTo } from "../rewrite";
import { isFlaggable } from "./find";

/** Each is followed whole, and a fix that edits more than this is no longer one change. */
const MAX_ROOTS = 10;

export function* findRelated(compiler: Compiler, unit: ts.Node): Task<ts.Node[]> {
  const { syntax } = compiler;
  const roots = new Set([rootAround(syntax, unit) ?? unit]);
  for (const root of roots) {
    const isType = syntax.is(root, ...NAMED_TYPES);
    const references =
      isType && (root === unit || typeParametersOf(root).length === 0)
        ? (yield* referencesTo(compiler, root)).nodes
        : [];
    const users = references.flatMap((name) => (isTakenAt(syntax, name) ? (rootAround(syntax, name) ?? []) : []));
    for (const other of [...(yield* typesWithAny(compiler, root)), ...users])
      if (
        roots.size < MAX_ROOTS &&
        isFlaggable(other.getSourceFile()) &&
        (isPlainScript(other.getSourceFile().fileName) || other.getSourceFile() === unit.getSourceFile())
      )
        roots.add(other);
  }
  return [...roots];
}

/** The project's types without parameters that a declaration mentions, and that have an `any`. */
function* typesWithAny(compiler: Compiler, root: ts.Node): Task<ts.Node[]> {
  const { syntax } = compiler;
  const names = new Map<string, ts.Node>();
  walk(root, (node) => {
    const reference = referenceOf(syntax, node);
    if (reference?.typeArguments.length === 0) names.set(reference.name.getText(), reference.name);
  });
  const declarations = yield* each([...names.values()], function* (name) {
    const symbol = yield* compiler.symbolAt(name);
    return symbol && (yield* compiler.homeOf(symbol)) === "project" ? yield* compiler.declarationsOf(symbol) : [];
  });
  return declarations
    .flat()
    .filter(
      (node) => syntax.is(node, ...NAMED_TYPES) && typeParametersOf(node).length === 0 && writesAny(syntax, node),
    );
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
function rootAround({ is }: Syntax, node: ts.Node): ts.Node | undefined {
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
