export const SEVERITIES = ["auto", "error", "warning", "suggestion", "off"] as const;

/** The editor's `genericsInspector.*` settings and the plugin's options in `tsconfig.json` share this shape. */
export interface Settings {
  hover: { enabled: boolean; depth: number; lines: number; keepClosed: readonly string[] };
  any: { severity: (typeof SEVERITIES)[number] };
  inlayHints: { enabled: boolean };
}

export const DEFAULT_SETTINGS: Settings = {
  hover: { enabled: true, depth: 8, lines: 60, keepClosed: [] },
  any: { severity: "auto" },
  inlayHints: { enabled: false },
};

export const RANGES = { depth: { minimum: 1, maximum: 50 }, lines: { minimum: 1, maximum: 1000 } };

/** For each setting, the first source with a valid value wins; without one, the default does. */
export function readSettings(...sources: unknown[]): Settings {
  function read<Group extends keyof Settings, Name extends keyof Settings[Group]>(
    group: Group,
    name: Name,
    isValid: (value: unknown) => boolean,
  ): Settings[Group][Name] {
    const values = sources.map((source) => (source as Settings | undefined)?.[group]?.[name]);
    return values.find(isValid) ?? DEFAULT_SETTINGS[group][name];
  }
  const isBoolean = (value: unknown): boolean => typeof value === "boolean";
  const within =
    ({ minimum, maximum }: typeof RANGES.depth) =>
    (value: unknown): boolean =>
      typeof value === "number" && Number.isInteger(value) && minimum <= value && value <= maximum;

  return {
    hover: {
      enabled: read("hover", "enabled", isBoolean),
      depth: read("hover", "depth", within(RANGES.depth)),
      lines: read("hover", "lines", within(RANGES.lines)),
      keepClosed: read(
        "hover",
        "keepClosed",
        (value) => Array.isArray(value) && value.every((name) => typeof name === "string"),
      ),
    },
    any: { severity: read("any", "severity", (value) => SEVERITIES.some((severity) => severity === value)) },
    inlayHints: { enabled: read("inlayHints", "enabled", isBoolean) },
  };
}
