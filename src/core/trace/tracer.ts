// Goes back from a value of type `any` to the place that made it so. At each step the compiler's type says whether the
// `any` is still there, so nothing is claimed that was not seen.
//
//     first   ->   rows[0]   ->   reply.body   ->   JSON.parse(text)
import type ts from "typescript";
import type { Compiler, Type } from "../compiler/compiler";
import { isInside } from "../compiler/syntax";
import { cached, wait, type Task } from "../compiler/task";
import { unionPartsOf } from "../compiler/types";
import { followContext } from "./contexts";
import { followDeclaration } from "./declarations";
import { throughIndex, throughPart } from "./parts";
import { keyOfPath, parameterOf, type Path } from "./path";
import { followValue } from "./values";
import { isOpen, isSure, resume, type End, type Follow, type Rule, type Source, type Walk } from "./walk";
import { followType } from "./written";

const LIMITS = {
  /** For one value. A walk through a library's machinery takes a few hundred. */
  steps: 2000,
  /** One inside the other. Each takes a dozen frames of the stack, which the compiler needs too. */
  depth: 150,
  /** A recursive type makes a path grow without end. */
  path: 16,
};

export interface Tracer extends Pick<Walk, "typeAt"> {
  /** Of an expression or a written type. What one walk has found, the next takes over. */
  sourceOf(this: void, start: (walk: Walk) => Task<End[]>): Task<Source | undefined>;
}

type Found = Map<ts.Node, Map<string, End[]>>;

export function createTracer(compiler: Compiler, wanted: Walk["wanted"]): Tracer {
  const types = new Map<ts.Node, Type>();
  const homes = new Map<ts.SourceFile, string>();
  const settled: Found = new Map();
  const typeAt = (node: ts.Node): Task<Type> => cached(types, node, () => compiler.typeAt(node));
  function* isInProject(node: ts.Node): Task<boolean> {
    const file = node.getSourceFile();
    return !!file && (yield* cached(homes, file, () => compiler.homeOfFile(file))) === "project";
  }
  return {
    typeAt,
    *sourceOf(start) {
      const ends = yield* start(createWalk({ compiler, wanted, typeAt, isInProject }, settled));
      return bestOf(ends);
    },
  };
}

function bestOf(ends: readonly End[]): Source | undefined {
  const sources = ends.filter((end): end is Source => !isOpen(end));
  return sources.find(isSure) ?? sources.find(({ kind }) => kind !== "lost") ?? sources[0];
}

function createWalk(shared: Pick<Walk, "compiler" | "wanted" | "typeAt" | "isInProject">, settled: Found): Walk {
  /** What is still being followed counts as leading nowhere, which ends a circle. */
  const visited: Found = new Map();
  let [steps, depth] = [0, 0];
  const follow = (name: string, rule: Rule<ts.Node>): Follow =>
    function* (node, path) {
      const key = name + keyOfPath(path);
      const known = settled.get(node)?.get(key) ?? visited.get(node)?.get(key);
      if (known) return known;
      if (steps++ > LIMITS.steps || depth > LIMITS.depth || path.length > LIMITS.path) return [];
      note(visited, node, key, []);
      depth++;
      const ends = distinct(yield* rule(walk, node, path));
      depth--;
      note(ends.some(isSure) ? settled : visited, node, key, ends);
      return ends;
    };
  const walk: Walk = {
    ...shared,
    value: follow("value", fromValue),
    type: follow("type", fromType),
    declaration: follow("declaration", fromDeclaration),
    context: follow("context", fromContext),
  };
  return walk;
}

function note(found: Found, node: ts.Node, key: string, ends: End[]): void {
  found.set(node, (found.get(node) ?? new Map<string, End[]>()).set(key, ends));
}

/** The best source, and each open end once. */
function distinct(ends: End[]): End[] {
  if (ends.length < 2) return ends;
  const open = new Map(ends.filter(isOpen).map((path) => [keyOfPath(path), path]));
  const best = bestOf(ends);
  return [...open.values(), ...(best ? [best] : [])];
}

