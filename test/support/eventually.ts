import { setTimeout as delay } from "node:timers/promises";

/** Tries until the assertions in `attempt` hold. */
export async function eventually(attempt, seconds = 30) {
  for (const deadline = Date.now() + seconds * 1000; ; await delay(100)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
