// How one flag or source is printed: as a line of text, or as an annotation of GitHub Actions.
import { relative } from "node:path";
import { count } from "../core/base/text";
import { rootOf } from "../repository";
import type { ListedFlag } from "./flags";
import { existingPath } from "./paths";
import type { ListedSource } from "./sources";

export interface Format {
  flag(flag: ListedFlag): string;
  /** `width` is that of the largest reach. A source `isRegression` if a baseline does not allow it. */
  source(source: ListedSource, how: { width: number; isRegression: boolean }): string;
}

export const FORMATS = { text: textFormat, github: githubFormat };

function textFormat(): Format {
  return {
    flag: ({ file, line, column, severity, code, message }) =>
      `${file}:${line}:${column} ${severity} ${code}: ${message}`,
    source({ file, line, column, reach, description, baseline }, { width, isRegression }) {
      const remark = isRegression ? `  (${baseline === undefined ? "new" : `was ${baseline}`})` : "";
      return `${String(reach).padStart(width)}  ${file}:${line}:${column}  ${description}${remark}`;
    },
  };
}

function githubFormat(): Format {
  const root = rootOf(existingPath("."));
  function annotation(
    level: string,
    { file, line, column }: ListedFlag | ListedSource,
    title: string,
    text: string,
  ): string {
    // GitHub looks for the file from the root of the repository, wherever the command is run.
    const properties = { file: relative(root, file).replaceAll("\\", "/"), line, col: column, title };
    const written = Object.entries(properties).map(([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`);
    return `::${level} ${written.join(",")}::${escape(text, /[%\r\n]/g)}`;
  }
  return {
    flag: (flag) =>
      annotation(
        flag.severity === "warning" ? "warning" : "notice",
        flag,
        `generics-inspector ${flag.code}`,
        flag.message,
      ),
    source(source, { isRegression }) {
      const { reach, description, baseline } = source;
      const was = baseline === undefined ? "" : `, and reached ${baseline} in the baseline`;
      const title = !isRegression
        ? "A source of any"
        : baseline === undefined
          ? "A new source of any"
          : "This any reaches further";
      return annotation(
        isRegression ? "error" : "warning",
        source,
        title,
        `${description} reaches ${count(reach, "expression")}${was}.`,
      );
    },
  };
}

function escape(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
