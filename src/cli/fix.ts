// Works out the new texts for `any --fix`, and proves on every project that they add no error.
import { fixAll, type BulkOptions } from "../core/any";
import { createBackstop } from "../core/compiler/backstop";
import type { Compiler } from "../core/compiler/compiler";
import { each, runAsync, type Task } from "../core/compiler/task";
import type { Progress } from "./progress";
import { displayPath, type Project } from "./workspace";

export type Texts = ReadonlyMap<string, string>;

export interface SourceFile {
  path: string;
  text: string;
  project: Project;
}

export interface Bulk extends Pick<BulkOptions["allowance"], "users" | "unloaded"> {
  onUnloadedUser?: (path: string, declaration: string | undefined, user: string) => void;
}

export async function runWith<Result>(
  project: Project,
  texts: Texts,
  work: (compiler: Compiler) => Task<Result>,
): Promise<Result> {
  const compiler = await project.compiler();
  return runAsync(texts.size === 0 ? work(compiler) : compiler.withTexts(texts, work));
}

/** One pass over the files, each on top of those before. */
export async function proposeFixes(
  files: readonly SourceFile[],
  base: Texts,
  { users, unloaded, onUnloadedUser }: Bulk,
  show: Progress,
): Promise<Texts> {
  const changes = new Map<string, string>();
  for (const [index, { path, text, project }] of files.entries()) {
    show(`Trying fixes ${index + 1}/${files.length}: ${displayPath(path)}`);
    const fixed = await runWith(project, new Map([...base, ...changes]), (compiler) =>
      fixAll(compiler, path, {
        onlyTypeParameters: true,
        // With a backstop, a second run could finish a check that the first gave up on.
        allowance: { own: Infinity, users, unloaded, backstop: createBackstop(compiler, Infinity) },
        onUnloadedUser: (...found) => onUnloadedUser?.(path, ...found),
      }),
    );
    if (fixed !== undefined && fixed !== (base.get(path) ?? text)) changes.set(path, fixed);
  }
  return changes;
}

/** Passes are repeated until one changes nothing, because one fix can clear the way for another. */
export async function findCheckedFixes(
  projects: readonly Project[],
  files: readonly SourceFile[],
  bulk: Bulk,
  show: Progress,
): Promise<{ texts: Texts; refused: string[] }> {
  let texts: Texts = new Map();
  let standing: Map<string, number> | undefined;

  /** Takes on the changes that add no error, and returns the paths of the others. */
  async function accept(changes: [string, string][]): Promise<string[]> {
    standing ??= await countErrors(projects, texts, show);
    const proposal = new Map([...texts, ...changes]);
    const errors = await countErrors(projects, proposal, show);
    if ([...errors].every(([key, amount]) => amount <= (standing!.get(key) ?? 0))) {
      [texts, standing] = [proposal, errors];
      return [];
    }
    if (changes.length === 1) return [changes[0]![0]];
    const half = changes.length >> 1;
    return [...(await accept(changes.slice(0, half))), ...(await accept(changes.slice(half)))];
  }

  for (;;) {
    const changes = await proposeFixes(files, texts, bulk, show);
    const refused = changes.size > 0 ? await accept([...changes]) : [];
    if (refused.length === changes.size) return { texts, refused };
  }
}

/** By project, file and code. */
async function countErrors(projects: readonly Project[], texts: Texts, show: Progress): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const project of projects) {
    show(`Checking ${displayPath(project.config)}`);
    await runWith(project, texts, function* (compiler) {
      yield* each(yield* compiler.projectFiles(), function* (path) {
        for (const { code } of (yield* compiler.errorsOf(path, { withDeclarations: true })) ?? []) {
          const key = `${project.config} ${path} ${code}`;
          counts.set(key, (counts.get(key) ?? 0) + 1);
        }
      });
    });
  }
  return counts;
}
