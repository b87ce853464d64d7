import { useQuery } from "@tanstack/react-query";
import { z } from "zod";

export const Address = z.object({ street: z.string(), city: z.string() });
export const Account = z.object({ email: z.string(), home: Address, tags: z.array(z.string()) });
export type Address = z.infer<typeof Address>;
export type Account = z.infer<typeof Account>;

export function useAccount() {
  const query = useQuery({ queryKey: ["account"], queryFn: async () => Account.parse({}) });
  return query;
}
