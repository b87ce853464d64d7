// Why a request to our tsserver plugin got no reply.

export interface Editor {
  version: string;
  isTrusted: boolean;
  /** Whether VS Code's own TypeScript extension, which runs tsserver, is enabled. */
  hasTypeScript: boolean;
  /** The file is a `.vue` file. */
  isComponent?: boolean;
}

/** Before this release of VS Code 1, `typescript.tsserverRequest` drops every request that is not TypeScript's own. */
const FIRST_MINOR_WITH_REQUESTS = 96;

const RESTRICTED =
  "VS Code runs no TypeScript server in Restricted Mode, so only the snippets work. Trust the workspace to get the rest.";
const DISABLED =
  "The built-in extension “TypeScript and JavaScript Language Features” is not running, so only the snippets work. Enable it, or reload the window if you have just trusted the workspace.";
const TOO_OLD = `Exploring, explaining, copying and opening a type need VS Code 1.${FIRST_MINOR_WITH_REQUESTS} or later. The hover, flags, fixes and snippets do not.`;
const NO_VUE = "In .vue files this needs Vue's own extension, and TypeScript 5 or 6.";
const NOT_LOADED =
  "The plugin did not load. Check that tsserver.useSyntaxServer is not “always”, and run “TypeScript: Restart TS Server”. If that does not help, set tsserver.log to normal and look for generics-inspector in “TypeScript: Open TS Server Log”.";

export function reasonForSilence({ version, isTrusted, hasTypeScript, isComponent }: Editor): string {
  if (!hasTypeScript) return isTrusted ? DISABLED : RESTRICTED;
  return !passesRequests(version) ? TOO_OLD : isComponent ? NO_VUE : NOT_LOADED;
}

export function passesRequests(version: string): boolean {
  const [major = 1, minor = 0] = version.split(".").map(Number);
  return major > 1 || minor >= FIRST_MINOR_WITH_REQUESTS;
}
