// What every feature of the plugin needs from the project that it serves.
import type ts from "typescript";
import type { TypeScript } from "../compilers/classic/internals";
import type { Settings } from "../core/base/settings";
import { NAME, type Abilities } from "../core/protocol";

export interface Host {
  readonly typescript: TypeScript;
  readonly project: ts.server.Project;
  /** The language service as it was handed to us. */
  readonly service: ts.LanguageService;
  settings: Settings;
  abilities: Abilities;
  /** The latest failures, which the extension copies to its own log. */
  readonly errors: string[];
  /** While set, these take the place of our additions to the same methods. */
  standIns?: object | undefined;
}

/** Shared by every copy of the plugin, so that a reloaded project, or a second copy, wraps nothing twice. */
export const HOST = Symbol.for(`${NAME}.host`);
export type MarkedProject = ts.server.Project & { [HOST]?: Host };
