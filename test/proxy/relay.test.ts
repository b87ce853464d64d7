import assert from "node:assert/strict";
import { setImmediate as turn } from "node:timers/promises";
import { relay } from "../../src/proxy/relay";

function start(feature) {
  const [toClient, toServer, logged] = [[], [], []];
  let fromServer;
  const server = { send: (message) => toServer.push(message), listen: (listener) => (fromServer = listener) };
  const client = { send: (message) => toClient.push(message) };
  const fromClient = relay(client, server, [feature], (error) => logged.push(error.message));
  return { fromClient, fromServer, toClient, toServer, logged };
}

const REQUEST = { id: 1, method: "ask", params: {} };
const ANSWER = { id: 1, result: "theirs" };
const CANCEL = { method: "$/cancelRequest", params: { id: 1 } };

function fail() {
  throw new Error("ours");
}

describe("the relay", () => {
  it("passes on what no feature knows, in both directions", () => {
    const { fromClient, fromServer, toClient, toServer } = start({ answers: {} });
    const messages = [REQUEST, { method: "constructor" }, CANCEL, { id: "x", error: { code: 1, message: "no" } }];
    messages.forEach(fromClient);
    messages.forEach(fromServer);
    assert.deepEqual([toServer, toClient], [messages, messages]);
  });

  for (const [when, feature] of [
    ["it watches", { watches: { ask: fail } }],
    ["it is asked to answer", { answers: { ask: fail } }],
    ["it starts", { amends: { ask: fail } }],
    ["it amends", { amends: { ask: () => async () => fail() } }],
  ]) {
    it(`gives the server's answer if a feature throws as ${when}`, async () => {
      const { fromClient, fromServer, toClient, toServer, logged } = start(feature);
      fromClient(REQUEST);
      fromServer(ANSWER);
      await turn();
      assert.deepEqual([toServer, toClient, logged], [[REQUEST], [ANSWER], ["ours"]]);
    });
  }

  it("cancels the server's work and ours, and leaves the server's refusal as it is", async () => {
    let signal;
    const ask = (_, cancelled) => ((signal = cancelled), async () => "ours");
    const { fromClient, fromServer, toClient, toServer } = start({ amends: { ask } });
    const refusal = { id: 1, error: { code: -32800, message: "cancelled" } };
    [REQUEST, CANCEL].forEach(fromClient);
    fromServer(refusal);
    await turn();
    assert.deepEqual([signal.aborted, toServer, toClient], [true, [REQUEST, CANCEL], [refusal]]);
  });

  it("holds no answer back behind one that is being amended", async () => {
    const { fromClient, fromServer, toClient } = start({ amends: { ask: () => () => new Promise(() => undefined) } });
    [REQUEST, { id: 2, method: "other" }].forEach(fromClient);
    [ANSWER, { id: 2, result: null }].forEach(fromServer);
    await turn();
    assert.deepEqual(toClient, [{ id: 2, result: null }]);
  });
});
