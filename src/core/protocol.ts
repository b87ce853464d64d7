// The names that the edges must agree on.
import type { Hover } from "./hover";
import type { Request } from "./requests";

/** Of the package and the plugin, and the source of our diagnostics. */
export const NAME = "generics-inspector";

/** Of the settings and the commands. */
export const SECTION = "genericsInspector";

/** VS Code passes a request on to tsserver if its name starts with an underscore. */
export const COMMAND = "_genericsInspector";

export interface Message {
  file: string | undefined;
  /** Without these, the answer is the status alone. */
  position?: number;
  request?: Request | { kind: "hover" };
}

export interface Reply {
  version: string;
  /** Why the plugin does not serve this file. */
  problem?: string;
  /** Failures since the last reply. */
  errors: string[];
  answer?: unknown;
}

/** The answer to `hover`. */
export interface PlacedHover {
  /** Our part, where the extension is to show it above TypeScript's. */
  above?: Hover | undefined;
  hasCommands: boolean;
  /** Then Compare is among them. */
  hasDifferences?: boolean | undefined;
  /** Then the others are not. */
  lacksType?: boolean | undefined;
}

/** What the extension sends beside the settings. */
export interface Abilities {
  /** The extension shows our part above a long signature, so the plugin leaves it out there. */
  showsHoverAbove?: boolean;
  /** The extension shows the inlay hints, with tooltips, which tsserver's own cannot have. */
  showsInlayHints?: boolean;
}
