// What we use of TypeScript 7's client beyond its declarations. It never notices that its server has gone, and leaves
// the questions that are under way unanswered for ever.
import type { ChildProcess } from "node:child_process";
import type { API } from "typescript-7.1/async";

interface Client {
  connect(): Promise<void>;
  close(): Promise<void>;
  connection?: { onClose(listener: () => void): unknown };
  /** Where the client has started the server itself. */
  process?: ChildProcess;
}

const clientOf = (api: API<boolean>): Client => (api as unknown as { client: Client }).client;

/** From now on, all questions fail once the server has gone. Gives its process, if the client has started it. */
export async function watchServer(api: API<boolean>, onGone?: () => void): Promise<ChildProcess | undefined> {
  const client = clientOf(api);
  await client.connect();
  client.connection?.onClose(() => {
    disconnect(api);
    onGone?.();
  });
  return client.process;
}

/** The public `close` first waits for answers. The server frees a session's snapshots by itself. */
export function disconnect(api: API<boolean>): void {
  clientOf(api)
    .close()
    .catch(() => undefined);
}
