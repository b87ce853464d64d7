// Limits are counted in work, so that a busy machine gets the same answers. This is the last resort behind them.
import type { Compiler } from "./compiler";

export interface Backstop {
  /** Asked between two questions. Once it says yes, it always does. */
  isReached(this: void): boolean;
  /** Whether it has said yes, and the answer must therefore say that it was cut. */
  readonly wasReached: boolean;
}

/**
 * Reads the CPU time that this process has used. The longest stretch between two readings is not counted: it is the step
 * that checking the code costs anyway, and the compiler remembers its result.
 */
export function createBackstop({ cpuTime }: Compiler, milliseconds: number): Backstop {
  const started = cpuTime();
  let [last, longest] = [started, 0];
  const backstop = {
    wasReached: false,
    isReached(): boolean {
      const now = cpuTime();
      [last, longest] = [now, Math.max(longest, now - last)];
      return (backstop.wasReached ||= now - started - longest > milliseconds);
    },
  };
  return backstop;
}
