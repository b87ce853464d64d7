// A rough picture of a type, with a variable wherever an `any` stands. It only has to be good enough to propose a
// signature: the compiler checks every proposal.
import type ts from "typescript";
import type { Site } from "./sites";

export type Term = Shape & {
  /** The expression that it was first made for. */
  expression?: ts.Node;
};

type Shape =
  | Variable
  /** A value that a type guard has narrowed. It keeps its link, but what is done with it demands nothing. */
  | { kind: "narrowed"; variable: Variable }
  | Concrete
  /** Someone else's `any` or `unknown`, or a type that we do not follow. */
  | { kind: "opaque"; isForeignParameter?: boolean }
  | { kind: "nullish"; text: "null" | "undefined" }
  | { kind: "union" | "intersection" | "tuple"; parts: Term[]; node?: ts.Node }
  | { kind: "object"; members: Map<string, Term>; index?: Term; key?: Term; node?: ts.Node }
  | FunctionTerm
  | NamedTerm
  /** A declared function or method. Each call gets its own variables for the type parameters. */
  | { kind: "overloads"; declarations: readonly ts.Node[]; bindings: Bindings };

/** What an operator or a statement demands or gives, where no node has that type. */
export type BuiltIn = "number" | "string" | "object" | "void" | "dictionary" | "list";

/** An ordinary type. The compiler is asked what it is only when a fix has to write it. */
export interface Concrete {
  kind: "concrete";
  builtIn?: BuiltIn;
  node?: ts.Node;
  /** For the result of a call, the values that it was given. */
  madeFrom?: readonly Variable[];
  /** It means the type that is expected at the node, not the node's own. */
  isExpected?: boolean;
  /** It means what the type resolves to, if that is a promise. */
  isAwaited?: boolean;
  /** As a bound, it takes nearly anything, and counts only where nothing else is demanded. */
  isWeak?: boolean;
}

export interface FunctionTerm {
  kind: "function";
  parameters: { name: string; term: Term; rest: boolean }[];
  result: Term;
  isConstructor?: boolean;
  node?: ts.Node;
}

export interface NamedTerm {
  kind: "named";
  name: string;
  typeArguments: Term[];
  /** Without these, the name is looked up at `node`, or else among the globals. */
  declarations?: readonly ts.Node[];
  node?: ts.Node;
}

export type Bindings = ReadonlyMap<string, Term>;

export interface Variable {
  kind: "variable";
  group: Group;
  site?: Site;
  /** What flows straight into it. */
  inflows: Term[];
  /** The code has a way round its being `null` or absent: `x ?? y`, `x?.y` or a default. */
  mayBeMissing?: boolean;
  /** The code tests whether it is `null`. */
  isTested?: boolean;
  /** It is handed to something that takes a value or a list of them, and opens the list. */
  mayBeList?: boolean;
  /** It is a dictionary's values, of which the code names some. */
  isReadByName?: boolean;
  /** Something flows into it of which we know nothing. */
  hasUnknownInflow?: boolean;
  /** The structure that a variable without a site has turned out to stand for. */
  value?: Term;
}

/** Variables that values flow between, and which therefore want one type. */
export interface Group {
  variables: Variable[];
  /** The type parameter that is already declared for it. */
  existing?: ts.TypeParameterDeclaration;
  /** Set where its values are read out of another group's. */
  origin?: { of: Variable } & (
    { by: "member"; name: string } | { by: "key"; key: Variable } | { by: "element" | "call" }
  );
  /** They are read from several places, and the type of one would not be true of the others. */
  isMixed?: boolean;
  /** The code awaits its values, or resolves a promise with them. */
  isAwaited?: boolean | undefined;
  keyOf?: Variable;
  /** The keys that the code deletes from it: their names, or the values that name them. */
  deleted: (string | Term)[];
  /** Of a local object: the key by which it is filled. */
  filledBy?: Variable;
  /** What the code demands of it. */
  bounds: Concrete[];
  /** Its sites were linked by their places in a signature, and not by the code. */
  isGuessed?: boolean;
  /** What it is compared with. */
  hints: Concrete[];
  /** It is indexed, or used as an array in another way that an iterable would not allow. */
  needsArray?: boolean | undefined;
  members: Map<string, Variable>;
  element?: Variable;
  call?: FunctionTerm;
  /** It is an array's element type, and the code handles elements one at a time. */
  isUnpacked: boolean;
  /** The code accepts an array of it as well. */
  mayBeArray: boolean;
}

