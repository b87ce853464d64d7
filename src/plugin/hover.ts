import type ts from "typescript";
import { closingFence } from "../core/base/markdown";
import { runSync } from "../core/compiler/task";
import { hoverAt, type Hover } from "../core/hover";
import { guard } from "./guard";
import type { Host } from "./host";
import type { Additions } from "./layers";
import { cursorAt, sourceStartsOf } from "./mapping";
import { targetOf } from "./target";

const PLAIN_KINDS = new Set(["space", "typeParameterName", "parameterName", "stringLiteral"]);
const PLAIN_WORDS = new Set(
  "any unknown string number boolean true false null undefined void never | [ ] ( ) => , ? :".split(" "),
);

export function hoverAdditions(host: Host): Additions {
  return {
    getQuickInfoAtPosition(own, fileName, position) {
      const info = own();
      if (!info || !host.settings.hover.enabled) return info;
      return guard(host, info, () => {
        const target = isPlainValue(info) ? undefined : targetOf(host, fileName);
        const [source] = target ? sourceStartsOf(host, target.file, [{ start: position, end: position }]) : [];
        const cursor = target && source !== undefined ? cursorAt(host, target, source, position) : undefined;
        const hover = cursor && runSync(hoverAt(cursor.compiler, fileName, position, host.settings.hover));
        return hover ? withHover(info, hover) : info;
      });
    },
  };
}

/** Whether TypeScript's line is of the form `x: string | (() => T[])`, which has nothing to open. Many are. */
function isPlainValue({ kind, displayParts = [] }: ts.QuickInfo): boolean {
  if (!/^(parameter|var|local var|let|const|property)$/.test(kind)) return String(kind) === "type parameter";
  const colon = displayParts.findIndex(({ text }) => text === ":");
  const isPlain = ({ kind, text }: ts.SymbolDisplayPart): boolean => PLAIN_KINDS.has(kind) || PLAIN_WORDS.has(text);
  return colon > 0 && displayParts.slice(colon + 1).every(isPlain);
}

function withHover(info: ts.QuickInfo, { markdown, links }: Hover): ts.QuickInfo {
  const text = (content: string): ts.SymbolDisplayPart => ({ kind: "text", text: content });
  const parts = [
    text(markdown),
    ...links.flatMap(({ name, file, start, end }, index) => [
      text(index === 0 ? "\n\n" : " · "),
      { kind: "link", text: "{@link " },
      { kind: "linkName", text: name, target: { fileName: file, textSpan: { start, length: end - start } } },
      { kind: "link", text: "}" },
    ]),
  ];
  // Editors show tags such as `@param` after the documentation, and the symbol's own text is to stay first.
  if (info.tags?.length) return { ...info, tags: [...info.tags, { name: "expanded", text: [text("\n"), ...parts] }] };
  const own = info.documentation ?? [];
  const gap = own.length > 0 ? [text(`${closingFence(own.map((part) => part.text).join(""))}\n\n`)] : [];
  return { ...info, documentation: [...own, ...gap, ...parts] };
}
