/** An expanded type as plain data. */
export interface TypeTree {
  shape: Shape;
  /** The name that this type had before it was opened: `PagedResponse<T = Product>`. */
  origin?: string;
}

export type Shape =
  /** `loose` text needs parentheses inside another type. */
  | { kind: "text"; text: string; loose?: boolean }
  /** A type that is left out and has no name to stand for it. */
  | { kind: "cut"; dropsMember?: boolean }
  /** The type arguments that are `omitted` are its last. */
  | { kind: "reference"; name: string; typeArguments: TypeTree[]; omitted?: number }
  | { kind: "union" | "intersection"; parts: TypeTree[]; omitted: number }
  | { kind: "array"; element: TypeTree; readonly: boolean }
  | { kind: "tuple"; elements: Entry[]; readonly: boolean; omitted: number }
  | { kind: "keyof"; operand: TypeTree }
  | { kind: "access"; object: TypeTree; index: TypeTree }
  | ObjectShape;

export const CUT: Shape = { kind: "cut" };
/** A cut that leaves out the whole member around it. */
export const OMITTED: Shape = { kind: "cut", dropsMember: true };

export interface ObjectShape {
  kind: "object";
  members: Member[];
  omitted: number;
  hidden: { private: number; protected: number };
  /** A few members that stand for many, and are meant for one line. */
  isSample?: boolean;
}

/** A tuple's element or a function's parameter. */
export interface Entry {
  name: string | undefined;
  type: TypeTree;
  optional: boolean;
  rest: boolean;
}

export interface TypeParameterTree {
  name: string;
  constant: boolean;
  constraint?: TypeTree;
  default?: TypeTree;
}

export interface SignatureTree {
  kind: "call" | "construct";
  abstract: boolean;
  typeParameters: TypeParameterTree[];
  parameters: Entry[];
  omitted: number;
  /** The words before the result in a type guard: `x is `, `asserts x`. */
  guard: string;
  result: TypeTree | undefined;
}

export interface PropertyTree {
  kind: "property";
  key: string;
  optional: boolean;
  readonly: boolean;
  method: boolean;
  type: TypeTree;
  /** Set where an accessor accepts another type than it returns. */
  setter?: Entry;
  documentation: string;
  /** It is a library's, leads to nothing of the user's, and is worth one line at most. */
  isMinor?: boolean;
}

export type Member =
  PropertyTree | SignatureTree | { kind: "index"; name: string; key: TypeTree; type: TypeTree; readonly: boolean };

export interface Alias {
  name: string;
  typeParameters: TypeParameterTree[];
  type: TypeTree;
}

/** An object of which no member fitted. */
export function isEmptied(shape: Shape): boolean {
  return shape.kind === "object" && shape.members.length === 0 && shape.omitted > 0;
}

export function childTrees(shape: Shape): TypeTree[] {
  switch (shape.kind) {
    case "reference":
      return shape.typeArguments;
    case "union":
    case "intersection":
      return shape.parts;
    case "array":
      return [shape.element];
    case "tuple":
      return shape.elements.map(({ type }) => type);
    case "keyof":
      return [shape.operand];
    case "access":
      return [shape.object, shape.index];
    case "object":
      return shape.members.flatMap(treesOfMember).filter((tree) => tree !== undefined);
    default:
      return [];
  }
}

function treesOfMember(member: Member): (TypeTree | undefined)[] {
  if (member.kind === "property") return [member.type, member.setter?.type];
  if (member.kind === "index") return [member.key, member.type];
  const bounds = member.typeParameters.flatMap((parameter) => [parameter.constraint, parameter.default]);
  return [...bounds, ...member.parameters.map(({ type }) => type), member.result];
}
