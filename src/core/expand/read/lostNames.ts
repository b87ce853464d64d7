// Gives a shape that a library has made the name that the user has for it.
//
//     type Account = z.infer<typeof Account>;      { email: string }   ->   Account
import type ts from "typescript";
import { append } from "../../base/groups";
import type { Compiler, Instance, Symbol, Type } from "../../compiler/compiler";
import { typeParametersOf } from "../../compiler/syntax";
import { cached, each, type Task } from "../../compiler/task";
import { POLICY, READ } from "../limits";
import { isSameShape } from "./sameShape";
import { identify } from "./structure";

/** The types that one file declares or imports at its top, so that the search never grows with the project. */
interface Candidates {
  byType: Map<Type, Symbol>;
  /** By the number of their members. */
  bySize: Map<number, { type: Type; symbol: Symbol }[]>;
}

const candidates = new WeakMap<Compiler, Map<ts.SourceFile, Candidates>>();

export function* lostNameOf(compiler: Compiler, type: Type, at: ts.Node): Task<Instance | undefined> {
  if (!(yield* isMadeByLibrary(compiler, type))) return undefined;
  if (!candidates.has(compiler)) candidates.set(compiler, new Map());
  const file = at.getSourceFile();
  const { byType, bySize } = yield* cached(candidates.get(compiler)!, file, () => candidatesIn(compiler, file));
  let symbol = byType.get(type);
  for (const other of symbol || bySize.size === 0 ? [] : (bySize.get(yield* sizeOf(compiler, type)) ?? []))
    if (!symbol && (yield* isSameShape(compiler, type, other.type))) symbol = other.symbol;
  return symbol && { symbol, typeArguments: [] };
}

function* isMadeByLibrary(compiler: Compiler, type: Type): Task<boolean> {
  const { alias, instance, home } = yield* identify(compiler, type);
  if (instance || (alias && alias.typeArguments.length === 0)) return false;
  if (home || !compiler.typeIs(type, "UnionOrIntersection")) return home === "dependency";
  const parts = (yield* compiler.partsOf(type)).slice(0, POLICY.maxVariants);
  if (parts.some((part) => compiler.typeIs(part, "Null", "Undefined"))) return false;
  return (yield* each(parts, (part) => identify(compiler, part))).some((part) => part.home === "dependency");
}

function* candidatesIn(compiler: Compiler, file: ts.SourceFile): Task<Candidates> {
  const { is } = compiler.syntax;
  const names = file.statements.flatMap((statement): ts.Node[] => {
    if (is(statement, "TypeAliasDeclaration", "InterfaceDeclaration")) return [statement.name];
    const bindings = is(statement, "ImportDeclaration") ? statement.importClause?.namedBindings : undefined;
    return is(bindings, "NamedImports") ? bindings.elements.map(({ name }) => name) : [];
  });
  const found = yield* each(names.slice(0, READ.aliasesInScope), function* (name) {
    const symbol = yield* compiler.symbolAt(name);
    if (
      !symbol ||
      !compiler.symbolIs(symbol, "TypeAlias", "Interface") ||
      (yield* compiler.homeOf(symbol)) !== "project"
    )
      return [];
    if ((yield* compiler.declarationsOf(symbol)).some((node) => typeParametersOf(node).length > 0)) return [];
    const type = yield* compiler.declaredTypeOf(symbol);
    return [{ symbol, type, size: yield* sizeOf(compiler, type) }];
  });
  const result: Candidates = { byType: new Map(), bySize: new Map() };
  for (const { symbol, type, size } of found.flat()) {
    if (!result.byType.has(type)) result.byType.set(type, symbol);
    // A single member is too plain for a match to mean anything.
    if (size > 1) append(result.bySize, size, { type, symbol });
  }
  return result;
}

function* sizeOf(compiler: Compiler, type: Type): Task<number> {
  return compiler.typeIs(type, "Object", "Intersection") ? (yield* compiler.propertiesOf(type)).length : 0;
}
