import { parseArgs } from "node:util";
import { version } from "../../package.json";
import { anyCommand } from "./any";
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
  -p, --project PATH  The tsconfig.json, or its folder (default: the nearest)
      --fix           any: apply the fixes that need no judgement
      --dry-run       any: print the diff of --fix, and write nothing
      --sources       any: rank the places where any comes from by their reach
      --max N         any --sources: exit with 1 if more than N expressions are any
      --json          any: print JSON
  -h, --help
  -v, --version

Exit codes: 0 done, with no warnings; 1 warnings remain, or the total is above --max; 2 misuse or failure.`;

const OPTIONS = {
  project: { type: "string", short: "p" },
  fix: { type: "boolean" },
  "dry-run": { type: "boolean" },
  sources: { type: "boolean" },
  max: { type: "string" },
  json: { type: "boolean" },
  stdio: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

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
  const { project, fix = false, json = false, "dry-run": dryRun = false } = values;
  const max = values.max === undefined ? undefined : wholeNumber(values.max);
  const sources = !!values.sources || max !== undefined;
  if (sources && (fix || dryRun)) throw new Error("--sources and --max do not go with --fix or --dry-run.");
  if (command === "any")
    return (fix || dryRun || sources) && needsRelaunch()
      ? relaunch()
      : anyCommand(operands, { project, fix: fix || dryRun, dryRun, json, sources, max });
  if (command !== "expand" && command !== "explain") {
    throw new Error(
      `${command ? `Unknown command '${command}'` : "No command given"}. Use expand, explain, any or lsp, or see --help.`,
    );
  }
  if (fix || json || dryRun) throw new Error(`--fix, --dry-run and --json go with 'any', not with '${command}'.`);
  if (sources) throw new Error(`--sources and --max go with 'any', not with '${command}'.`);
  return typeCommand(command, operands, project);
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
