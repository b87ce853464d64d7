import type ts from "typescript";
import type { Span } from "../base/edits";
import { originalTextOf, toOriginal } from "./mappedText";
import type { Syntax } from "./syntax";
import type { Task } from "./task";

/** Handles are opaque, equal when they mean the same thing, and valid for one request. */
export interface Type {
  readonly flags: number;
  readonly isClassOrInterface: unknown;
}
export interface Signature {
  readonly getReturnType: unknown;
}
export interface Symbol {
  readonly flags: number;
  readonly name: string;
}

export interface Place extends Span {
  file: string;
  /** Of the start, counted from 0. */
  line: number;
  character: number;
}

export interface CompileError extends Span {
  code: number;
  syntactic: boolean;
}

export type Home = "project" | "dependency" | "standard";

/** A class, interface or alias, with what its type parameters stand for. */
export interface Instance {
  symbol: Symbol;
  typeArguments: readonly Type[];
}

export interface TupleElement {
  type: Type;
  label: string | undefined;
  optional: boolean;
  /** `rest` repeats the type; `variadic` spreads it. */
  spread: "rest" | "variadic" | undefined;
}

export interface Parameter {
  name: string;
  type: Type;
  optional: boolean;
  rest: boolean;
}

export interface SignatureParts {
  typeParameters: readonly Type[];
  thisType: Type | undefined;
  parameters: Parameter[];
  result: Type;
  predicate: { asserts: boolean; subject: string; type: Type | undefined } | undefined;
  abstract: boolean;
}

export interface IndexSignature {
  name: string | undefined;
  key: Type;
  value: Type;
  readonly: boolean;
}

/** By default a type is printed as TypeScript's hover would: by any name that it has, and cut if it is long. */
export interface PrintStyle {
  /** Looks through the outermost alias. */
  unaliased?: boolean;
  /** Never cuts. */
  whole?: boolean;
  /** Spells names as they read at this node. */
  at?: ts.Node;
  /** Uses only names that resolve at that node, with `import("…")` where needed. */
  resolvable?: boolean;
  /** Adds the `infer`s and renamings that a declaration file would need to mean exactly this type. */
  pedantic?: boolean;
}

export interface CheckOptions {
  /** Errors elsewhere in the file may be left out. */
  within?: readonly Span[] | undefined;
  /** Adds the errors of writing a `.d.ts` file, in projects that write them. */
  withDeclarations?: boolean;
}

/** What the user has chosen for code that is written for them. Where they have not, the file's habits count. */
export interface Preferences {
  quote?: string | undefined;
  semicolons?: boolean | undefined;
}

/** Some of the names that a file gives to other files. */
export interface Exports {
  fileName: string;
  names: readonly string[];
  /** The file is a script, so its names are used without an import. */
  isGlobal: boolean;
}

/** Another project of the same package, such as that of its tests, and some of its files that use an export. */
export interface NearbyProject {
  config: string;
  users: readonly string[];
}

export type UnseenUser =
  | { kind: "published"; name: string | undefined }
  | { kind: "file"; fileName: string; nearby?: NearbyProject | undefined }
  /** Its project knows the export's package only by the files that are built from it. */
  | { kind: "built"; fileName: string }
  /** The repository is too large to look through. */
  | { kind: "unknown" };

/** Everything that core asks a compiler. An adapter answers at once or with a promise. */
export interface Questions {
  sourceFile(fileName: string): ts.SourceFile | undefined;
  /** The files of the program that are neither the standard library nor dependencies. */
  projectFiles(): string[];
  /** Undefined if another project checks the file, or the user sees the errors of some other text than this one. */
  errorsOf(fileName: string, limits?: CheckOptions): CompileError[] | undefined;
  /** True where the file has been checked already, and has no error in the statement around the node. It checks nothing. */
  isKnownToBeFine(node: ts.Node): boolean;
  /** False where the editor shows no error, so that a hover there need not look for one. It checks nothing. */
  mayShowError(file: ts.SourceFile, span: Span): boolean;
  /** How much the checker has done so far, in types made. It is 0 where its work holds up no editor. */
  effort(): number;
  /** Who may use these exports, in code that neither this project nor the other loaded ones check. */
  unseenUserOf(exports: Exports): UnseenUser | undefined;
  /** The other loaded projects that hold a file. */
  otherProjectsWith(fileName: string): Compiler[];
  preferencesFor(fileName: string): Preferences;
  /** The module from which the user would import a name of the project's. */
  specifierFor(symbol: Symbol, file: ts.SourceFile): string | undefined;

