import type ts from "typescript";
import { runWithHardStop } from "../compilers/classic/hardStop";
import { hoverAt, type Hover } from "../core/hover";
import { closingFence } from "../core/markdown";
import { runSync } from "../core/task";
import { guard, report, targetOf, type Host } from "./host";

/** After this the expansion opens nothing more, and shows what it has. */
const BUDGET_MILLISECONDS = 60;
/** After this it is abandoned. That costs the project its warm checker, so it comes well after the budget. */
const HARD_STOP_MILLISECONDS = 200;

/** Where a hover had to be abandoned. It is not tried again until the file changes. */
const abandoned = new WeakMap<ts.SourceFile, Set<number>>();

export function hoverOverrides(host: Host): Partial<ts.LanguageService> {
  return {
    // All arguments are passed on: an undeclared one carries the verbosity of the built-in +/-.
    getQuickInfoAtPosition(...request) {
      const info = host.service.getQuickInfoAtPosition(...request);
      if (!info || !host.settings.hover.enabled) return info;
      return guard(host, info, () => {
        const hover = findHover(host, request[0], info.textSpan.start);
        return hover ? withHover(info, hover) : info;
      });
    },
  };
}

export function findHover(host: Host, fileName: string, position: number): Hover | undefined {
  const target = targetOf(host, fileName);
  if (!target || abandoned.get(target.file)?.has(position)) return undefined;
  const outcome = runWithHardStop(host.typescript, target.program, HARD_STOP_MILLISECONDS, () =>
    runSync(hoverAt(target.compiler, fileName, position, host.settings.hover, BUDGET_MILLISECONDS)),
  );
  if (outcome) return outcome.result;
  abandoned.set(target.file, (abandoned.get(target.file) ?? new Set<number>()).add(position));
  report(host, `The type at ${fileName}, offset ${position}, takes too long to expand.`);
  return undefined;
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
