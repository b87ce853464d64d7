import type { ColumnType, Generated, Insertable, Kysely, Selectable, Updateable } from "kysely";

interface RoomTable {
  id: Generated<number>;
  floor: number;
  name: string | null;
  built: ColumnType<Date, string | undefined, never>;
}

interface BookingTable {
  id: Generated<number>;
  room_id: number;
  nights: number;
}

export interface Database {
  room: RoomTable;
  booking: BookingTable;
}

export type Room = Selectable<RoomTable>;
export type NewRoom = Insertable<RoomTable>;
export type RoomUpdate = Updateable<RoomTable>;

export async function longStays(db: Kysely<Database>) {
  const builder = db
    .selectFrom("booking")
    .innerJoin("room", "room.id", "booking.room_id")
    .select(["room.name as room", "nights"]);
  const rows = await builder.where("nights", ">", 7).execute();
  const room: Room = await db.selectFrom("room").selectAll().executeTakeFirstOrThrow();
  return { rows, room };
}