  /** The token that TypeScript's own hover would describe, in JSDoc too. */
  tokenAt(file: ts.SourceFile, position: number): ts.Node;
  typeAt(node: ts.Node): Type;
  contextualTypeAt(node: ts.Expression): Type | undefined;
  /** The symbol that a name means, through any imports. */
  symbolAt(node: ts.Node): Symbol | undefined;
  /** For a name that is imported and means nothing: the last import or export on its way. */
  brokenImportAt(name: ts.Node): ts.Node | undefined;
  resolveName(name: string, at: ts.Node, meaning: "Type" | "Value" | "Namespace"): Symbol | undefined;
  resolvedSignatureAt(call: ts.Node): Signature | undefined;

  declarationsOf(symbol: Symbol): readonly ts.Node[];
  /** Where a symbol's first declaration lives. */
  homeOf(symbol: Symbol): Home | undefined;
  homeOfFile(file: ts.SourceFile): Home;
  typeOfSymbol(symbol: Symbol): Type;
  declaredTypeOf(symbol: Symbol): Type;
  documentationOf(symbol: Symbol): string;
  isReadonly(property: Symbol): boolean;
  /** `[Symbol.iterator]`, for a property whose key is a symbol. */
  symbolKeyOf(property: Symbol, at: ts.Node): string | undefined;
  /** The names that a class or interface declares itself, as against those that it inherits. */
  ownNamesOf(symbol: Symbol): ReadonlySet<string>;
  /** What a module or namespace exports under a name, through any re-exports. */
  exportOf(module: Symbol, name: string): Symbol | undefined;
  /** A property's name, with its quotes if it has any. */
  printKey(property: Symbol): string;

  print(type: Type, style?: PrintStyle): string;
  /** The syntax that `print` would write. Its nodes have no text, no positions and no parents. */
  syntaxOf(type: Type, style?: PrintStyle): ts.Node | undefined;
  symbolOf(type: Type): Symbol | undefined;
  aliasOf(type: Type): Instance | undefined;
  /** Defined for classes and interfaces. */
  instanceOf(type: Type): Instance | undefined;
  /** The members of a union or intersection. `asWritten` keeps the named unions among them whole. */
  partsOf(type: Type, asWritten?: boolean): readonly Type[];
  /** The operand of `keyof T`, the two of `T[K]`, or the type behind a substitution. */
  operandsOf(type: Type): readonly Type[];
  arrayOf(type: Type): { element: Type; readonly: boolean } | undefined;
  tupleOf(type: Type): { elements: TupleElement[]; readonly: boolean } | undefined;
  propertiesOf(type: Type): readonly Symbol[];
  /** Also one that every object, function or string has, such as `toString`. */
  propertyOf(type: Type, name: string): Symbol | undefined;
  indexSignaturesOf(type: Type): IndexSignature[];
  signaturesOf(type: Type, kind: "Call" | "Construct"): readonly Signature[];
  baseTypesOf(type: Type): readonly Type[];
  widenLiteral(type: Type): Type;
  literalType(value: string | true): Type;
  /** What is known of a type that waits for type arguments, through all constraints. */
  baseConstraintOf(type: Type): Type | undefined;
  boundsOf(typeParameter: Type): { constraint: Type | undefined; default: Type | undefined };
  isAssignable(source: Type, target: Type): boolean;
  /** True for a mapped type whose keys depend on a type parameter, such as `Partial<T>`. */
  waitsForKeys(mapped: Type): boolean;
  /** True for an intersection whose members contradict each other. */
  isImpossible(type: Type): boolean;
  /** True for the `undefined` that `?` adds under `exactOptionalPropertyTypes`. */
  isMissing(type: Type): boolean;

  partsOfSignature(signature: Signature): SignatureParts;
  declarationOfSignature(signature: Signature): ts.Node | undefined;
  /** The generic signature that a call instantiated, and with what. */
  instantiationOf(signature: Signature): { generic: Signature; typeArguments: readonly Type[] } | undefined;
}

