import { isAbandoned } from "./relaunch";

export type Progress = (text: string) => void;

/** A log gets a line at most this often, and a shorter run none. */
const LOG_MILLISECONDS = 2000;

/** One line on a terminal that says what is going on, and is gone afterwards. `log` gets lines without one, too. */
export async function withProgress<Result>(work: (show: Progress, log: Progress) => Promise<Result>): Promise<Result> {
  const { stderr } = process;
  let logged = Date.now();
  const show: Progress = (text) =>
    void (stderr.isTTY && stderr.write(`\r\x1b[K${text.slice(0, (stderr.columns || 80) - 1)}`));
  const log: Progress = (text) => {
    // The work never pauses on TypeScript 5 and 6, so it is here that it learns that nobody waits for it.
    if (isAbandoned()) process.exit(2);
    if (stderr.isTTY || !text) return show(text);
    if (Date.now() - logged < LOG_MILLISECONDS) return;
    logged = Date.now();
    stderr.write(`${text}…\n`);
  };
  try {
    return await work(show, log);
  } finally {
    show("");
  }
}
