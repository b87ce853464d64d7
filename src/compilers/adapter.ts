import type {
  Asked,
  Compiler,
  Flags,
  Preferences,
  PrintStyle,
  Questions,
  TupleElement,
  Type,
} from "../core/compiler/compiler";
import { createSyntax, type Syntax } from "../core/compiler/syntax";
import { wait, type Task } from "../core/compiler/task";

/** The enums that both generations of the compiler export, with the same names and other numbers. */
export interface Enums {
  TypeFlags: object;
  ObjectFlags: object;
  SymbolFlags: object;
  ElementFlags: { Optional: number; Rest: number; Variadic: number };
  TypeFormatFlags: Record<
    "NoTruncation" | "UseAliasDefinedOutsideCurrentScope" | "InTypeAlias" | "GenerateNamesForShadowedTypeParams",
    number
  >;
}

export type Answers = {
  [Name in keyof Questions]: (
    ...question: Parameters<Questions[Name]>
  ) => ReturnType<Questions[Name]> | Promise<ReturnType<Questions[Name]>>;
};

export function asTasks(answers: Answers, { checkCancelled }: Hooks): Asked {
  const tasks = Object.entries(answers).map(([name, answer]) => [
    name,
    (...question: unknown[]): Task<unknown> => {
      checkCancelled?.();
      return wait((answer as (...question: unknown[]) => unknown)(...question));
    },
  ]);
  return Object.fromEntries(tasks) as Asked;
}

const syntaxes = new WeakMap<object, Syntax>();

export function syntaxOf(kinds: object): Syntax {
  if (!syntaxes.has(kinds)) syntaxes.set(kinds, createSyntax(kinds));
  return syntaxes.get(kinds)!;
}

export function createFlags({ TypeFlags, ObjectFlags, SymbolFlags }: Enums): Flags {
  const fields = (handle: object): { objectFlags?: number; intrinsicName?: string; value?: unknown } => handle;
  function has(bits: number, table: object, names: string[]): boolean {
    for (const name of names) if (bits & ((table as Record<string, number>)[name] ?? 0)) return true;
    return false;
  }
  return {
    typeIs: (type, ...names) => has(type.flags, TypeFlags, names),
    objectIs: (type, name) =>
      has(type.flags, TypeFlags, ["Object"]) && has(fields(type).objectFlags ?? 0, ObjectFlags, [name]),
    symbolIs: (symbol, ...names) => has(symbol?.flags ?? 0, SymbolFlags, names),
    valueOfLiteral: (type) => fields(type).value,
    isError: (type) => ["error", "unresolved"].includes(fields(type).intrinsicName ?? ""),
  };
}

export function formatFlags({ TypeFormatFlags: format }: Enums, style: PrintStyle): number {
  return (
    (style.unaliased ? format.InTypeAlias : 0) |
    (style.whole ? format.NoTruncation : 0) |
    (style.resolvable ? 0 : format.UseAliasDefinedOutsideCurrentScope) |
    (style.pedantic ? format.GenerateNamesForShadowedTypeParams : 0)
  );
}

export function tupleElement(
  { ElementFlags }: Enums,
  type: Type,
  flags: number,
  declaration: { name: object } | undefined,
): TupleElement {
  return {
    type,
    label: (declaration?.name as { text?: string } | undefined)?.text,
    optional: (flags & ElementFlags.Optional) !== 0,
    spread: flags & ElementFlags.Rest ? "rest" : flags & ElementFlags.Variadic ? "variadic" : undefined,
  };
}

/** No compiler says whether a mapped type is generic, but each prints only such a one as `{ [K in …`. */
export function isMappedText(text: string): boolean {
  return /^\{ \S*(readonly )?\[\S+ in /.test(text);
}

export function isDependency(fileName: string): boolean {
  return fileName.includes("/node_modules/");
}

/** Asking the system costs more than most questions to the compiler, and little changes in this many milliseconds. */
const READING_LIFE = 100;
let reading = { at: -Infinity, milliseconds: 0 };

export function cpuTime(): number {
  const at = Date.now();
  if (Math.abs(at - reading.at) > READING_LIFE) {
    const { user, system } = process.cpuUsage();
    reading = { at, milliseconds: (user + system) / 1000 };
  }
  return reading.milliseconds;
}

export interface Hooks {
  /** Called between two questions. It throws to cancel the request. */
  checkCancelled?: () => void;
  /** Hears of a failure that costs only a part of an answer. It throws to end the request. */
  onFailure?: (error: unknown) => void;
  preferencesFor?: (fileName: string) => Preferences;
  /** Where there is no editor to ask, any place may have an error. */
  mayShowError?: Questions["mayShowError"];
}

export function createAttempt({ onFailure }: Hooks): Compiler["attempt"] {
  if (!onFailure) return (task) => task();
  return function* (task) {
    try {
      return yield* task();
    } catch (error) {
      return void onFailure(error);
    }
  };
}

/** From the editor's words for quotes and for semicolons. Any other word, such as `auto`, chooses nothing. */
export function readPreferences(quotes: unknown, semicolons: unknown): Preferences {
  return {
    quote: quotes === "single" ? "'" : quotes === "double" ? '"' : undefined,
    semicolons: semicolons === "insert" ? true : semicolons === "remove" ? false : undefined,
  };
}