/** What every compiler knows without being asked. Flags go by name, because their numbers differ between versions. */
export interface Flags {
  typeIs(this: void, type: Type, ...flags: (keyof typeof ts.TypeFlags)[]): boolean;
  objectIs(this: void, type: Type, flag: keyof typeof ts.ObjectFlags): boolean;
  symbolIs(this: void, symbol: Symbol | undefined, ...flags: (keyof typeof ts.SymbolFlags)[]): boolean;
  valueOfLiteral(this: void, type: Type): unknown;
  /** True for the `any` that stands in for a type that the compiler could not resolve. */
  isError(this: void, type: Type): boolean;
}

export type Asked = {
  [Name in keyof Questions]: (...question: Parameters<Questions[Name]>) => Task<ReturnType<Questions[Name]>>;
};

export interface Options extends Pick<
  ts.CompilerOptions,
  | "checkJs"
  | "composite"
  | "declaration"
  | "emitDecoratorMetadata"
  | "exactOptionalPropertyTypes"
  | "noUncheckedIndexedAccess"
  | "noUnusedLocals"
  | "noUnusedParameters"
  | "verbatimModuleSyntax"
> {
  /** The forerunners of `verbatimModuleSyntax`, up to TypeScript 5.4. */
  preserveValueImports?: boolean;
  importsNotUsedAsValues?: number;
}

export type StrictOption = "noImplicitAny" | "strictFunctionTypes" | "strictNullChecks" | "useUnknownInCatchVariables";

export function emitsDeclarations({ declaration, composite }: Options): boolean {
  return !!(declaration ?? composite);
}

export interface Compiler extends Asked, Flags {
  readonly syntax: Syntax;
  readonly options: Options;
  /** By the option itself, or by `strict`, whose default depends on the version. */
  isStrict(this: void, option: StrictOption): boolean;
  /** Whether git ignores a file of the project, as it does what a framework writes. */
  isIgnored(this: void, fileName: string): boolean;
  /** About how many characters of a type TypeScript's own hover shows. */
  readonly hoverLength: number;
  /** Each question is a trip to another process, so it pays to ask ahead. */
  readonly isRemote?: boolean;
  /** The milliseconds that this process has spent on a CPU. Only a backstop reads it. */
  cpuTime(this: void): number;
  /** Undefined if the task fails and the edge lets the rest of the work go on. */
  attempt<Result>(this: void, task: () => Task<Result>): Task<Result | undefined>;
  /** Compiles as if these files held these texts. Nothing on disk or in the editor changes. */
  withTexts<Result>(texts: ReadonlyMap<string, string>, use: (trial: Compiler) => Task<Result>): Task<Result>;
  /** Opens a project that is not loaded, for the time of a task. It does nothing where that would take long. */
  withNearbyProject(project: NearbyProject, use: (other: Compiler) => Task<void>): Task<void>;
}

/** Types in a `.vue` or `.svelte` file come from generated text, where positions mean nothing to the user. */
export function isPlainScript(fileName: string): boolean {
  return /\.[cm]?[jt]sx?$/i.test(fileName) || !/\.\w+$/.test(fileName);
}

export function* placeOf(compiler: Compiler, symbol: Symbol): Task<Place | undefined> {
  const [declaration] = yield* compiler.declarationsOf(symbol);
  return declaration && placeOfNode((declaration as { name?: ts.Node }).name ?? declaration);
}

export function placeOfNode(node: ts.Node): Place | undefined {
  const file = node.getSourceFile();
  return placeIn(file, { start: node.getStart(file), end: node.end });
}

/** Where the user sees a span of a file's text. Undefined in generated text. */
export function placeIn(file: ts.SourceFile, span: Span): Place | undefined {
  const { fileName } = file;
  if (isPlainScript(fileName) || fileName.endsWith(".json"))
    return { file: fileName, start: span.start, end: span.end, ...file.getLineAndCharacterOfPosition(span.start) };
  const original = toOriginal(file, span);
  if (!original) return undefined;
  const lines = originalTextOf(file).slice(0, original.start).split("\n");
  return { file: fileName, ...original, line: lines.length - 1, character: lines.at(-1)!.length };
}
