import type ts from "typescript";
import { closingFence } from "../core/base/markdown";
import type { Settings } from "../core/base/settings";
import { runSync } from "../core/compiler/task";
import { hoverAt, piecesOf, type Hover, type Link } from "../core/hover";
import { goesAbove, isLongDocumentation } from "../core/placement";
import { guard } from "./guard";
import type { Host } from "./host";
import type { Additions } from "./layers";
import { cursorAt, sourceStartsOf, type Cursor } from "./mapping";
import { mayShowError } from "./squiggles";
import { targetOf, type Target } from "./target";

const PLAIN_KINDS = new Set(["space", "typeParameterName", "parameterName", "stringLiteral"]);
const PLAIN_WORDS = new Set(
  "any unknown string number boolean true false null undefined void never | [ ] ( ) => , ? :".split(" "),
);

interface Placed {
  hover: Hover | undefined;
  isAbove: boolean;
}

/**
 * The extension and TypeScript's hover each ask, and the built-in + asks again with a longer signature. All get one
 * decision, so our part shows once.
 */
const latest = new WeakMap<ts.Program, Placed & { key: string; settings: Settings }>();

export function hoverAdditions(host: Host): Additions {
  return {
    getQuickInfoAtPosition(own, fileName, position) {
      const info = own();
      if (!host.settings.hover.enabled) return info;
      return guard(host, info, () => {
        // An error can stand on a keyword or a bracket, of which TypeScript has nothing to say.
        const base = info ?? {
          kind: host.typescript.ScriptElementKind.unknown,
          kindModifiers: "",
          textSpan: { start: position, length: 1 },
          displayParts: [],
        };
        const { hover, isAbove } = place(host, fileName, position, base);
        return hover && !isAbove && (info ?? hover.answersError) ? withHover(base, hover) : info;
      });
    },
  };
}

/** For the extension: our part if it goes above TypeScript's, and whether there is one at all. */
export function placedHoverAt(
  host: Host,
  { program, file }: Target,
  source: number,
  cursor: Cursor,
): Placed | undefined {
  const isKnown = (): boolean =>
    latest.get(program)?.key === keyOf(file, cursor) && latest.get(program)?.settings === host.settings;
  if (!isKnown()) {
    const { maximumHoverLength } = host.project.projectService.getPreferences(
      host.typescript.server.toNormalizedPath(file.fileName),
    );
    host.project.getLanguageService(false).getQuickInfoAtPosition(file.fileName, source, maximumHoverLength);
  }
  return isKnown() ? latest.get(program) : undefined;
}

/** A squiggle can appear without the program changing. */
function keyOf(file: ts.SourceFile, { compiler, position }: Cursor): string {
  const isOnError = runSync(compiler.mayShowError(file, { start: position, end: position }));
  return `${runSync(compiler.tokenAt(file, position)).end} ${isOnError} ${file.fileName}`;
}

function place(host: Host, fileName: string, position: number, info: ts.QuickInfo): Placed {
  const { settings, abilities, typescript } = host;
  const isSkipped = isPlainValue(info) && !mayShowError(host, fileName, { start: position, end: position });
  const target = isSkipped ? undefined : targetOf(host, fileName);
  if (!target) return { hover: undefined, isAbove: false };
  const key = keyOf(target.file, { compiler: target.compiler, position });
  const known = latest.get(target.program);
  if (known?.key === key && known.settings === settings) return known;

  const [source] = sourceStartsOf(host, target.file, [{ start: position, end: position }]);
  const cursor = source === undefined ? undefined : cursorAt(host, target, source, position);
  const hover = cursor && runSync(hoverAt(cursor.compiler, fileName, position, settings.hover));
  const isAbove =
    !!hover && !!abilities.showsHoverAbove && goesAbove(hover, typescript.displayPartsToString(info.displayParts));
  latest.set(target.program, { key, settings, hover, isAbove });
  return { hover, isAbove };
}

/** Whether TypeScript's line is of the form `x: string | (() => T[])`, which has nothing to open. Many are. */
function isPlainValue({ kind, displayParts = [] }: ts.QuickInfo): boolean {
  if (!/^(parameter|var|local var|let|const|property)$/.test(kind)) return String(kind) === "type parameter";
  const colon = displayParts.findIndex(({ text }) => text === ":");
  const isPlain = ({ kind, text }: ts.SymbolDisplayPart): boolean => PLAIN_KINDS.has(kind) || PLAIN_WORDS.has(text);
  const type = displayParts.slice(colon + 1);
  // These have an origin.
  const isBlank = /^(any|unknown)$/.test(type.find(({ kind }) => kind !== "space")?.text ?? "");
  return colon > 0 && !isBlank && type.every(isPlain);
}

function withHover(info: ts.QuickInfo, hover: Hover): ts.QuickInfo {
  const text = (content: string): ts.SymbolDisplayPart => ({ kind: "text", text: content });
  const link = ({ name, file, start, end }: Link): ts.SymbolDisplayPart[] => [
    { kind: "link", text: "{@link " },
    {
      kind: "linkName",
      // Editors put it into Markdown as it is, and a file may be called `[id].tsx`.
      text: name.replace(/[\\[\]*<>]/g, "\\$&"),
      target: { fileName: file, textSpan: { start, length: end - start } },
    } as ts.JSDocLinkDisplayPart,
    { kind: "link", text: "}" },
  ];
  const parts = piecesOf(hover).flatMap((piece) => (typeof piece === "string" ? text(piece) : link(piece)));
  const own = info.documentation ?? [];
  const textOf = (all: ts.SymbolDisplayPart[] = []): string => all.map((part) => part.text).join("");
  const tags = (info.tags ?? []).map((tag) => `@${tag.name} ${textOf(tag.text)}`);
  const theirs = [textOf(own), ...tags].join("\n");
  if (hover.answersError ? theirs.trim() : isLongDocumentation(theirs))
    return { ...info, documentation: [...parts, text("\n\n---\n\n"), ...own] };
  // Editors show tags such as `@param` after the documentation, and a short text of the symbol's own stays first.
  if (info.tags?.length) return { ...info, tags: [...info.tags, { name: "expanded", text: [text("\n"), ...parts] }] };
  const gap = own.length > 0 ? [text(`${closingFence(textOf(own))}\n\n`)] : [];
  return { ...info, documentation: [...own, ...gap, ...parts] };
}
