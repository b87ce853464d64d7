import type { Product } from "./api";

export type Fetched = Payload<Promise<Product> | string>;
export type Draft = DeepPartial<Omit<Product, "sku">>;
export type ProductGetters = Getters<Product>;

type Payload<T> = T extends Promise<infer R> ? R : never;

type DeepPartial<T> = { [K in keyof T]?: DeepPartial<T[K]> };

type Getters<T> = {
  [K in keyof T & string as `get${Capitalize<K>}`]: () => T[K];
};
