import type { InlayHint, InlayHintParams } from "vscode-languageserver-protocol";
import { each } from "../core/compiler/task";
import { hintsIn, tooltipAt, WAIT_MILLISECONDS } from "../lsp";
import { amending, formatFor, type Host } from "./host";
import type { Feature } from "./relay";
import { redeem, ticketFor, ticketIn } from "./tickets";

export function inlayHints(host: Host): Feature & { refresh(this: void): void } {
  const { client, capabilities, runner } = host;
  const asksForTooltips = capabilities.textDocument?.inlayHint?.resolveSupport?.properties.includes("tooltip");
  const format = formatFor(host);

  function refresh(): void {
    if (capabilities.workspace?.inlayHint?.refreshSupport)
      client.ask("workspace/inlayHint/refresh").catch(() => undefined);
  }

  async function resolve(hint: InlayHint, cancelled: AbortSignal): Promise<InlayHint> {
    const tooltip = await redeem(host, ticketIn(hint), cancelled, (context) =>
      tooltipAt(context, hint.position, format),
    );
    return tooltip ? { ...hint, tooltip } : hint;
  }

  return {
    refresh,
    amends: amending<InlayHintParams, InlayHint[]>(host, "textDocument/inlayHint", async (own, asked) => {
      const onLate = (done: Promise<unknown>): void => void done.then(refresh);
      const ours = await runner.run(asked, { milliseconds: WAIT_MILLISECONDS.inlayHints, onLate }, function* (context) {
        const hints = yield* hintsIn(context, asked.params.range);
        if (asksForTooltips) return hints.map((hint) => ({ ...hint, data: ticketFor(asked.document) }));
        const tooltips = yield* each(hints, ({ position }) => tooltipAt(context, position, format));
        return hints.map((hint, index) => ({ ...hint, tooltip: tooltips[index] }));
      });
      return ours?.length ? [...(own ?? []), ...ours] : own;
    }),
    answers: {
      "inlayHint/resolve": (hint: InlayHint, cancelled) =>
        ticketIn(hint) || !host.serverResolves("inlayHintProvider") ? resolve(hint, cancelled) : undefined,
    },
  };
}
