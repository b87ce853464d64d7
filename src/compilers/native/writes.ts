import type { Writable } from "node:stream";

/**
 * The protocol's library waits for a message's header to leave before it writes the body, which wakes the receiver twice.
 * From now on, what is written in one turn leaves together. A failure still comes, as the stream's event.
 */
export function gatherWrites(stream: Writable): void {
  const write = stream.write.bind(stream);
  stream.write = (data: string | Uint8Array, ...rest: unknown[]): boolean => {
    stream.cork();
    process.nextTick(() => stream.uncork());
    const hasRoom = write(data, typeof rest[0] === "string" ? (rest[0] as BufferEncoding) : "utf8");
    (rest.find((each) => typeof each === "function") as (() => void) | undefined)?.();
    return hasRoom;
  };
}
