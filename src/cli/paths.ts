// Paths as the user gives them, as the compilers spell them, and as they are shown.
import { existsSync, realpathSync } from "node:fs";
import { relative, resolve } from "node:path";
import { isInFolder } from "../repository";
import { fileBehind } from "./plugAndPlay";

/** As the compilers spell paths. */
export function existingPath(path: string): string {
  if (!existsSync(path)) throw new Error(`${path} does not exist.`);
  return realpathSync.native(resolve(path)).replaceAll("\\", "/");
}

export function displayPath(path: string): string {
  return relative(process.cwd(), path).replaceAll("\\", "/") || ".";
}

/** A virtual path of Yarn's is in no folder, so that its file counts once, under its real path. */
export function isInside(path: string, folder: string): boolean {
  return isInFolder(path, folder) && !fileBehind(path);
}
