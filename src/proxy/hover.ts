import type { Hover, HoverParams } from "vscode-languageserver-protocol";
import { hoverPartAt, mergeHover, WAIT_MILLISECONDS } from "../lsp";
import { amending, formatFor, type Host } from "./host";
import type { Feature } from "./relay";

export function hovers(host: Host): Feature {
  return {
    amends: amending<HoverParams, Hover>(host, "textDocument/hover", async (own, asked) => {
      const part = await host.runner.run(asked, { milliseconds: WAIT_MILLISECONDS.hover }, (context) =>
        hoverPartAt(context, context.document.offsetAt(asked.params.position)),
      );
      return mergeHover(own, part, formatFor(host));
    }),
  };
}
