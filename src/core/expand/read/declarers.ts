// Ranks a library's members by where they are declared, which `Omit`, `Pick` and `&` do not change.
//
//     <Tabs.Root>   ->   near: [value, onValueChange]   far: [asChild]   counted: [onCopy, onCut, …]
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

/** `component` is set where the members are its props. */
export function* rankByDeclaration(
  compiler: Compiler,
  owner: Type,
  members: readonly Symbol[],
  { own }: SortedProperties,
  component: Component | undefined,
): Task<ByDeclaration> {
  const files = yield* each(members, (member) => filesOf(compiler, member));
  const crowds = crowdsAmong(files);
  const componentFile = component?.file;
  const home = pathInPackages(componentFile ?? (yield* fileOfName(compiler, owner)) ?? "");
  const nearness = new Map([...new Set(files.flat())].map((file) => [file, sharedSteps(home, pathInPackages(file))]));
  // A type's own members stand out from a crowd, unless they are one of several that it is made of.
  const standsOut = !component && (own.length <= READ.crowd || own.length * 2 > members.length);
  const owned = new Set(standsOut ? own : []);

  /** Higher is nearer. A crowd is counted, unless the component's own package declares it. */
  function rankOf(member: Symbol, file: string): number {
    if (owned.has(member) || file === componentFile) return OWN;
    const steps = nearness.get(file)!;
    return !crowds.has(file) ? steps + 1 : componentFile && steps > 0 ? COMMON : COUNTED;
  }
  const ranked = members.map((member, index) => ({
    member,
    rank: Math.max(...files[index]!.map((file) => rankOf(member, file))),
  }));
  ranked.sort((a, b) => b.rank - a.rank);
  const between = (least: number, most: number): Symbol[] =>
    ranked.flatMap(({ member, rank }) => (least <= rank && rank <= most ? member : []));
  // A component's own props are declared in its folder.
  const least = componentFile ? home.length : 1;
  return {
    near: between(least, OWN),
    far: between(1, least - 1),
    common: between(COMMON, COMMON),
    counted: between(COUNTED, COUNTED),
  };
}

/** The keys that nobody declares share a file without a name. */
function* filesOf(compiler: Compiler, symbol: Symbol): Task<string[]> {
  const declarations = yield* compiler.declarationsOf(symbol);
  return declarations.length > 0 ? declarations.map((node) => node.getSourceFile().fileName) : [""];
}

function crowdsAmong(files: readonly string[][]): Set<string> {
  const sizes = new Map<string, number>();
  for (const [file = ""] of files) sizes.set(file, (sizes.get(file) ?? 0) + 1);
  return new Set([...sizes].filter(([, size]) => size > READ.crowd).map(([file]) => file));
}

/** Where the first of a type's names that is a dependency's is declared. */
function* fileOfName(compiler: Compiler, type: Type): Task<string | undefined> {
  const parts = compiler.typeIs(type, "Intersection") ? yield* compiler.partsOf(type) : [];
  for (const { alias, instance, home } of yield* each([type, ...parts], (part) => identify(compiler, part))) {
    const named = alias ?? instance;
    if (named && home === "dependency") return (yield* filesOf(compiler, named.symbol))[0];
  }
  return undefined;
}

/** From the package's scope or name on. The packages under `@types` have nothing in common. */
function pathInPackages(file: string): string[] {
  return file
    .replace(/^.*\/node_modules\/(@types\/)?/, "")
    .split("/")
    .filter(Boolean);
}

function sharedSteps(a: readonly string[], b: readonly string[]): number {
  const differing = a.findIndex((step, index) => step !== b[index]);
  return differing < 0 ? a.length : differing;
}
