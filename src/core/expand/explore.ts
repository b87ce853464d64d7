// One level of a type at a time, for a tree view. A node is found again by its path, so nothing is kept in between.
import type ts from "typescript";
import { clip } from "../base/text";
import { createBackstop } from "../compiler/backstop";
import { placeOf, type Compiler, type Place, type Signature, type Symbol, type Type } from "../compiler/compiler";
import { each, wait, type Task } from "../compiler/task";
import { argumentsOf } from "../compiler/typeArguments";
import { EXPLORE_LIMITS, READ } from "./limits";
import { readProperty, sortProperties } from "./read/properties";
import { facetsOf } from "./read/protocols";
import { inOrder, rankMembers } from "./read/ranking";
import {
  identify,
  mergedWithLibrary,
  sizeOf,
  structureOf,
  type ObjectStructure,
  type Structure,
} from "./read/structure";
import { findSubject } from "./read/subject";
import { distanceOf, findUserData, type UserData } from "./read/userData";

export interface ExplorerNode {
  /** Its step in a path. */
  key: string;
  role:
    | "root"
    | "typeArgument"
    | "property"
    | "method"
    | "index"
    | "signature"
    | "parameter"
    | "result"
    | "member"
    | "element";
  name: string;
  type: string;
  documentation: string;
  place: Place | undefined;
  hasChildren: boolean;
}

export interface ExplorerPage {
  nodes: ExplorerNode[];
  /** How many follow this page. */
  remaining: number;
}

/** What a node stands for. A property's type is resolved only when it is shown. */
interface Part {
  key: string;
  role: ExplorerNode["role"];
  name: string;
  type?: Type;
  signature?: Signature;
  property?: { owner: Type; symbol: Symbol };
}

/** The empty path gives the type itself, as the only node. Undefined if there is no such type, or no longer. */
export function* exploreType(
  compiler: Compiler,
  fileName: string,
  position: number,
  path: readonly string[],
  offset: number,
): Task<ExplorerPage | undefined> {
  const subject = yield* findSubject(compiler, fileName, position);
  if (!subject) return undefined;
  const { name: at, type, signature } = subject;
  let parts: Part[] = [{ key: "", role: "root", name: at.getText(), ...(signature ? { signature } : { type }) }];
  const user = yield* findUserData(compiler, type);
  for (const key of path) {
    // Every level gets the same search, however deep it lies.
    user.stepsLeft = READ.searchSteps;
    const part = parts.find((candidate) => candidate.key === key);
    if (!part) return undefined;
    parts = yield* partsOf(user, yield* resolved(compiler, part, at));
  }
  // What the backstop keeps off this page is on the next.
  const { isReached } = createBackstop(compiler, EXPLORE_LIMITS.cpuMilliseconds);
  const described = yield* each(parts.slice(offset, offset + EXPLORE_LIMITS.rows), (part, index) =>
    index > 0 && isReached() ? wait(undefined) : describe(compiler, part, at),
  );
  const nodes = described.filter((node) => node !== undefined);
  return { nodes, remaining: Math.max(0, parts.length - offset - nodes.length) };
}

function* resolved(compiler: Compiler, part: Part, at: ts.Node): Task<Part & { documentation?: string }> {
  if (!part.property) return part;
  const { owner, symbol } = part.property;
  const { key, optional, readonly, types, documentation } = yield* readProperty(compiler, owner, symbol, at);
  const type = types.length === 1 ? types[0] : yield* compiler.typeOfSymbol(symbol);
  return { ...part, name: `${readonly ? "readonly " : ""}${key}${optional ? "?" : ""}`, type, documentation };
}

function* describe(compiler: Compiler, part: Part, at: ts.Node): Task<ExplorerNode> {
  const { key, role, name, type, signature, property, documentation = "" } = yield* resolved(compiler, part, at);
  const identity = type && (yield* identify(compiler, type));
  const symbol = property?.symbol ?? (identity?.alias ?? identity?.instance)?.symbol;
  return {
    key,
    role,
    name,
    documentation,
    type: clip(type ? yield* compiler.print(type) : yield* printSignature(compiler, signature!), 200),
    place: symbol && (yield* placeOf(compiler, symbol)),
    hasChildren: !type || !!identity?.alias?.typeArguments.length || !isEmpty(yield* structureOf(compiler, type)),
  };
}

function isEmpty(structure: Structure): boolean {
  if (structure.kind === "object") return sizeOf(structure) === 0;
  return (
    structure.kind === "opaque" ||
    (structure.kind === "union" && structure.parts.length === 0) ||
    (structure.kind === "tuple" && structure.elements.length === 0)
  );
}

