// The names that the extension and the plugin must agree on.
import type { Request } from "./requests";

/** Of the package and the plugin, and the source of our diagnostics. */
export const NAME = "generics-inspector";

/** VS Code passes a request on to tsserver if its name starts with an underscore. */
export const COMMAND = "_genericsInspector";

export interface Message {
  file: string | undefined;
  /** Without these, the answer is the status alone. */
  position?: number;
  request?: Request;
}

export interface Reply {
  version: string;
  /** Why the plugin does not serve this file. */
  problem?: string;
  /** Failures since the last reply. */
  errors: string[];
  answer?: unknown;
}
