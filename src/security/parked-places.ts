import type { Database } from '../db/database.js';
import type { Desk } from './users.js';

// Where users were when their lines dropped. It is in the database so that any server can offer it.

const KEPT_PER_USER = 5;

export async function parkPlace(
  db: Database,
  userId: string,
  screen: string,
  place: string,
): Promise<void> {
  await db.query(
    `with oldest as (
       delete from parked_places where id in
         (select id from parked_places where user_id = $1 order by id desc offset $4 - 1))
     insert into parked_places (user_id, screen, place) values ($1, $2, $3)`,
    [userId, screen, place, KEPT_PER_USER],
  );
}

export interface ParkedPlace {
  id: number;
  screen: string;
  minutesAgo: number;
}

export async function latestPlace({ db, user }: Desk): Promise<ParkedPlace | undefined> {
  const [latest] = await db.query<ParkedPlace>(
    `select id, screen, (extract(epoch from now() - parked_at) / 60)::integer as minutes_ago
     from parked_places where user_id = $1 order by id desc limit 1`,
    [user.id],
  );
  return latest;
}

/** Takes a place away, so that two terminals cannot both resume the same unsaved line. */
export async function claimPlace({ db, user }: Desk, id: number): Promise<string | undefined> {
  const [claimed] = await db.query<{ place: string }>(
    'delete from parked_places where id = $1 and user_id = $2 returning place',
    [id, user.id],
  );
  return claimed?.place;
}
