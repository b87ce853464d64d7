// How the explorer's rows look.
import * as vscode from "vscode";
import { codeBlock } from "../core/base/markdown";
import { firstSentence, type ExplorerNode } from "../core/expand";
import { jumpTo } from "./documents";

/** A node, or the row that stands for the rest of a long list and opens to its next page. */
export interface Row {
  /** The root's name. What is open under one name stays open while the same name is shown. */
  scope: string;
  path: string[];
  offset: number;
  node?: ExplorerNode;
  remaining?: number;
}

const ICONS: Record<ExplorerNode["role"], string> = {
  root: "symbol-interface",
  typeArgument: "symbol-type-parameter",
  property: "symbol-field",
  method: "symbol-method",
  index: "symbol-key",
  signature: "symbol-function",
  parameter: "symbol-variable",
  result: "arrow-right",
  member: "symbol-enum-member",
  element: "symbol-array",
};

export function treeItemOf({ scope, path, offset, node, remaining }: Row): vscode.TreeItem {
  const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
  const id = JSON.stringify([scope, path, offset]);
  if (!node)
    return { id, label: `${remaining} more`, collapsibleState: Collapsed, iconPath: new vscode.ThemeIcon("ellipsis") };
  const { role, name, type, documentation, place, hasChildren } = node;
  const tooltip = new vscode.MarkdownString(`${codeBlock(type)}\n\n`).appendText(documentation);
  return {
    id,
    label: role === "member" ? `${name} ${type}` : name,
    description: [role === "member" ? "" : type, firstSentence(documentation)].filter(Boolean).join(" — "),
    tooltip,
    iconPath: new vscode.ThemeIcon(ICONS[role]),
    collapsibleState: !hasChildren ? None : role === "root" ? Expanded : Collapsed,
    command: place && jumpTo(place),
  };
}
