import { useState, type ReactNode } from "react";
import type { Product } from "./api";

export function Shop({ products }: { products: Product[] }) {
  const [chosen, choose] = useChoice(products);
  return <List items={products} render={(product) => (product === chosen ? "✓" : product.sku)} onPick={choose} />;
}

interface ListProps<T> {
  items: readonly T[];
  render: (item: T) => ReactNode;
  /** Called with the item that was clicked. */
  onPick?: (item: T) => void;
}

export function List<T>({ items, render, onPick }: ListProps<T>) {
  return items.map((item, index) => (
    <button key={index} onClick={() => onPick?.(item)}>
      {render(item)}
    </button>
  ));
}

export const useChoice = <T,>(options: readonly T[]) => useState<T | null>(options[0] ?? null);
