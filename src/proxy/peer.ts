// One end of the proxy. The editor's and the server's messages keep their ids, and ours have ids that neither uses.
import type { Readable, Writable } from "node:stream";
import {
  StreamMessageReader,
  StreamMessageWriter,
  type NotificationMessage,
  type RequestMessage,
  type ResponseMessage,
} from "vscode-jsonrpc/node";
import { gatherWrites } from "../compilers/native/writes";
import { NAME } from "../core/protocol";

export type Received = RequestMessage | NotificationMessage | ResponseMessage;

export interface Peer {
  send(this: void, message: Received | Omit<ResponseMessage, "jsonrpc">): void;
  tell(method: string, params: object): void;
  ask<Result>(method: string, params?: object): Promise<Result>;
  /** Hears all but the answers to `ask`, and takes the place of the listener before. */
  listen(listener: (message: Received) => void): void;
  /** Resolves when its output has ended, and all of that has been heard. */
  ended: Promise<void>;
}

/** The reader hands on one message in each turn of the event loop, so the last ones come after the end of the stream. */
const DRAIN_MILLISECONDS = 50;

export function createPeer(input: Readable, output: Writable, log: (error: unknown) => void): Peer {
  const reader = Object.assign(new StreamMessageReader(input), { partialMessageTimeout: 0 });
  gatherWrites(output);
  const writer = new StreamMessageWriter(output);
  const waiting = new Map<unknown, (response: ResponseMessage) => void>();
  let listener: (message: Received) => void;
  let asked = 0;

  // Writing fails only to a process that has gone, which ends the proxy.
  const send = (message: object): void => void writer.write({ jsonrpc: "2.0", ...message }).catch(() => undefined);
  reader.onError(log);
  reader.listen((message) => {
    const received = message as Received;
    if ("method" in received || !waiting.has(received.id)) return listener(received);
    waiting.get(received.id)!(received);
    waiting.delete(received.id);
  });
  return {
    send,
    tell: (method, params) => send({ method, params }),
    ask: <Result>(method: string, params?: object) =>
      new Promise<Result>((resolve, reject) => {
        const id = `${NAME}-${++asked}`;
        waiting.set(id, ({ result, error }) => (error ? reject(new Error(error.message)) : resolve(result as Result)));
        send({ id, method, params });
      }),
    listen: (next) => void (listener = next),
    ended: new Promise((resolve) => reader.onClose(() => setTimeout(resolve, DRAIN_MILLISECONDS))),
  };
}
