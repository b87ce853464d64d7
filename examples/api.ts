export const catalogue: ApiResponse<PagedResponse<Product>> = await request("/products");

// Nothing tells TypeScript what T is here. The hover on `request` says so.
export const mystery = request("/health");

export interface ApiResponse<T> {
  status: number;
  result: T;
  errors?: Error[];
}

export interface PagedResponse<T> {
  items: T[];
  next: string | null;
}

export interface Product {
  sku: string;
  /** In cents. */
  price: number;
  category: Category;
}

export interface Category {
  title: string;
}

export async function request<T>(path: string): Promise<ApiResponse<T>> {
  const response = await fetch(path);
  return { status: response.status, result: (await response.json()) as T };
}
