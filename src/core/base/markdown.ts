// Users' text stays text: no backtick or link inside it can end the code around it.

export function codeBlock(code: string, language = "ts"): string {
  const fence = "`".repeat(Math.max(3, longestRun(code) + 1));
  return `${fence}${language}\n${withoutLinkTags(code)}\n${fence}`;
}

export function codeSpan(code: string): string {
  const ticks = "`".repeat(longestRun(code) + 1);
  const space = ticks.length > 1 ? " " : "";
  return ticks + space + withoutLinkTags(code) + space + ticks;
}

/** Our own Markdown without the backticks around its code. */
export function plainText(markdown: string): string {
  return markdown.replace(/(``+) (.*?) \1|`([^`]*)`/g, "$2$3");
}

/** Our own Markdown, for an editor that shows none. Code stays as it is. */
export function withoutMarkup(markdown: string): string {
  return markdown.replace(
    /^(`{3,})\w*\n([^]*?)\n\1$|(``+) (.*?) \3|`([^`]*)`|\*\*| +$/gm,
    (_all, _fence, block?: string, _ticks?: string, padded?: string, span?: string) => block ?? padded ?? span ?? "",
  );
}

/** A file may be called `[id].tsx`. */
export function linkText(name: string): string {
  return name.replace(/[\\[\]*_<>&`~$]/g, "\\$&");
}

/** What ends a code block that a doc comment leaves open, so that it does not swallow ours. */
export function closingFence(markdown: string): string {
  let open = "";
  for (const [, fence = "", rest = ""] of markdown.matchAll(/^ {0,3}(`{3,}(?!.*`)|~{3,})(.*)$/gm)) {
    if (!open) open = fence;
    else if (fence.startsWith(open) && !rest.trim()) open = "";
  }
  return open && `\n${open}`;
}

function longestRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

/** VS Code rewrites `{@link …}` even inside code. In a literal type, the escape means the same. */
function withoutLinkTags(code: string): string {
  return code.replaceAll("{@link", "{\\u0040link");
}

/** About how many lines a text takes in a hover. */
export function linesOnScreen(text: string): number {
  const lines = text.split("\n").filter((line) => line.trim() && !line.startsWith("```"));
  return lines.reduce((sum, line) => sum + Math.ceil(line.length / 100), 0);
}
