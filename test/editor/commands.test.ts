import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, hoverText, moveCursor, open, replace, run, views } from "./support";

const SOURCE = `interface Seat {
  /** From the front. */
  row: number;
}
interface Box<T> { held: T }
type Payload<T> = T extends Promise<infer R> ? R : never;
declare const other: Box<1>;
declare const ‸v: Box<Payload<Promise<Seat> | string>>;`;
const EXPANDED = "type Expanded = { // Box<T = Seat>\n  held: { // Seat\n    row: number; // From the front.\n  };\n};";

async function ready(source) {
  const editor = await open(source);
  await eventually(async () => assert.match(await hoverText(editor), /Explore/));
  return editor;
}

function beside(scheme) {
  return eventually(() => {
    const editor = vscode.window.visibleTextEditors.find(({ document }) => document.uri.scheme === scheme);
    assert.equal(editor?.viewColumn, vscode.ViewColumn.Two);
    return editor.document;
  });
}

describe("the commands", () => {
  it("rank the sources of any, with rows that lead to their places", async () => {
    const editor = await open("const reply = JSON.parse('');\nconst ‸id = reply.rows[0].id;");
    await eventually(async () => assert.match(await hoverText(editor), /any from `JSON.parse\(…\)`, \[.*:1\]\(/));
    await run("genericsInspector.rankAnySources");
    const { sources } = await views();
    const items = (await sources.getChildren()).map((source) => sources.getTreeItem(source));
    const { label, command } = items.find((item) => item.command.arguments[0].path === editor.document.uri.path);
    assert.equal(label, "5 · JSON.parse(…)");
    await run(command.command, ...command.arguments);
    await eventually(() => assert.equal(editor.document.offsetAt(editor.selection.active), 19));
  });

  it("copy the expanded type, also from the link in the hover", async () => {
    const editor = await ready(SOURCE);
    await run("genericsInspector.copyExpandedType");
    assert.equal(await vscode.env.clipboard.readText(), EXPANDED);

    await vscode.env.clipboard.writeText("");
    const link = vscode.Uri.parse(/\[Copy\]\(<(.*?)>\)/.exec(await hoverText(editor))[1]);
    moveCursor(editor, 0);
    await run(link.path, ...JSON.parse(decodeURIComponent(link.query)));
    assert.equal(await vscode.env.clipboard.readText(), EXPANDED);
  });

  it("open the expanded type beside the editor", async () => {
    await ready(SOURCE);
    await run("genericsInspector.openExpandedType");
    const document = await beside("generics-inspector-expanded");
    assert.deepEqual([document.languageId, document.getText()], ["typescript", `${EXPANDED}\n`]);
  });

  it("explain a type, with a link to the source of each step", async () => {
    const editor = await ready(SOURCE.replace("‸", "").replace("Box<Payload", "Box<‸Payload"));
    await run("genericsInspector.explainType");
    const document = await beside("generics-inspector-explained");
    assert.deepEqual(
      document
        .getText()
        .replace(/ {3}· .*/g, "")
        .split("\n"),
      [
        "Payload<Promise<Seat> | string>  =  Seat",
        "  T = Promise<Seat> | string is a union, so each member is tried",
        "    Promise<Seat> extends Promise<infer R>?  yes, R = Seat  ->  Seat",
        "    string extends Promise<infer R>?  no  ->  never, which drops out",
        "=  Seat",
      ],
    );
    const links = await run("vscode.executeLinkProvider", document.uri);
    assert.deepEqual(
      links.map(({ target }) => `${target.path}#${target.fragment}`),
      ["L6,6", "L6,19", "L6,19", "L6,19"].map((place) => `${editor.document.uri.path}#${place}`),
    );
  });
});

describe("the explorer", () => {
  /** The rows below the root that a path of labels leads to. */
  async function rowsAt(...labels) {
    const { explorer } = await views();
    let rows = await explorer.getChildren();
    for (const label of labels)
      rows = await explorer.getChildren(rows.find((row) => explorer.getTreeItem(row).label === label));
    return rows.map((row) => explorer.getTreeItem(row));
  }
  const shows = (labels, expected) =>
    eventually(async () =>
      assert.deepEqual(
        (await rowsAt(...labels)).map(({ label, description }) => `${label}: ${description}`),
        expected,
      ),
    );
  afterEach(() => run("genericsInspector.explorer.unpin"));

  it("opens one level at a time, and jumps to declarations", async () => {
    const editor = await ready(SOURCE);
    await run("genericsInspector.exploreType");
    await shows(["v"], ["<T>: Seat", "held: Seat"]);
    await shows(["v", "held"], ["row: number — From the front."]);
    const [{ command }] = await rowsAt("v", "held");
    await run(command.command, ...command.arguments);
    await eventually(() => assert.equal(editor.selection.active.line, 2));
  });

  it("follows the cursor while visible, but not while hidden", async () => {
    const editor = await ready(SOURCE);
    await run("genericsInspector.exploreType");
    moveCursor(editor, SOURCE.indexOf("other"));
    await shows([], ["other: Box<1>"]);
    await run("workbench.action.closeSidebar");
    await hoverText(editor);
    moveCursor(editor, SOURCE.indexOf("‸"));
    await hoverText(editor);
    await shows([], ["other: Box<1>"]);
    await run("genericsInspector.explorer.focus");
    await shows([], ["v: Box<Seat>"]);
  });

  it("stays on a pinned type, and right after an edit", async () => {
    const editor = await ready(SOURCE);
    await run("genericsInspector.exploreType");
    await run("genericsInspector.explorer.pin");
    moveCursor(editor, SOURCE.indexOf("other"));
    await replace(editor, "row: number", "letter: string; /* a longer line */");
    await shows(["v", "held"], ["letter: string — From the front."]);
  });

  it("pages a large union", async () => {
    await ready("type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;\ntype ‸Pin = `${D}${D}${0 | 1 | 2}`;");
    await run("genericsInspector.exploreType");
    await eventually(async () => assert.equal((await rowsAt("Pin")).at(-1).label, "200 more"));
    const last = await rowsAt("Pin", "200 more", "100 more");
    assert.deepEqual([last.length, last.at(-1).label], [100, '| "992"']);
  });
});
