interface Ticket {
  seat: number;
  holder: string;
}
declare const rows: Ticket[];
declare function wrap<T>(body: T): { body: T };

export const reply = wrap(rows);
export const byId = new Map(rows.map((row) => [row.seat, row]));
export const holders = new Set(rows.map((row) => row.holder));
