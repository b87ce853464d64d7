import { BehaviorSubject, combineLatest, map, type Observable } from "rxjs";

export interface Quote {
  symbol: string;
  bid: number;
}

export declare const quotes: Observable<Quote>;
export const limit = new BehaviorSubject({ below: 100 });
export const alerts = combineLatest([quotes, limit]).pipe(
  map(([quote, { below }]) => ({ quote, isCheap: quote.bid < below })),
);
export const subscription = alerts.subscribe((alert) => alert.isCheap);
