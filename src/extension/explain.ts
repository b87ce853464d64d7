import * as vscode from "vscode";
import { printLine, type ExplanationLine } from "../core/explain";
import { registerTypeCommand } from "./command";
import { uriOf, wordAt } from "./documents";
import { createReadOnlyDocuments } from "./readOnly";
import type { Server } from "./server";

const SCHEME = "generics-inspector-explained";

interface Page {
  text: string;
  links: vscode.DocumentLink[];
}

export function register(server: Server): vscode.Disposable {
  const documents = createReadOnlyDocuments<Page>(SCHEME);
  return vscode.Disposable.from(
    documents,
    vscode.languages.registerDocumentLinkProvider(
      { scheme: SCHEME },
      { provideDocumentLinks: ({ uri }) => documents.contentOf(uri)?.links },
    ),
    registerTypeCommand(server, "explainType", "explain", (lines, target) =>
      documents.show(`${wordAt(target)}.type-steps`, pageOf(lines)),
    ),
  );
}

/** Each step ends in the name of the source that it evaluates, which is its link. */
function pageOf(lines: readonly ExplanationLine[]): Page {
  const links: vscode.DocumentLink[] = [];
  const texts = lines.map((line, index) => {
    if (!line.place) return printLine(line);
    const head = `${printLine(line)}   · `;
    const text = `${head}${line.place.file.split("/").at(-1)}:${line.place.line + 1}`;
    links.push(new vscode.DocumentLink(new vscode.Range(index, head.length, index, text.length), uriOf(line.place)));
    return text;
  });
  return { text: texts.join("\n"), links };
}
