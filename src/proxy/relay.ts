// Passes every message on, in order. Features may watch a message, add to an answer, or answer in its receiver's place.
import { ErrorCodes, Message, ResponseError, type RequestMessage, type ResponseMessage } from "vscode-jsonrpc/node";
import type { Peer, Received } from "./peer";

/** By method. `never` lets each name the parameters that the protocol gives its method. */
type Handlers<Result> = Record<string, (params: never, cancelled: AbortSignal) => Result>;

export interface Feature {
  /** Is told of a message, from either side, once that has been passed on. */
  watches?: Handlers<void>;
  /** Is called with the editor's request, and gives what will amend the server's result. */
  amends?: Handlers<Amend<never> | undefined>;
  /** Undefined leaves the request to its receiver. */
  answers?: Handlers<Promise<unknown> | undefined>;
}

export type Amend<Result> = (own: Result) => Promise<unknown>;

interface Pending {
  cancellation: AbortController;
  amend?: Amend<never> | undefined;
}

const NEVER_CANCELLED = new AbortController().signal;

/** Gives the function that takes the editor's messages. */
export function relay(
  client: Peer,
  server: Peer,
  features: readonly Feature[],
  log: (error: unknown) => void,
): (message: Received) => void {
  const pending = new Map<unknown, Pending>();
  const watches = features.map((feature) => feature.watches);
  const amends = features.map((feature) => feature.amends);
  const answers = features.map((feature) => feature.answers);

  /** Whatever goes wrong in a feature, the message still travels. */
  function callAll<Result>(
    all: readonly (Handlers<Result> | undefined)[],
    { method, params }: Pick<RequestMessage, "method" | "params">,
    cancelled = NEVER_CANCELLED,
  ): Result | undefined {
    const results = all.map((handlers) => {
      try {
        return handlers && Object.hasOwn(handlers, method) ? handlers[method]!(params as never, cancelled) : undefined;
      } catch (error) {
        return void log(error);
      }
    });
    return results.find((result) => result !== undefined);
  }

  function fromClient(message: Received): void {
    if (Message.isRequest(message)) {
      const request: Pending = { cancellation: new AbortController() };
      const answer = callAll(answers, message, request.cancellation.signal);
      if (!answer) request.amend = callAll(amends, message, request.cancellation.signal);
      if (answer ?? request.amend) pending.set(message.id, request);
      if (answer) return void respond(client, message.id, answer).finally(() => pending.delete(message.id));
    } else if (Message.isNotification(message) && message.method === "$/cancelRequest")
      pending.get((message.params as { id?: unknown } | undefined)?.id)?.cancellation.abort();
    server.send(message);
    if ("method" in message) callAll(watches, message);
  }

  function fromServer(message: Received): void {
    if ("method" in message) {
      const answer = Message.isRequest(message) && callAll(answers, message);
      if (answer) void respond(server, message.id, answer);
      else client.send(message);
      return void callAll(watches, message);
    }
    const amend = pending.get(message.id)?.amend;
    if (amend && !message.error) return void sendAmended(message, amend);
    pending.delete(message.id);
    client.send(message);
  }

  async function sendAmended(response: ResponseMessage, amend: Amend<never>): Promise<void> {
    try {
      client.send({ ...response, result: (await amend(response.result as never)) ?? response.result });
    } catch (error) {
      log(error);
      client.send(response);
    }
    pending.delete(response.id);
  }

  server.listen(fromServer);
  return fromClient;
}

async function respond(peer: Peer, id: RequestMessage["id"], answer: Promise<unknown>): Promise<void> {
  try {
    peer.send({ id, result: (await answer) ?? null });
  } catch (error) {
    const failure = error instanceof ResponseError ? error : new ResponseError(ErrorCodes.InternalError, String(error));
    peer.send({ id, error: failure.toJson() });
  }
}
