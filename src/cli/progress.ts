export type Progress = (text: string) => void;

/** One line on a terminal that says what is going on, and is gone afterwards. Pipes and logs get nothing. */
export async function withProgress<Result>(work: (show: Progress) => Promise<Result>): Promise<Result> {
  const { stderr } = process;
  const show: Progress = (text) =>
    void (stderr.isTTY && stderr.write(`\r\x1b[K${text.slice(0, (stderr.columns || 80) - 1)}`));
  try {
    return await work(show);
  } finally {
    show("");
  }
}
