// Lists the flags of each project that `any` visits, fixes them if it is to, and reports on all.
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import type { Skip } from "../core/any";
import { runAsync } from "../core/compiler/task";
import type { Fixer } from "./fix";
import { countFixableIn, listFlags, withReasons, type FoundFlag, type ListedFlag } from "./flags";
import { displayPath } from "./paths";
import type { Progress } from "./progress";
import type { FlagReport } from "./report";
import type { SourceFile } from "./scope";
import type { Change } from "./sourceFiles";
import type { Project } from "./workspace";

export interface FlagRun {
  add(project: Project, files: readonly SourceFile[]): Promise<void>;
  finish(): Promise<{ report: FlagReport; changes: Change[] }>;
}

export interface FlagOptions {
  fixer: Fixer | undefined;
  dryRun: boolean;
  countsFixable: boolean;
  onFlag: ((flag: ListedFlag) => void) | undefined;
}

/** These are no matter of the code itself, so a user may not expect them. */
const UNEXPECTED: readonly Skip["cause"][] = ["uneditable", "template", "file", "built", "published"];

export function createFlagRun({ fixer, dryRun, countsFixable, onFlag }: FlagOptions, show: Progress): FlagRun {
  const before = new Map<Project, FoundFlag[]>();
  const pathsIn = (project: Project): string[] => [...new Set(before.get(project)!.map(({ path }) => path))];
  let fixable = 0;

  async function add(project: Project, files: readonly SourceFile[]): Promise<void> {
    const compiler = await project.compiler();
    const mayHaveFlags = files.filter(({ text }) => text.includes("any")).map(({ path }) => path);
    before.set(project, await runAsync(listFlags(compiler, mayHaveFlags, show, onFlag)));
    if (pathsIn(project).length === 0) return;
    if (fixer) await fixer.fix(project, pathsIn(project));
    else if (countsFixable) fixable += await runAsync(countFixableIn(compiler, pathsIn(project), show));
  }

  async function finish(): ReturnType<FlagRun["finish"]> {
    const fixed = await fixer?.finish((project, compiler) => listFlags(compiler, pathsIn(project), show));
    const changes = fixed?.changes ?? [];
    const projects = [...before.keys()];
    const skips = projects.flatMap((project) => fixer?.skipsIn(project) ?? []);
    const found = [...before.values()].flat();
    const left = projects.flatMap((project) => fixed?.results.get(project) ?? before.get(project)!);
    const writes = !!fixer && !dryRun;
    const flags = writes ? withReasons(left, skips) : withReasons(found, []);
    const warnings = flags.filter(({ severity }) => severity === "warning").length;
    const gone = fixer ? found.length - left.length : fixable;
    const report = {
      flags,
      summary: { warnings, suggestions: flags.length - warnings, fixable: writes ? 0 : gone, fixed: writes ? gone : 0 },
      changed: changes.map(({ path }) => displayPath(path)),
      skipped: skippedFiles(skips),
      leavesPublished: skips.some(({ cause }) => cause === "published"),
      diff: dryRun ? changes.map(diffOf).join("") : undefined,
    };
    return { report, changes };
  }
  return { add, finish };
}

function skippedFiles(skips: readonly Skip[]): FlagReport["skipped"] {
  const entries = skips
    .filter(({ cause }) => UNEXPECTED.includes(cause))
    .map(({ fileName, reason }) => ({ file: displayPath(fileName), reason }));
  return [...new Map(entries.map((entry) => [entry.file + entry.reason, entry])).values()];
}

function diffOf({ path, before, after }: Change): string {
  const name = displayPath(path);
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
}