/** Stands for `x is T`, with `T` as its argument. */
export const GUARD = "is";

export const OPAQUE: Term = { kind: "opaque" };
export const UNDEFINED: Term = { kind: "nullish", text: "undefined" };

export function createVariable(
  { existing, origin, bounds = [] }: Pick<Partial<Group>, "existing" | "origin" | "bounds"> = {},
  site?: Site,
): Variable {
  const group: Group = {
    variables: [],
    existing,
    origin,
    bounds,
    hints: [],
    deleted: [],
    members: new Map(),
    isUnpacked: false,
    mayBeArray: false,
  };
  const variable: Variable = { kind: "variable", group, site, inflows: [] };
  group.variables.push(variable);
  return variable;
}

export function concrete(builtIn: BuiltIn): Concrete {
  return { kind: "concrete", builtIn };
}

export function named(name: string, ...typeArguments: Term[]): NamedTerm {
  return { kind: "named", name, typeArguments };
}

export function unionOf(terms: readonly Term[]): Term {
  if (terms.length === 1 && terms[0]!.kind !== "union") return terms[0]!;
  const parts = [...new Set(terms.flatMap((term) => (term.kind === "union" ? term.parts : [term])))];
  return parts.length === 1 ? parts[0]! : { kind: "union", parts };
}

export function withoutNullish(term: Term): Term {
  return term.kind === "union" ? unionOf(term.parts.filter((part) => part.kind !== "nullish")) : term;
}

/** Takes note on a term that is a bare variable. */
export function mark(term: Term, trait: "mayBeMissing" | "isTested" | "isReadByName"): void {
  if (term.kind === "variable") term[trait] = true;
}

export function resolveVariable(term: Term): Term {
  return term.kind === "variable" && term.value ? term.value : term;
}

/** Everything that reaches a variable and is not itself one: `null`, literals, objects. */
export function contentsOf(variable: Variable): Term[] {
  const seen = new Set<Term>([variable]);
  for (const term of seen) {
    const inner =
      term.kind === "variable" ? (term.value ? [term.value] : term.inflows) : term.kind === "union" ? term.parts : [];
    for (const inflow of inner) seen.add(inflow);
  }
  return [...seen].filter((term) => term.kind !== "variable" && term.kind !== "union");
}

export function sitesOf(group: Group): Site[] {
  return group.variables.flatMap(({ site }) => site ?? []);
}

/** The members that the code uses, at any depth. */
export function membersInside({ members }: Group): Variable[] {
  const found = new Set(members.values());
  for (const { group } of found) for (const member of group.members.values()) found.add(member);
  return [...found];
}

export function variablesIn(root: Term): Variable[] {
  if (root.kind === "variable" && !root.value) return [root];
  if (partsOf(root).length === 0) return [];
  const seen = new Set([root]);
  for (const term of seen) for (const part of partsOf(term)) seen.add(part);
  return [...seen].filter((term): term is Variable => term.kind === "variable" && !term.value);
}

/** The variables whose values someone gets who holds a term. What a function takes is not among them. */
export function variablesOutOf(root: Term): Variable[] {
  const [given, taken] = [new Set([root]), new Set<Term>()];
  const spread = (same: Set<Term>, opposite: Set<Term>): void => {
    for (const term of same) {
      if (term.kind === "function") term.parameters.forEach((parameter) => opposite.add(parameter.term));
      for (const part of term.kind === "function" ? [term.result] : partsOf(term)) same.add(part);
    }
  };
  for (let size = 0; size < given.size;) {
    spread(given, taken);
    size = given.size;
    spread(taken, given);
  }
  return [...given].filter((term): term is Variable => term.kind === "variable" && !term.value);
}

export function isFollowed(term: Term): boolean {
  return variablesIn(term).length > 0;
}

function partsOf(term: Term): Term[] {
  switch (term.kind) {
    case "variable":
      return term.value ? [term.value] : [];
    case "narrowed":
      return [term.variable];
    case "union":
    case "intersection":
    case "tuple":
      return term.parts;
    case "object":
      return [...term.members.values(), ...(term.index ? [term.index] : []), ...(term.key ? [term.key] : [])];
    case "function":
      return [...term.parameters.map((parameter) => parameter.term), term.result];
    case "named":
      return term.typeArguments;
    default:
      return [];
  }
}
