// Writes an expansion in the syntax of TypeScript.
import { count } from "../../base/text";
import { PRINT } from "../limits";
import {
  childTrees,
  isEmptied,
  type Alias,
  type Entry,
  type Member,
  type ObjectShape,
  type PropertyTree,
  type Shape,
  type SignatureTree,
  type TypeParameterTree,
  type TypeTree,
} from "../tree";
import { layOut } from "./layout";
import type { Group, Piece } from "./pieces";

type Union = Extract<Shape, { parts: unknown }>;

export function printAliases(aliases: readonly Alias[]): string {
  return aliases
    .map(({ name, typeParameters, type }) =>
      layOut([`type ${name}`, typeParameterList(typeParameters, false), " = ", typePiece(type), ";"]),
    )
    .join("\n");
}

function typePiece(tree: TypeTree): Piece {
  return named(tree.origin ? [tree.origin] : [], shapePiece(tree.shape));
}

function named(notes: readonly string[], piece: Piece): Piece {
  return notes.reduceRight((of, note) => ({ note, of }), piece);
}

function shapePiece(shape: Shape): Piece {
  switch (shape.kind) {
    case "text":
      return shape.text;
    case "cut":
      return `unknown ${remarkOn({ more: 1 })}`;
    case "reference": {
      const { name, typeArguments, omitted = 0 } = shape;
      if (typeArguments.length > 0) return [name, list("<", typeArguments.map(typePiece), ">", omitted)];
      return omitted > 0 ? `${name} /* … ${count(omitted, "argument")} */` : name;
    }
    case "union":
      return unionPiece(shape);
    case "intersection": {
      const remark = remarkOn({ more: shape.omitted });
      return [
        shape.parts.map((part, index) => [index > 0 ? " & " : "", operand(part, "intersection")]),
        remark && ` ${remark}`,
      ];
    }
    case "array":
      return [shape.readonly ? "readonly " : "", operand(shape.element, "postfix"), "[]"];
    case "tuple":
      return [shape.readonly ? "readonly " : "", list("[", shape.elements.map(entryPiece), "]", shape.omitted)];
    case "keyof":
      return ["keyof ", operand(shape.operand, "postfix")];
    case "access":
      return [operand(shape.object, "postfix"), "[", typePiece(shape.index), "]"];
    case "object":
      return objectPiece(shape);
  }
}

function unionPiece(union: Union): Piece {
  const { parts, omitted, notes } = flattened(union);
  const style = parts.some(hasBraces) ? "union" : "words";
  // A type and a library's copy of it have one name.
  const distinct = new Map(parts.map((part) => [wordFor(part) ?? part, part]));
  const items = Array.from(distinct.values(), (part) => operand(part, "union"));
  const group: Group = {
    style,
    open: "",
    close: "",
    items,
    remark: remarkOn({ more: omitted }),
    isWide: style === "words",
  };
  return named(notes, group);
}

/** The members of the unions inside it join its own. */
function flattened(union: Union): Pick<Union, "parts" | "omitted"> & { notes: string[] } {
  const inner = union.parts.map((part) =>
    part.shape.kind === "union" ? flattened(part.shape) : { parts: [part], omitted: 0, notes: [] },
  );
  const note = noteOnNamedUnions(union.parts);
  return {
    parts: inner.flatMap(({ parts }) => parts),
    omitted: inner.reduce((sum, { omitted }) => sum + omitted, union.omitted),
    notes: [...(note ? [note] : []), ...inner.flatMap(({ notes }) => notes)],
  };
}

/** A union inside another has no brackets, so its name alone would seem to stand for the whole: `Size | null`. */
function noteOnNamedUnions(parts: readonly TypeTree[]): string | undefined {
  if (!parts.some(isNamedUnion)) return undefined;
  const others = parts
    .filter((part) => !isNamedUnion(part))
    .map(({ shape }) => (shape.kind === "text" ? shape.text : undefined));
  const isShort = others.length <= PRINT.wordsInNote && others.every((text) => text && text.length < PRINT.shortGroup);
  return [...parts.filter(isNamedUnion).map(({ origin }) => origin), ...(isShort ? others : ["…"])].join(" | ");
}

function isNamedUnion({ origin, shape }: TypeTree): boolean {
  return !!origin && shape.kind === "union";
}

function wordFor({ shape }: TypeTree): string | undefined {
  const [first, second] =
    shape.kind === "intersection" && shape.parts.length === 2 ? shape.parts.map((part) => part.shape) : [];
  if (first?.kind === "text" && second?.kind === "object" && second.members.length === 0) return `${first.text} & {}`;
  if (shape.kind === "reference") return shape.typeArguments.length === 0 && !shape.omitted ? shape.name : undefined;
  const element = shape.kind === "array" && !shape.readonly ? wordFor(shape.element) : undefined;
  return element && `${element}[]`;
}

