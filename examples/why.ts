import type { ApiResponse, PagedResponse, Product } from "./api";

declare const reply: ApiResponse<PagedResponse<{ sku: number; category: { title?: string } }>>;

// The errors are meant. Hover `products`, then Compare. Hover `cheapest`.
export const products: ApiResponse<PagedResponse<Product>> = reply;

declare function cheapest<T extends { price: number }>(offers: T[]): T;
export const offer = cheapest([{ price: "12" }]);
