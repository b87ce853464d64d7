// A content mapper for TypeScript 7.1. It takes the script out of a `.vue` file, and puts generated code before it.
const PROGRAM = `
  const rpc = require(${JSON.stringify(require.resolve("vscode-jsonrpc/node"))});
  const connection = rpc.createMessageConnection(process.stdin, process.stdout);
  connection.onRequest("initialize", () => ({ positionEncoding: "utf-16", diagnosticSource: "views" }));
  connection.onRequest("openProject", () => ({}));
  connection.onRequest("closeProject", () => null);
  connection.onRequest("transform", ({ content }) => {
    const [start, end] = [content.indexOf("<script>") + "<script>".length, content.indexOf("</script>")];
    const prelude = "declare const context: any;\\n".padEnd(200);
    const text = prelude + content.slice(start, end);
    return { text, extension: ".ts", mappings: [[prelude.length, end - start, start, end - start, 0]] };
  });
  connection.listen();`;

export const CONTENT_MAPPERS = [{ package: "view-mapper", extensions: [".vue"] }];

export const MAPPER_FILES = {
  "node_modules/view-mapper/main.js": PROGRAM,
  "node_modules/view-mapper/package.json": JSON.stringify({
    name: "view-mapper",
    version: "1.0.0",
    typescript: { contentMapper: { exec: [process.execPath, "main.js"] } },
  }),
};
