// Preloaded into a tsserver, so that the benchmark can read its heap.
process.on("message", ({ seq, command }) => {
  if (command !== "heapUsed") return;
  globalThis.gc();
  globalThis.gc();
  process.send({ type: "response", request_seq: seq, success: true, body: process.memoryUsage().heapUsed });
});
