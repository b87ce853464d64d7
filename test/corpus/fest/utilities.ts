import type * as Fest from "type-fest";

export interface Order {
  order_id: number;
  note?: string;
  readonly buyer: { full_name: string; tags: string[] };
  total(): number;
}

export type Shape = { kind: "dot"; x: number } | { kind: "line"; length: number };

export type A01 = Fest.Except<Order, "note">;
export type A02 = Fest.Merge<Order, { note: number }>;
export type A03 = Fest.SetOptional<Order, "order_id">;
export type A04 = Fest.SetRequired<Order, "note">;
export type A05 = Fest.SetReadonly<Order, "order_id">;
export type A06 = Fest.Writable<Order>;
export type A07 = Fest.PartialDeep<Order>;
export type A08 = Fest.ReadonlyDeep<Order>;
export type A09 = Fest.Simplify<Order & { paid: boolean }>;
export type A10 = Fest.ValueOf<{ a: 1; b: 2 }>;
export type A11 = Fest.CamelCase<"order_id">;
export type A12 = Fest.KebabCase<"orderId">;
export type A13 = Fest.Split<"a.b.c", ".">;
export type A14 = Fest.Join<["a", "b"], "-">;
export type A15 = Fest.Trim<"  a ">;
export type A16 = Fest.Get<Order, "buyer.full_name">;
export type A17 = Fest.Paths<{ a: { b: 1 } }>;
export type A18 = Fest.ConditionalKeys<Order, number>;
export type A19 = Fest.ConditionalPick<Order, number>;
export type A20 = Fest.RequireAtLeastOne<{ a?: 1; b?: 2 }>;
export type A21 = Fest.UnionToIntersection<{ a: 1 } | { b: 2 }>;
export type A22 = Fest.KeysOfUnion<Shape>;
export type A23 = Fest.DistributedOmit<Shape, "kind">;
export type A24 = Fest.IsEqual<1, 1>;
export type A25 = Fest.IsNever<never>;
export type A26 = Fest.LastArrayElement<[1, 2, 3]>;
export type A27 = Fest.AsyncReturnType<() => Promise<Order>>;
export type A28 = Fest.OptionalKeysOf<Order>;
export type A29 = Fest.Jsonify<{ at: Date; run(): void }>;
export type A30 = Fest.Entries<{ a: 1 }>;
