// Passes every message on, in order. Features may watch a message, add to an answer, or answer in its receiver's place.
import { ErrorCodes, Message, ResponseError, type RequestMessage, type ResponseMessage } from "vscode-jsonrpc/node";
import type { Peer, Received } from "./peer";

/** A feature's functions, by method. `never` lets each name the parameters that the protocol gives its method. */
export interface Feature {
  /** Is told of a message, from either side, once that has been passed on. */
  watches?: Record<string, (params: never) => void>;
  /** Is called with the editor's request, and gives what will amend the server's result. */
  amends?: Record<string, (params: never, cancelled: AbortSignal) => Amend<never> | undefined>;
  /** Undefined leaves the request to its receiver. */
  answers?: Record<string, (params: never, cancelled: AbortSignal) => Promise<unknown> | undefined>;
}

export type Amend<Result> = (own: Result) => Promise<unknown>;

interface Pending {
  cancellation: AbortController;
  amend?: Amend<never> | undefined;
}

/** Gives the function that takes the editor's messages. */
export function relay(
  client: Peer,
  server: Peer,
  features: readonly Feature[],
  log: (error: unknown) => void,
): (message: Received) => void {
  const pending = new Map<unknown, Pending>();

  /** Whatever goes wrong in a feature, the message still travels. */
  function callAll<Part extends keyof Feature>(
    part: Part,
    { method, params }: Pick<RequestMessage, "method" | "params">,
    cancelled?: AbortSignal,
  ): ReturnType<Required<Feature>[Part][string]> | undefined {
    const results = features.map(({ [part]: functions }) => {
      try {
        return functions && Object.hasOwn(functions, method)
          ? functions[method]!(params as never, cancelled!)
          : undefined;
      } catch (error) {
        return void log(error);
      }
    });
    return results.find((result) => result !== undefined) as never;
  }

  function fromClient(message: Received): void {
    if (Message.isRequest(message)) {
      const request: Pending = { cancellation: new AbortController() };
      const answer = callAll("answers", message, request.cancellation.signal);
      if (!answer) request.amend = callAll("amends", message, request.cancellation.signal);
      if (answer ?? request.amend) pending.set(message.id, request);
      if (answer) return void respond(client, message.id, answer).finally(() => pending.delete(message.id));
    } else if (Message.isNotification(message) && message.method === "$/cancelRequest")
      pending.get((message.params as { id?: unknown } | undefined)?.id)?.cancellation.abort();
    server.send(message);
    if ("method" in message) callAll("watches", message);
  }

  function fromServer(message: Received): void {
    if ("method" in message) {
      const answer = Message.isRequest(message) && callAll("answers", message, new AbortController().signal);
      if (answer) void respond(server, message.id, answer);
      else client.send(message);
      return void callAll("watches", message);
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
