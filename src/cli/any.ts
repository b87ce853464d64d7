// `any`: lists the flags of a project, and applies the safe fixes.
import { dirname } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { append } from "../core/base/groups";
import { count } from "../core/base/text";
import { each, runAsync } from "../core/compiler/task";
import { fixProjects, type Fixed, type SourceFile } from "./fix";
import { countFixableIn, listFlags, printFlag, type ListedFlag } from "./flags";
import { withProgress, type Progress } from "./progress";
import { obstacleToReplacing, replaceFiles, type Change } from "./sourceFiles";
import { exitCodeFor, printSources, rankFiles } from "./sources";
import { displayPath, existingPath, isInside, withProjects, type Project } from "./workspace";

interface Options {
  project: string | undefined;
  fix: boolean;
  dryRun: boolean;
  json: boolean;
  sources: boolean;
  max: number | undefined;
}

/** What `--json` prints. */
interface Report {
  flags: ListedFlag[];
  summary: { warnings: number; suggestions: number; fixable: number; fixed: number };
  changed: string[];
  skipped: { file: string; reason: string }[];
  diff?: string;
}

export async function anyCommand(operands: readonly string[], options: Options): Promise<number> {
  const paths = operands.map(existingPath);
  const { report, written, ranked } = await withProjects(
    paths.length > 0 ? paths : [existingPath(".")],
    options.project,
    (projects) =>
      withProgress(async (show, log) => {
        const files = await findFiles(projects, paths, show);
        const listsFlags = options.json || !options.sources;
        const mayHaveFlags = files.filter(({ text }) => text.includes("any"));
        return {
          ranked: options.sources ? await rankFiles(files, log) : undefined,
          ...(listsFlags ? await reportOn(projects, mayHaveFlags, options, log) : undefined),
        };
      }),
  );
  // Only now, when no compiler can fail any more.
  if (written && !options.dryRun) replaceFiles(written);
  for (const { file, reason } of report?.skipped ?? []) console.error(`${file}: skipped, because ${reason}.`);
  if (options.json)
    console.log(
      JSON.stringify({ ...report, ...ranked, summary: { ...report?.summary, ...ranked?.summary } }, undefined, 2),
    );
  else if (ranked) printSources(ranked);
  else print(report!, options);
  return ranked ? exitCodeFor(ranked, options.max) : report!.summary.warnings > 0 ? 1 : 0;
}

/** A file belongs to the project that lists it, or else to one that reaches it in its own folder. */
async function findFiles(
  projects: readonly Project[],
  paths: readonly string[],
  show: Progress,
): Promise<SourceFile[]> {
  const files = new Map<string, SourceFile>();
  for (const project of projects) {
    show(`Loading ${displayPath(project.config)}`);
    const compiler = await project.compiler();
    const isOwn = (path: string): boolean =>
      project.rootFiles.has(path) ||
      (isInside(path, dirname(project.config)) && !projects.some(({ rootFiles }) => rootFiles.has(path)));
    const own = (await runAsync(compiler.projectFiles())).filter(
      (path) => isOwn(path) && !files.has(path) && (paths.length === 0 || paths.some((each) => isInside(path, each))),
    );
    const sources = await runAsync(each(own, compiler.sourceFile));
    own.forEach((path, index) => files.set(path, { path, project, text: sources[index]!.text }));
  }
  const stray = paths.find((wanted) => ![...files.keys()].some((path) => isInside(path, wanted)));
  if (stray) throw new Error(`${displayPath(stray)} is not part of ${displayPath(projects[0]!.config)}.`);
  return [...files.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
}

async function reportOn(
  projects: readonly Project[],
  files: readonly SourceFile[],
  { fix, dryRun, json }: Options,
  show: Progress,
): Promise<{ report: Report; written: Change[] }> {
  const writes = fix && !dryRun;
  const before = await listFlags(files, { texts: new Map(), skipped: [] }, show, !fix && !json);
  const names = new Set(before.map(({ file }) => file));
  const flagged = files.filter(({ path }) => names.has(displayPath(path)));
  const obstacles = new Map(flagged.map(({ path, text }) => [path, obstacleToReplacing(path, text)]));
  const writable = flagged.filter(({ path }) => !obstacles.get(path));
  // A fix may edit a file that has no flag.
  async function canWrite(path: string): Promise<boolean> {
    if (!obstacles.has(path)) obstacles.set(path, obstacleToReplacing(path, await textOf(projects, path)));
    return !obstacles.get(path);
  }
  const kept: Fixed = fix
    ? await fixProjects(projects, writable, canWrite, show)
    : { texts: new Map(), skipped: [], refused: [] };
  const written: Change[] = [];
  for (const path of [...kept.texts.keys()].sort())
    written.push({ path, before: await textOf(projects, path), after: kept.texts.get(path)! });
  const after = fix ? await listFlags(files, kept, show, false) : undefined;

  const flags = writes ? after! : before;
  const gone = after ? before.length - after.length : json ? await countFixableIn(writable, show) : 0;
  const warnings = flags.filter(({ severity }) => severity === "warning").length;
  const skipped = [
    ...[...obstacles].flatMap(([path, obstacle]) => (obstacle ? [[path, obstacle] as const] : [])),
    ...kept.skipped.filter(({ isUnseen }) => isUnseen).map(({ fileName, reason }) => [fileName, reason] as const),
    ...kept.refused.map((path) => [path, "its fixes would add an error elsewhere"] as const),
  ];
  const report = {
    flags,
    summary: { warnings, suggestions: flags.length - warnings, fixable: writes ? 0 : gone, fixed: writes ? gone : 0 },
    changed: written.map(({ path }) => displayPath(path)),
    skipped: [
      ...new Map(
        (fix ? skipped : []).map(([path, reason]) => [path + reason, { file: displayPath(path), reason }]),
      ).values(),
    ],
    diff: dryRun ? written.map(diffOf).join("") : undefined,
  };
  return { report, written };
}

async function textOf(projects: readonly Project[], path: string): Promise<string> {
  for (const project of projects) {
    const file = await runAsync((await project.compiler()).sourceFile(path));
    if (file) return file.text;
  }
  throw new Error(`${displayPath(path)} is not part of any project.`);
}

function diffOf({ path, before, after }: Change): string {
  const name = displayPath(path);
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
}

function print({ flags, summary, changed, skipped, diff }: Report, { fix }: Options): void {
  const totals = `${count(summary.warnings, "warning")}, ${count(summary.suggestions, "suggestion")}`;
  if (diff !== undefined) {
    process.stdout.write(diff);
    // The diff alone goes to standard output, so that it can be applied.
    return console.error(`${totals}. --fix would fix ${summary.fixable} in ${count(changed.length, "file")}.`);
  }
  const reasons = new Map<string, unknown[]>();
  for (const flag of fix ? flags : []) {
    printFlag(flag);
    if (flag.reason && !skipped.some(({ reason }) => reason === flag.reason)) append(reasons, flag.reason, flag);
  }
  for (const [reason, { length }] of reasons) console.log(`${length} left, each because ${reason}.`);
  console.log(
    fix
      ? `Fixed ${summary.fixed} in ${count(changed.length, "file")}. Left: ${totals}.`
      : `${totals}.${flags.length > 0 ? " --dry-run shows what --fix would change." : ""}`,
  );
}
