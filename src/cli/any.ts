// `any`: lists the flags of a project, and applies the safe fixes.
import { dirname } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { findFlags, type Flag } from "../core/any";
import { DEFAULT_SETTINGS } from "../core/base/settings";
import { count } from "../core/base/text";
import { runAsync } from "../core/compiler/task";
import { findCheckedFixes, proposeFixes, runWith, type SourceFile, type Texts } from "./fix";
import { withProgress, type Progress } from "./progress";
import { obstacleToReplacing, replaceFiles, type Change } from "./sourceFiles";
import { readUnloadedFiles } from "./unloaded";
import { displayPath, existingPath, isInside, withProjects, type Project } from "./workspace";

interface Options {
  project: string | undefined;
  fix: boolean;
  dryRun: boolean;
  json: boolean;
}

/** What `--json` prints. */
interface Report {
  flags: (Pick<Flag, "code" | "severity" | "message"> & { file: string; line: number; column: number })[];
  summary: { warnings: number; suggestions: number; fixable: number; fixed: number };
  changed: string[];
  skipped: { file: string; reason: string }[];
  diff?: string;
}

export async function anyCommand(operands: readonly string[], options: Options): Promise<number> {
  const paths = operands.map(existingPath);
  const report = await withProjects(paths.length > 0 ? paths : [existingPath(".")], options.project, (projects) =>
    withProgress(async (show) => reportOn(projects, await findFiles(projects, paths, show), options, show)),
  );
  for (const { file, reason } of report.skipped) console.error(`${file}: skipped, because ${reason}.`);
  if (options.json) console.log(JSON.stringify(report, undefined, 2));
  else print(report, options);
  return report.summary.warnings > 0 ? 1 : 0;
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
    for (const path of await runAsync(compiler.projectFiles())) {
      const isOwn =
        project.rootFiles.has(path) ||
        (isInside(path, dirname(project.config)) && !projects.some(({ rootFiles }) => rootFiles.has(path)));
      if (!isOwn || files.has(path) || (paths.length > 0 && !paths.some((wanted) => isInside(path, wanted)))) continue;
      files.set(path, { path, project, text: (await runAsync(compiler.sourceFile(path)))!.text });
    }
  }
  const stray = paths.find((wanted) => ![...files.keys()].some((path) => isInside(path, wanted)));
  if (stray) throw new Error(`${displayPath(stray)} is not part of ${displayPath(projects[0]!.config)}.`);
  return [...files.values()].filter(({ text }) => text.includes("any")).sort((a, b) => (a.path < b.path ? -1 : 1));
}

async function reportOn(
  projects: readonly Project[],
  files: readonly SourceFile[],
  { fix, dryRun }: Options,
  show: Progress,
): Promise<Report> {
  const before = await listFlags(files, new Map(), show);
  const names = new Set(before.map(({ file }) => file));
  const flagged = files.filter(({ path }) => names.has(displayPath(path)));
  const obstacles = new Map(flagged.map(({ path, text }) => [path, obstacleToReplacing(path, text)]));
  const writable = flagged.filter(({ path }) => !obstacles.get(path));
  const unloaded = readUnloadedFiles(projects);
  const unchecked = new Map<string, Report["skipped"][number]>();
  function onUnloadedUser(path: string, declaration = "a declaration", user: string): void {
    const reason = `${displayPath(user)} may use ${declaration}, and the compiler cannot check that file`;
    unchecked.set(path + reason, { file: displayPath(path), reason });
  }
  // Counting may give up on a much-used declaration. Fixing may not.
  const { texts, refused } = fix
    ? await findCheckedFixes(projects, writable, { users: Infinity, unloaded, onUnloadedUser }, show)
    : { texts: await proposeFixes(writable, new Map(), { users: 200_000, unloaded }, show), refused: [] };
  const after = texts.size > 0 ? await listFlags(files, texts, show) : before;

  const changes: Change[] = fix
    ? files.flatMap(({ path, text }) => (texts.has(path) ? [{ path, before: text, after: texts.get(path)! }] : []))
    : [];
  const writes = fix && !dryRun;
  if (writes) replaceFiles(changes);
  const flags = writes ? after : before;
  const gone = before.length - after.length;
  const warnings = flags.filter(({ severity }) => severity === "warning").length;
  const skip = (path: string, reason: string): Report["skipped"][number] => ({ file: displayPath(path), reason });
  return {
    flags,
    summary: { warnings, suggestions: flags.length - warnings, fixable: writes ? 0 : gone, fixed: writes ? gone : 0 },
    changed: changes.map(({ path }) => displayPath(path)),
    skipped: [
      ...(fix ? [...obstacles] : []).flatMap(([path, obstacle]) => (obstacle ? [skip(path, obstacle)] : [])),
      ...unchecked.values(),
      ...refused.map((path) => skip(path, "its fixes would add an error elsewhere")),
    ],
    diff: dryRun ? changes.map(diffOf).join("") : undefined,
  };
}

async function listFlags(files: readonly SourceFile[], texts: Texts, show: Progress): Promise<Report["flags"]> {
  const flags: Report["flags"] = [];
  for (const project of new Set(files.map((file) => file.project))) {
    await runWith(project, texts, function* (compiler) {
      for (const { path } of files.filter((file) => file.project === project)) {
        show(`Reading ${displayPath(path)}`);
        const source = (yield* compiler.sourceFile(path))!;
        for (const { start, code, severity, message } of yield* findFlags(compiler, path, DEFAULT_SETTINGS.any)) {
          const { line, character } = source.getLineAndCharacterOfPosition(start);
          flags.push({ file: displayPath(path), line: line + 1, column: character + 1, severity, code, message });
        }
      }
    });
  }
  return flags;
}

function diffOf({ path, before, after }: Change): string {
  const name = displayPath(path);
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
}

function print({ flags, summary, changed, diff }: Report, { fix }: Options): void {
  const totals = `${count(summary.warnings, "warning")}, ${count(summary.suggestions, "suggestion")}`;
  if (diff !== undefined) {
    process.stdout.write(diff);
    // The diff alone goes to standard output, so that it can be applied.
    return console.error(`${totals}. --fix would fix ${summary.fixable} in ${count(changed.length, "file")}.`);
  }
  for (const { file, line, column, severity, code, message } of flags)
    console.log(`${file}:${line}:${column} ${severity} ${code}: ${message}`);
  console.log(
    fix
      ? `Fixed ${summary.fixed} in ${count(changed.length, "file")}. Left: ${totals}.`
      : `${totals}. ${summary.fixable} can be fixed with --fix.`,
  );
}
