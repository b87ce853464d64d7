// Ranks a library's members by where they are declared, which `Omit`, `Pick` and `&` do not change.
//
//     <Tabs.Root>   ->   near: [value, onValueChange]   far: [asChild]   counted: [onCopy, onCut, …]
import type ts from "typescript";
import { append, distinctIn } from "../../base/groups";
import type { Compiler, Symbol, Type } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { READ } from "../limits";
import type { SortedProperties } from "./properties";
import { identify } from "./structure";
import type { Component } from "./subject";

export interface ByDeclaration {
  /** The nearest first. */
  near: Symbol[];
  /** Of a library's component, the props that it has from elsewhere, the nearest first. */
  far: Symbol[];
  /** Those that its package gives to every component by the dozen, such as styles. */
  common: Symbol[];
  /** What every type of this kind inherits, such as the attributes of an element. */
  counted: Symbol[];
}

const COUNTED = -1;
const COMMON = 0;
const OWN = Number.MAX_SAFE_INTEGER;

/** The keys that nobody declares have no file. */
type File = ts.SourceFile | undefined;

/** `component` is set where the members are its props. */
export function* rankByDeclaration(
  compiler: Compiler,
  owner: Type,
  members: readonly Symbol[],
  { own, fromLibrary, builtIn }: SortedProperties,
  component: Component | undefined,
): Task<ByDeclaration> {
  const files = members.map((member): readonly File[] =>
    fromLibrary.get(member)!.length > 0 ? fromLibrary.get(member)! : [undefined],
  );
  const home = pathInPackages(component?.file ?? (yield* fileOfName(compiler, owner)));
  const rankOfFile = ranksOf(files, home, component?.file);
  // A type's own members stand out from a crowd, unless they are one of several that it is made of.
  const standsOut = !component && (own.length <= READ.crowd || own.length * 2 > members.length);
  const owned = new Set(standsOut ? own : []);
  const ranks = new Map<number, Symbol[]>();
  members.forEach((member, index) => {
    const rank = files[index]!.reduce((best, file) => Math.max(best, rankOfFile.get(file)!), COUNTED);
    append(ranks, owned.has(member) ? OWN : builtIn.has(member) ? COUNTED : rank, member);
  });
  const sorted = [...ranks].sort(([a], [b]) => b - a);
  const between = (least: number, most: number): Symbol[] =>
    distinctIn(sorted.filter(([rank]) => least <= rank && rank <= most).map(([, group]) => group));
  // A component's own props are declared in its folder.
  const least = component?.file ? home.length : 1;
  return {
    near: between(least, OWN),
    far: between(1, least - 1),
    common: ranks.get(COMMON) ?? [],
    counted: ranks.get(COUNTED) ?? [],
  };
}

/** Higher is nearer: one more than the steps of the path that a file shares with the home. */
function ranksOf(files: readonly (readonly File[])[], home: readonly string[], component: File): Map<File, number> {
  const sizes = new Map<File, number>();
  for (const [first] of files) sizes.set(first, (sizes.get(first) ?? 0) + 1);
  const isCrowd = (file: File): boolean => (sizes.get(file) ?? 0) > READ.crowd;
  // A sister package with one such file is all about styles, however it splits up the rest.
  const sisters = new Set([...sizes.keys()].filter(isCrowd).map(packageOf));
  sisters.delete(packageOf(component));
  function rankOf(file: File): number {
    if (component && file === component) return OWN;
    const steps = sharedSteps(home, pathInPackages(file));
    if (component && steps > 0 && (isCrowd(file) || sisters.has(packageOf(file)))) return COMMON;
    return isCrowd(file) ? COUNTED : steps + 1;
  }
  return new Map(distinctIn(files).map((file) => [file, rankOf(file)]));
}

/** Where the first of a type's names that is a dependency's is declared. */
function* fileOfName(compiler: Compiler, type: Type): Task<File> {
  const parts = compiler.typeIs(type, "Intersection") ? yield* compiler.partsOf(type) : [];
  for (const { alias, instance, home } of yield* each([type, ...parts], (part) => identify(compiler, part))) {
    const named = alias ?? instance;
    if (named && home === "dependency") return (yield* compiler.declarationsOf(named.symbol))[0]?.getSourceFile();
  }
  return undefined;
}

function packageOf(file: File): string {
  const path = pathInPackages(file);
  return path.slice(0, path[0]?.startsWith("@") ? 2 : 1).join("/");
}

/** From the package's scope or name on. The packages under `@types` have nothing in common. */
function pathInPackages(file: File): string[] {
  return (file?.fileName ?? "")
    .replace(/^.*\/node_modules\/(@types\/)?/, "")
    .split("/")
    .filter(Boolean);
}

function sharedSteps(a: readonly string[], b: readonly string[]): number {
  const differing = a.findIndex((step, index) => step !== b[index]);
  return differing < 0 ? a.length : differing;
}
