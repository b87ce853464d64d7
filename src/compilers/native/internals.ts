// What we use of TypeScript 7's client beyond its declarations.
import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import type { API, InterfaceType } from "typescript-7.1/async";
import { gatherWrites } from "./writes";

interface Client {
  connect(): Promise<void>;
  close(): Promise<void>;
  connection?: { onClose(listener: () => void): unknown };
  /** Where the client has started the server itself. */
  process?: ChildProcess;
  /** Otherwise. */
  socket?: Socket;
}

const clientOf = (api: API<boolean>): Client => (api as unknown as { client: Client }).client;

/**
 * By itself the client never notices that its server has gone, and leaves questions unanswered for ever. From now on
 * they fail. Gives the server's process, if the client has started it.
 */
export async function watchServer(api: API<boolean>, onGone?: () => void): Promise<ChildProcess | undefined> {
  const client = clientOf(api);
  await client.connect();
  if (client.socket) gatherWrites(client.socket);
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

/** The client has the ids of a type's parameters at hand, while the parameters themselves take a trip. */
export async function countTypeParameters(type: InterfaceType): Promise<{ outer: number; all: number }> {
  const ids = type as { outerTypeParameters?: readonly number[]; typeParameters?: readonly number[] };
  const [outer, all] = await Promise.all([
    ids.outerTypeParameters ?? type.getOuterTypeParameters(),
    ids.typeParameters ?? type.getTypeParameters(),
  ]);
  return { outer: outer.length, all: all.length };
}
