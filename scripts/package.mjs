// Writes generics-inspector.vsix from what esbuild.js laid out, and refuses a package that has grown too large.
import { statSync } from "node:fs";
import { createVSIX } from "@vscode/vsce";
import { EXTENSION, VSIX } from "./paths.mjs";

const MAX_BYTES = 500_000;

await createVSIX({
  cwd: EXTENSION,
  packagePath: VSIX,
  useYarn: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
const { size } = statSync(VSIX);
if (size > MAX_BYTES) throw new Error(`The package has ${size} bytes; at most ${MAX_BYTES} are allowed.`);
