import type { Product } from "./api";

export const products = createProducts();

export class Repository<Row, Key extends keyof Row> {
  private readonly rows = new Map<Row[Key], Row>();

  constructor(private readonly key: Key) {}

  /** Adds the row, or replaces the one with its key. */
  save(row: Row): void {
    this.rows.set(row[this.key], row);
  }

  find(key: Row[Key]): Row | undefined {
    return this.rows.get(key);
  }
}

function createProducts(): Repository<Product, "sku"> {
  return new Repository("sku");
}
