// Finds the statements, in any file, whose types may change when a declaration is edited.
import type ts from "typescript";
import { append } from "../../base/groups";
import type { Compiler } from "../../compiler/compiler";
import {
  ancestorsOf,
  annotationOf,
  BODIES,
  contains,
  isModule,
  nameOf,
  statementOf,
  walk,
  wholeName,
  type Syntax,
} from "../../compiler/syntax";
import type { Task } from "../../compiler/task";
import { OVERHEAD } from "../gate/allowance";
import { isVisibleOutside, keyOfName, mentionsOf, namesDeclaredBy, type Name } from "./names";
import { projectSources } from "./project";

export interface Affected {
  /** The edited statements first, then the others by distance, as far as the limit allows. */
  statements: Set<ts.Node>;
  /** Those whose own types change, as others see them. */
  changed: Set<ts.Node>;
  /** For each of them, the names in it by which the change gets there. */
  uses: Map<ts.Node, ts.Node[]>;
  /** False if there were more than the limit allows. */
  isComplete: boolean;
  reachedFrom(edited: readonly ts.Node[]): Reach;
}

/** What an edit of some nodes can affect. */
export interface Reach {
  statements: Distances;
  /** Those of them whose own types change. */
  changed: ts.Node[];
  /** The names that the change goes by on its way. */
  words: Set<string>;
  /** Those by which any other file could reach it. */
  exports: Name[];
}

/** How many steps away each statement is. */
export type Distances = Map<ts.Node, number>;

/** A change goes on from a statement only where `changesTypes` says that it shows outside. */
export function* findAffected(
  compiler: Compiler,
  edited: readonly ts.Node[],
  changesTypes: (statement: ts.Node, node: ts.Node) => Task<boolean>,
  limit: number,
): Task<Affected> {
  const { syntax } = compiler;
  const statements = new Set(edited.flatMap((node) => statementOf(node) ?? []));
  const files = new Set(edited.map((node) => node.getSourceFile()));
  const names = new Map<string, Name>();
  const next = new Map<ts.Node | Name, (ts.Node | Name)[]>();
  const changed = new Set<ts.Node>();
  const uses = new Map<ts.Node, ts.Node[]>();
  const shared = new Set<ts.Node>();
  let size = 0;

  function affect(from: ts.Node | Name, name: Name): void {
    const key = keyOfName(name);
    if (!names.has(key)) names.set(key, name);
    append(next, from, names.get(key)!);
  }

  function include(from: ts.Node | Name | undefined, statement: ts.Node): void {
    if (from) append(next, from, statement);
    if (!statements.has(statement))
      size += statement.end - statement.pos + (files.has(statement.getSourceFile()) ? 0 : OVERHEAD.file);
    if (size > limit) return;
    statements.add(statement);
    files.add(statement.getSourceFile());
  }

  function* touch(from: Name | undefined, node: ts.Node): Task<void> {
    const [statement, file] = [statementOf(node), node.getSourceFile()];
    if (!statement || size > limit) return;
    include(from, statement);
    if (from && statements.has(statement)) append(uses, statement, node);
    // `export { total }` gives it another name, which is followed as one.
    if (isSealed(syntax, node) || syntax.is(statement, "ExportDeclaration")) return;
    for (const name of namesAssignedFrom(syntax, node)) affect(statement, { file, name, isExport: false, members: [] });
    if (!(yield* changesTypes(statement, node))) return;
    changed.add(statement);
    if (addsToSharedType(syntax, file, node)) {
      shared.add(statement);
      affect(statement, { file, name: ancestorsOf(node).map(nameOf).find(Boolean) ?? "", isExport: true, members: [] });
    }
    for (const name of namesDeclaredBy(syntax, statement)) affect(statement, name);
  }

  for (const node of edited) yield* touch(undefined, node);
  for (const name of names.values()) {
    if (size > limit) break;
    const { nodes, hidden, aliases } = yield* mentionsOf(compiler, name);
    for (const node of [...nodes, ...hidden]) yield* touch(name, node);
    for (const alias of aliases) affect(name, alias);
  }
  // These come last, so that they do not take the place of the statements that name the edit.
  for (const statement of shared)
    for (const file of yield* projectSources(compiler)) for (const other of file.statements) include(statement, other);

  function reachedFrom(nodes: readonly ts.Node[]): Reach {
    const open = nodes.filter((node) => !isSealed(syntax, node));
    const reached = new Map<ts.Node | Name, number>(open.map((node) => [statementOf(node) ?? node, 0]));
    for (const [from, distance] of reached)
      for (const to of next.get(from) ?? []) if (!reached.has(to)) reached.set(to, distance + Number("pos" in to));
    for (const node of nodes) reached.set(statementOf(node) ?? node, 0);
    const reachedNames = [...reached.keys()].filter((each) => "isExport" in each);
    return {
      statements: new Map([...reached].filter((each): each is [ts.Node, number] => "pos" in each[0])),
      changed: [...changed].filter((statement) => reached.has(statement)),
      words: new Set(reachedNames.map(({ name, members }) => members.at(-1) ?? name)),
      exports: reachedNames.filter(isVisibleOutside),
    };
  }
  return { statements, changed, uses, isComplete: size <= limit, reachedFrom };
}

/** A written type, or privacy, keeps a change from showing outside the statement. */
export function isSealed(syntax: Syntax, node: ts.Node): boolean {
  const { is } = syntax;
  return ancestorsOf(node).some(
    (outer) =>
      (is(outer, ...BODIES) &&
        contains(outer.body, node) &&
        (annotationOf(outer) !== undefined || is(outer, "Constructor", "SetAccessor"))) ||
      (is(outer, "VariableDeclaration", "PropertyDeclaration") &&
        outer.type !== undefined &&
        contains(outer.initializer, node)),
  );
}

/** A member that is added to `Window` or `Array` is used by code that never writes that name. */
function addsToSharedType({ is }: Syntax, file: ts.SourceFile, node: ts.Node): boolean {
  return ancestorsOf(node).some(
    (outer) =>
      (is(outer, "ModuleDeclaration") && (is(outer.name, "StringLiteral") || outer.name.text === "global")) ||
      (is(outer, "InterfaceDeclaration") && !isModule(file)),
  );
}

/** `let x; x = …` and `xs.push(…)` give a variable its type from another statement, and `f.x = …` gives a function a member. */
function namesAssignedFrom(syntax: Syntax, node: ts.Node): string[] {
  const { is } = syntax;
  const ancestors = ancestorsOf(node);
  // From inside a function, an assignment gives no type to anything outside.
  const targets = ancestors.slice(ancestors.findLastIndex((outer) => is(outer, ...BODIES)) + 1).flatMap((outer) => {
    if (is(outer, "BinaryExpression")) return is(outer.operatorToken, "EqualsToken") ? [outer.left] : [];
    const callee = is(outer, "CallExpression") ? outer.expression : undefined;
    return is(callee, "PropertyAccessExpression") && ["push", "unshift"].includes(callee.name.text) ? [callee] : [];
  });
  const names: string[] = [];
  for (const target of targets)
    walk(target, (each) => void (is(each, "Identifier") && wholeName(syntax, each) === each && names.push(each.text)));
  return names;
}
