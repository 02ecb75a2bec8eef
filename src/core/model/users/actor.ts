import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { asJson } from '../../../db/fields.ts';
import { events } from '../../engine/events/events.sql.ts';
import { personField } from './select.ts';
import type { Person } from './shapes.ts';

/** The id and name of the API key that caused an event, over the columns of `events`. */
export const eventApiKey: SQL = sql`(select json_object('id', used_key.id, 'name', used_key.name) from api_keys used_key where used_key.id = ${events.agent_id})`;

/** Who caused an event, over the columns of `events`: an account, or else an API key. */
export const eventActor = asJson<Person | null>(sql`json(coalesce(${personField(events.actor_id)}, ${eventApiKey}))`);
