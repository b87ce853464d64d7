// `any --baseline`: compares the sources of `any` with the saved output of an earlier `--sources --json`.
import { existsSync, readFileSync } from "node:fs";
import { append } from "../core/base/groups";
import type { ListedSource } from "./sources";

/** The `version` of the JSON. It grows when a baseline has to be read in another way. */
export const JSON_VERSION = 1;

/** Output from before version 1 has no `text`. */
export type SavedSource = Pick<ListedSource, "file" | "reach" | "description"> & { text?: string };

export function readBaseline(path: string): SavedSource[] {
  if (!existsSync(path)) throw new Error(`${path} does not exist. Write it with: any --sources --json > ${path}`);
  const { version = 0, sources, baseline } = parse(readFileSync(path)) ?? {};
  if (version > JSON_VERSION) throw new Error(`${path} was written by a later release. Update generics-inspector.`);
  if (!Array.isArray(sources) || !sources.every(isSavedSource) || baseline !== undefined)
    throw new Error(`${path} is not the output of 'any --sources --json'.`);
  return sources;
}

/** Windows PowerShell redirects output as UTF-16. */
function parse(bytes: Buffer): { version?: number; sources?: unknown; baseline?: unknown } | undefined {
  try {
    return JSON.parse(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes)) as object;
  } catch {
    return undefined;
  }
}

function isSavedSource(value: unknown): value is SavedSource {
  const { file, reach, description } = (value ?? {}) as Partial<SavedSource>;
  return [file, description].every((each) => typeof each === "string") && Number.isInteger(reach);
}

/** The line without its names and spaces, and with one kind of quote. Renaming and formatting keep that. */
function outlineOf({ text }: SavedSource): string | undefined {
  return text
    ?.replace(/[\w$]+/g, (word) => (word === "any" ? word : "_"))
    .replace(/[\s;]/g, "")
    .replaceAll("'", '"');
}

interface Likeness {
  same: ("file" | "description" | "text" | "outline" | "reach")[];
  /** It counts only where the saved file is no longer there. */
  needsGoneFile?: boolean;
}

/** What a source may have in common with its former self, the surest first. No line number is among them. */
const LIKENESSES: Likeness[] = [
  { same: ["file", "description", "text", "reach"] },
  { same: ["file", "description", "text"] },
  // Its code was moved to another file.
  { same: ["description", "text"] },
  // Its line was edited, or a name in it.
  { same: ["file", "description", "reach"] },
  { same: ["file", "description"] },
  { same: ["file", "outline", "reach"] },
  // Its file was renamed as well.
  { same: ["description", "reach"], needsGoneFile: true },
  { same: ["outline", "reach"], needsGoneFile: true },
];

/**
 * The sources that are new, or reach further than they did. Each saved source accounts for one of today's. A run that
 * `isNarrowed` cannot tell whether a source has left a file that it does not look at.
 */
export function sourcesBeyond(
  saved: readonly SavedSource[],
  sources: readonly ListedSource[],
  isNarrowed: boolean,
): ListedSource[] {
  const formerSelves = new Map<ListedSource, SavedSource>();
  for (const { same, needsGoneFile = isNarrowed && !same.includes("file") } of LIKENESSES) {
    const keyOf = (source: SavedSource): string =>
      JSON.stringify(same.map((field) => (field === "outline" ? outlineOf(source) : source[field])));
    const taken = new Set(formerSelves.values());
    const free = new Map<string, SavedSource[]>();
    for (const source of saved)
      if (!taken.has(source) && !(needsGoneFile && existsSync(source.file))) append(free, keyOf(source), source);
    for (const source of sources.filter((each) => !formerSelves.has(each))) {
      const former = free.get(keyOf(source))?.shift();
      if (former) formerSelves.set(source, former);
    }
  }
  return sources
    .map((source) => ({ ...source, baseline: formerSelves.get(source)?.reach }))
    .filter(({ reach, baseline = 0 }) => reach > baseline);
}
