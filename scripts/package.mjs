// Writes generics-inspector.vsix from what esbuild.js laid out, and refuses a package that has grown too large.
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";

const MAX_BYTES = 500_000;
const packagePath = fileURLToPath(new URL("../generics-inspector.vsix", import.meta.url));

await createVSIX({
  cwd: fileURLToPath(new URL("../dist/extension", import.meta.url)),
  packagePath,
  useYarn: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
const { size } = statSync(packagePath);
if (size > MAX_BYTES) throw new Error(`The package has ${size} bytes; at most ${MAX_BYTES} are allowed.`);
