// What the layer needs from the editor that it serves, and what it hands to each feature.
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Span } from "../core/base/edits";
import type { Settings } from "../core/base/settings";
import type { Compiler, Preferences } from "../core/compiler/compiler";
import type { Task } from "../core/compiler/task";

export type OpenDocument = Pick<TextDocument, "uri" | "version" | "getText">;

export interface Editor {
  openDocuments(): OpenDocument[];
  /** What the user has set, the most binding first. */
  settings(): unknown[];
  preferences(uri: string): Preferences;
  mayShowError(document: TextDocument, span: Span): boolean;
  log(error: unknown): void;
}

export interface Context {
  compiler: Compiler;
  /** As it was when the request came. The compiler holds the same text. */
  document: TextDocument;
  fileName: string;
  /** The editor's, then the plugin's options in `tsconfig.json`. */
  settings: Settings;
  /** Undefined unless the editor has the file open. */
  documentOf(this: void, fileName: string): OpenDocument | undefined;
  uriOf(this: void, fileName: string): string;
}

export type Work<Result> = (context: Context) => Task<Result>;