/** Variants are read one below the other. Names, literals and functions can share a line. */
function hasBraces({ shape }: TypeTree): boolean {
  const isObject = shape.kind === "object" && shape.members.length > 0 && signaturesOf(shape)?.length !== 1;
  return isObject || childTrees(shape).some(hasBraces);
}

const BINDING = { function: 0, union: 1, intersection: 2, prefix: 3, postfix: 4 };

function operand(tree: TypeTree, place: keyof typeof BINDING): Piece {
  return BINDING[bindingOf(tree.shape)] < BINDING[place] ? ["(", typePiece(tree), ")"] : typePiece(tree);
}

function bindingOf(shape: Shape): keyof typeof BINDING {
  if (shape.kind === "union" || shape.kind === "intersection") return shape.kind;
  if (shape.kind === "keyof" || ((shape.kind === "array" || shape.kind === "tuple") && shape.readonly)) return "prefix";
  const isLoose = shape.kind === "object" ? signaturesOf(shape)?.length === 1 : shape.kind === "text" && shape.loose;
  return isLoose ? "function" : "postfix";
}

/** The signatures of a type that has nothing else. */
function signaturesOf(shape: Shape): SignatureTree[] | undefined {
  if (shape.kind !== "object" || shape.omitted > 0 || shape.members.length === 0) return undefined;
  const signatures = shape.members.filter((member) => member.kind !== "property" && member.kind !== "index");
  return signatures.length === shape.members.length ? signatures : undefined;
}

function objectPiece(shape: ObjectShape): Piece {
  const [only, ...others] = signaturesOf(shape) ?? [];
  if (only && others.length === 0) {
    return [only.abstract ? "abstract " : "", only.kind === "construct" ? "new " : "", signaturePiece(only, " => ")];
  }
  // Braces with nothing between them would look like an empty object.
  if (isEmptied(shape)) return `unknown ${remarkOn({ more: shape.omitted })}`;
  const remark = remarkOn({ more: shape.omitted, ...shape.hidden });
  return {
    style: "object",
    open: "{",
    close: "}",
    items: shape.members.flatMap((member) =>
      member.kind === "property" && member.isMinor ? minorPieces(member) : memberPieces(member),
    ),
    remark,
    isWide: shape.isSample,
  };
}

function minorPieces(member: PropertyTree): Piece[] {
  const pieces = memberPieces({ ...member, documentation: "" });
  return pieces.map((oneLine, index) => ({ oneLine, documentation: index === 0 ? member.documentation : "" }));
}

function memberPieces(member: Member): Piece[] {
  if (member.kind === "index") {
    return [
      [member.readonly ? "readonly " : "", `[${member.name}: `, typePiece(member.key), "]: ", typePiece(member.type)],
    ];
  }
  if (member.kind !== "property") return [[member.kind === "construct" ? "new " : "", signaturePiece(member, ": ")]];

  const { key, type, setter } = member;
  const note = member.documentation ? { note: member.documentation } : [];
  if (setter)
    return [
      [note, `get ${key}(): `, typePiece(type)],
      [`set ${key}(`, entryPiece(setter), ")"],
    ];
  const head = `${key}${member.optional ? "?" : ""}`;
  const overloads = member.method && !member.readonly ? signaturesOf(type.shape) : undefined;
  if (!overloads) return [[note, member.readonly ? "readonly " : "", `${head}: `, typePiece(type)]];
  return overloads.map((signature, index) => [index === 0 ? note : [], head, signaturePiece(signature, ": ")]);
}

function signaturePiece({ typeParameters, parameters, omitted, guard, result }: SignatureTree, arrow: string): Piece {
  const entries = list("(", parameters.map(entryPiece), ")", omitted);
  return [typeParameterList(typeParameters, true), entries, arrow, guard, result ? typePiece(result) : []];
}

function entryPiece({ name, type, optional, rest }: Entry): Piece {
  const dots = rest ? "..." : "";
  if (name) return [`${dots}${name}${optional ? "?" : ""}: `, typePiece(type)];
  return optional ? [operand(type, "postfix"), "?"] : [dots, typePiece(type)];
}

function typeParameterList(parameters: readonly TypeParameterTree[], allowsConst: boolean): Piece {
  const items = parameters.map((parameter) => [
    parameter.constant && allowsConst ? "const " : "",
    parameter.name,
    parameter.constraint ? [" extends ", typePiece(parameter.constraint)] : [],
    parameter.default ? [" = ", typePiece(parameter.default)] : [],
  ]);
  return items.length === 0 ? [] : { ...list("<", items, ">"), isWide: true };
}

function list(open: string, items: Piece[], close: string, omitted = 0): Group {
  return { style: "list", open, close, items, remark: remarkOn({ more: omitted }) };
}

function remarkOn(amounts: Record<string, number>): string {
  const parts = Object.entries(amounts).flatMap(([word, amount]) => (amount > 0 ? [`${amount} ${word}`] : []));
  return parts.length === 0 ? "" : `/* … ${parts.join(", ")} */`;
}