function* printSignature(compiler: Compiler, signature: Signature): Task<string> {
  const { parameters, result } = yield* compiler.partsOfSignature(signature);
  const entries = yield* each(parameters, function* (parameter) {
    return `${entryName(parameter)}: ${yield* compiler.print(parameter.type)}`;
  });
  return `(${entries.join(", ")}) => ${yield* compiler.print(result)}`;
}

function entryName({ name, optional, rest }: { name: string; optional: boolean; rest: boolean }): string {
  return `${rest ? "..." : ""}${name}${optional ? "?" : ""}`;
}

/** As in the hover, what a protocol promises and the user's data come first. Nothing is left out. */
function* partsOf(user: UserData, { type, signature }: Part): Task<Part[]> {
  const { compiler } = user;
  if (!type) return yield* signatureParts(compiler, signature!);
  const { alias, instance, isLibrary } = yield* identify(compiler, type);
  const facets = (yield* facetsOf(compiler, type)).map((facet): Part => ({
    ...facet,
    key: facet.name,
    role: "result",
  }));
  const generic = alias?.typeArguments.length ? alias : instance;
  const [leading, trailing]: [Part[], Part[]] = [[], []];
  for (const [index, { name, type: argument }] of (generic ? yield* argumentsOf(compiler, generic) : []).entries()) {
    const leads = !isLibrary || (yield* distanceOf(user, argument)) <= 1;
    (leads ? leading : trailing).push({ key: `<${index}`, role: "typeArgument", name: `<${name}>`, type: argument });
  }
  const found = yield* structureOf(compiler, type);
  const structure = (yield* mergedWithLibrary(compiler, type, found)) ?? found;
  return [...facets, ...leading, ...(yield* structureParts(user, type, structure)), ...trailing];
}

function* structureParts(user: UserData, type: Type, structure: Structure): Task<Part[]> {
  switch (structure.kind) {
    case "opaque":
      return [];
    case "union":
    case "intersection":
      return structure.parts.map((part, index) => ({
        key: `|${index}`,
        role: "member",
        name: structure.kind === "union" ? "|" : "&",
        type: part,
      }));
    case "keyof":
    case "access":
      return structure.operands.map((operand, index) => ({
        key: `|${index}`,
        role: "member",
        name: index === 0 ? "of" : "key",
        type: operand,
      }));
    case "array":
      return [{ key: "[]", role: "element", name: "[number]", type: structure.element }];
    case "tuple":
      return structure.elements.map(({ label, optional, spread, type: element }, index) => ({
        key: `[${index}`,
        role: "element",
        name: entryName({ name: label ?? `[${index}]`, optional, rest: spread !== undefined }),
        type: element,
      }));
    case "object":
      return yield* objectParts(user, type, structure);
  }
}

function* objectParts(user: UserData, owner: Type, structure: ObjectStructure): Task<Part[]> {
  const { compiler } = user;
  if (structure.calls.length === 1 && sizeOf(structure) === 1)
    return yield* signatureParts(compiler, structure.calls[0]!);
  const ranking = yield* rankMembers(user, owner, yield* sortProperties(compiler, owner, structure.properties));
  const indexes = yield* each(structure.indexes, function* ({ key, value }, index): Task<Part> {
    return { key: `[${index}`, role: "index", name: `[${yield* compiler.print(key)}]`, type: value };
  });
  return [
    ...structure.calls.map((signature, index): Part => ({
      key: `(${index}`,
      role: "signature",
      name: "call",
      signature,
    })),
    ...structure.constructs.map((signature, index): Part => ({
      key: `new${index}`,
      role: "signature",
      name: "new",
      signature,
    })),
    ...indexes,
    ...inOrder(ranking).map((symbol): Part => ({
      // The name of a symbol key ends in a number that changes from one compilation to the next.
      key: `.${symbol.name.replace(/^(__@.*)@\d+$/, "$1")}`,
      role: compiler.symbolIs(symbol, "Method") ? "method" : "property",
      name: symbol.name,
      property: { owner, symbol },
    })),
  ];
}

function* signatureParts(compiler: Compiler, signature: Signature): Task<Part[]> {
  const { parameters, result } = yield* compiler.partsOfSignature(signature);
  return [
    ...parameters.map((parameter, index): Part => ({
      key: `(${index}`,
      role: "parameter",
      name: entryName(parameter),
      type: parameter.type,
    })),
    { key: "=>", role: "result", name: "returns", type: result },
  ];
}
