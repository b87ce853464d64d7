import { z } from "zod";

export const guestSchema = z.object({
  id: z.number(),
  name: z.string().min(1),
  diet: z.enum(["all", "vegetarian", "vegan"]).default("all"),
  address: z.object({ city: z.string(), postcode: z.string().optional() }),
  visits: z.array(z.date()),
});

export type Guest = z.infer<typeof guestSchema>;
export type GuestInput = z.input<typeof guestSchema>;

export const eventSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("arrived"), guest: guestSchema }),
  z.object({ kind: z.literal("left"), id: z.number() }),
]);

export const outcome = guestSchema.safeParse({});
export const event = eventSchema.parse({});
export const summary = guestSchema.pick({ id: true, name: true }).partial();
