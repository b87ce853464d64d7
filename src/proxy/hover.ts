import type { Hover, HoverParams } from "vscode-languageserver-protocol";
import { hoverPartAt, mergeHover, WAIT_MILLISECONDS, type HoverPart, type Work } from "../lsp";
import { amending, formatFor, type Host } from "./host";
import type { Feature } from "./relay";
import type { Asked } from "./runner";

export function hovers(host: Host): Feature {
  const { runner } = host;
  const limit = { milliseconds: WAIT_MILLISECONDS.hover };
  return {
    amends: amending<HoverParams, Hover>(
      host,
      "textDocument/hover",
      async (own, asked) => mergeHover(own, await runner.run(asked, limit, workFor(asked)), formatFor(host)),
      (asked) => runner.startEarly(asked, workFor(asked)),
    ),
  };
}

function workFor({ params, document }: Asked<HoverParams>): Work<HoverPart | undefined> {
  return (context) => hoverPartAt(context, document.offsetAt(params.position));
}
