// Our settings, and the two of TypeScript's that say how code is written.
import type { DidChangeConfigurationParams, InitializeParams } from "vscode-languageserver-protocol";
import { readPreferences } from "../compilers/adapter";
import { NAME, SECTION } from "../core/protocol";
import { inTime, type Editor } from "../lsp";
import type { Peer } from "./peer";
import type { Feature } from "./relay";

/** TypeScript's settings have a newer and an older section. */
const SECTIONS = [SECTION, "js/ts", "typescript"];
/** For an editor that says it can be asked, and then does not answer. */
const PATIENCE_MILLISECONDS = 1000;

type Sections = Record<string, { preferences?: { quoteStyle?: unknown }; format?: { semicolons?: unknown } } | null>;

export interface Configuration extends Feature, Pick<Editor, "settings" | "preferences"> {
  /** Resolves once the editor has answered. */
  loaded(): Promise<unknown>;
}

export function followConfiguration(client: Peer, hello: InitializeParams, onChange: () => void): Configuration {
  const { configuration: canBeAsked, didChangeConfiguration } = hello.capabilities.workspace ?? {};
  let [asked, told]: [Sections, Sections] = [{}, {}];
  let loading: Promise<unknown> = Promise.resolve();

  async function ask(): Promise<void> {
    const items = SECTIONS.map((section) => ({ section }));
    const values = await client.ask<Sections[string][] | null>("workspace/configuration", { items }).catch(() => null);
    asked = Object.fromEntries(SECTIONS.map((section, index) => [section, values?.[index] ?? null]));
  }
  function load(): Promise<unknown> {
    const answered = canBeAsked ? ask() : Promise.resolve();
    loading = inTime(answered, PATIENCE_MILLISECONDS);
    return answered;
  }
  const valuesOf = (section: string): (Sections[string] | undefined)[] =>
    [asked, told, hello.initializationOptions as Sections | undefined].map((sections) => sections?.[section]);

  return {
    loaded: () => loading,
    settings: () => valuesOf(SECTION),
    preferences() {
      const values = SECTIONS.slice(1).flatMap(valuesOf);
      return readPreferences(
        values.map((each) => each?.preferences?.quoteStyle).find(Boolean),
        values.map((each) => each?.format?.semicolons).find(Boolean),
      );
    },
    watches: {
      initialized() {
        void load();
        // TypeScript asks to be told of its own sections alone.
        const registration = {
          id: NAME,
          method: "workspace/didChangeConfiguration",
          registerOptions: { section: SECTION },
        };
        if (didChangeConfiguration?.dynamicRegistration)
          client.ask("client/registerCapability", { registrations: [registration] }).catch(() => undefined);
      },
      "workspace/didChangeConfiguration"({ settings }: DidChangeConfigurationParams) {
        told = (settings as Sections | null) ?? {};
        void load().then(onChange);
      },
    },
  };
}
