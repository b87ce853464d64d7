import { parseArgs } from "node:util";
import { version } from "../../package.json";
import { anyCommand, type Options } from "./any";
import { needsRelaunch, relaunch } from "./relaunch";
import { typeCommand } from "./type";

const HELP = `Usage:
  generics-inspector expand FILE:LINE:COLUMN   Print the complete expansion of a type
  generics-inspector expand FILE TypeName
  generics-inspector explain FILE:LINE:COLUMN  Show how TypeScript arrived at a type
  generics-inspector explain FILE TypeName
  generics-inspector any [PATH...]             List each any, and what it loses
  generics-inspector lsp --stdio               Be an editor's language server, on TypeScript 7

Options:
  -p, --project PATH       Only this tsconfig.json, or that in this folder; may be repeated
      --fix                any: apply the fixes that need no judgement
      --dry-run            any: print the diff of --fix, and write nothing
      --include-published  any --fix: also change the exports of published packages
      --sources            any: rank the places where any comes from by their reach
      --max N              any --sources: fail if more than N expressions are any
      --baseline FILE      any --sources: fail on what is new since FILE, a saved --sources --json
      --format github      any: print annotations for GitHub Actions
      --json               any: print JSON
  -h, --help
  -v, --version

Exit codes: 0 done, with no warnings; 1 warnings remain, or --max or --baseline fails; 2 misuse, failure, or nothing to check.`;

const ANY_OPTIONS = {
  fix: { type: "boolean" },
  "dry-run": { type: "boolean" },
  "include-published": { type: "boolean" },
  sources: { type: "boolean" },
  max: { type: "string" },
  baseline: { type: "string" },
  format: { type: "string" },
  json: { type: "boolean" },
} as const;

const OPTIONS = {
  ...ANY_OPTIONS,
  project: { type: "string", short: "p", multiple: true },
  stdio: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

type Values = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const [command, ...operands] = positionals;
  if (values.help ?? values.version) {
    console.log(values.help ? HELP : version);
    return 0;
  }
  if (command === "lsp") {
    if (operands.length > 0 || Object.keys(values).some((name) => name !== "stdio"))
      throw new Error("'lsp' takes only --stdio.");
    return (await import("./lsp")).lspCommand();
  }
  if (values.stdio) throw new Error("--stdio goes with 'lsp'.");
  if (command === "any") {
    const options = optionsOfAny(values);
    return (options.fix || options.sources) && needsRelaunch() ? relaunch() : anyCommand(operands, options);
  }
  if (command !== "expand" && command !== "explain") {
    throw new Error(
      `${command ? `Unknown command '${command}'` : "No command given"}. Use expand, explain, any or lsp, or see --help.`,
    );
  }
  const misplaced = Object.keys(values).find((name) => name in ANY_OPTIONS);
  if (misplaced) throw new Error(`--${misplaced} can only go with 'any', not with '${command}'.`);
  return typeCommand(command, operands, values.project ?? []);
}

function optionsOfAny(values: Values): Options {
  const { project: projects = [], json = false, baseline, format = "text" } = values;
  const { "dry-run": dryRun = false, "include-published": includesPublished = false } = values;
  const fix = !!values.fix || dryRun;
  const max = values.max === undefined ? undefined : wholeNumber(values.max);
  const sources = !!values.sources || max !== undefined || baseline !== undefined;
  if (sources && fix) throw new Error("--sources, --max and --baseline do not go with --fix or --dry-run.");
  if (includesPublished && !fix) throw new Error("--include-published goes with --fix or --dry-run.");
  if (format !== "text" && format !== "github") throw new Error(`--format takes github or text, not '${format}'.`);
  if (values.format && (json || dryRun)) throw new Error("--format does not go with --json or --dry-run.");
  return { projects, fix, dryRun, includesPublished, json, format, sources, max, baseline };
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new Error(`--max takes a whole number, not '${text}'.`);
  return Number(text);
}

// A reader such as `head` may leave before we are done.
process.stdout.on("error", (error: NodeJS.ErrnoException) => error.code === "EPIPE" || console.error(error.message));

// Whatever else ends the process before `main` has answered is a failure.
process.exitCode = 2;
main().then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    const message = error instanceof Error ? error.message : String(error);
    console.error(
      `generics-inspector: ${message.replace(/ To specify a positional.*/s, " See --help.").replace(/\s*\n\s*/g, " ")}`,
    );
    // A compiler that dies in the middle of a message leaves its client waiting for the rest.
    setTimeout(() => process.exit(), 100).unref();
  },
);