function* fromValue(walk: Walk, node: ts.Node, path: Path): Task<End[]> {
  const type = yield* walk.typeAt(node);
  if (!walk.compiler.typeIs(type, walk.wanted)) return yield* within(walk, type, node, path, walk.value, followValue);
  if (path.length > 0) return yield* walk.value(node, []);
  const ends = yield* resume(yield* followValue(walk, node, []), (open) => fromConstraint(walk, node, open));
  return ends.length > 0 ? yield* placed(walk, node, ends) : [{ kind: "lost", node, isDoubtful: true }];
}

/** Inside a generic, a value of a type parameter is read as its constraint. */
function* fromConstraint(walk: Walk, node: ts.Node, open: Path): Task<End[]> {
  const { constraint } = parameterOf(open) ?? {};
  const ends =
    constraint && isInside(node, constraint.parent.parent) ? yield* walk.type(constraint, open.slice(1)) : [];
  return yield* resume(ends, (next) =>
    parameterOf(next) === parameterOf(open) ? wait([]) : fromConstraint(walk, node, next),
  );
}

function* fromType(walk: Walk, node: ts.Node, path: Path): Task<End[]> {
  const type = yield* walk.typeAt(node);
  // The parts of a type parameter are those of whatever fills it, and not those of its constraint.
  if (walk.compiler.typeIs(type, "Instantiable")) return yield* placed(walk, node, yield* followType(walk, node, path));
  const isWanted = walk.compiler.typeIs(type, walk.wanted);
  return yield* within(walk, type, node, isWanted ? [] : path, walk.type, followType);
}

function* fromDeclaration(walk: Walk, node: ts.Node, path: Path): Task<End[]> {
  const ends = yield* followDeclaration(walk, node, path);
  return walk.compiler.syntax.is(node, "Parameter", "BindingElement") ? yield* placed(walk, node, ends) : ends;
}

function* fromContext(walk: Walk, node: ts.Node, path: Path): Task<End[]> {
  const { compiler } = walk;
  const type = compiler.syntax.is(node, "MethodDeclaration")
    ? undefined
    : yield* compiler.contextualTypeAt(node as ts.Expression);
  const ends = type ? yield* throughPart(walk, type, path, (open) => walk.context(node, open)) : [];
  return ends.length > 0 ? ends : yield* followContext(walk, node, path);
}

/** First to the declaration of the part that the path names, and failing that, by the rule for the node. */
function* within(walk: Walk, type: Type, node: ts.Node, path: Path, again: Follow, rule: Rule<ts.Node>): Task<End[]> {
  if (!(yield* mayHold(walk, type, path))) return [];
  const whole = (open: Path): Task<End[]> => again(node, open);
  const ends = yield* throughPart(walk, type, path, whole);
  const own = ends.length > 0 ? [] : yield* placed(walk, node, yield* rule(walk, node, path));
  return ends.length + own.length > 0 ? [...ends, ...own] : yield* throughIndex(walk, type, path, whole);
}

/** It is what is looked for, can become that, or has parts. */
function* mayHold({ compiler, wanted }: Walk, type: Type, path: Path): Task<boolean> {
  const parts = yield* unionPartsOf(compiler, type);
  if (parts.some((part) => compiler.typeIs(part, wanted, "Instantiable", "Intersection"))) return true;
  return parts.some((part) =>
    path.length > 0 ? compiler.typeIs(part, "Object") : compiler.typeIs(type, "Null", "Undefined"),
  );
}

/** A library's `any` is told by the place where it first meets the project's code. */
function* placed(walk: Walk, node: ts.Node, ends: End[]): Task<End[]> {
  const source = ends.find((end) => !isOpen(end) && ["library", "callable"].includes(end.kind)) as Source | undefined;
  if (!source || (yield* walk.isInProject(source.node)) || !(yield* walk.isInProject(node))) return ends;
  return ends.map((end) => (end === source ? { ...source, kind: "library", node } : end));
}
