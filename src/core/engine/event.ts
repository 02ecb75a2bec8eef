import type { SQL, SQLWrapper } from 'drizzle-orm';

/** Where a request came in. The audit log stores it. */
export type Surface = 'api' | 'page' | 'discord' | 'oidc' | 'cli' | 'system';

export type EventData = Record<string, string | number | boolean | null | string[] | undefined>;

/** Who caused an event. Every caller is one. */
export interface Actor {
  userId: SQL | string | null;
  agentId?: SQL;
  surface: Surface;
}

/** A type of event, as a feature declares it. */
export interface EventKind<Type extends string = string> {
  /** It is stored and sent to webhooks, so it must never change. */
  type: Type;
  /** What the console's audit log calls it. */
  label: string;
  /** It is high-volume. The audit log and webhooks leave it out unless asked for it, and it is pruned. */
  routine?: boolean;
  /** Someone with no login can cause it again and again. It is shown and sent like any other, and then pruned. */
  pruned?: boolean;
  /** It is added to the daily totals, which the charts read. A function picks the events that count. */
  counted?: boolean | ((data: Record<string, unknown>) => boolean);
  /** It cannot happen on a site without Discord, so the audit log's filter does not offer it there. */
  needsDiscord?: boolean;
}

export interface EventDetails {
  /** It defaults to the caller. */
  by?: Actor;
  /** The user whom it is about. */
  userId?: SQLWrapper | string;
  inviteId?: SQLWrapper | string;
  reason?: SQL | string;
  /** It is recorded only if this is true. A change's first event always is. */
  when?: SQL;
  /** It is recorded once for each row of this table that meets `when`. The other details may use that row's columns. */
  forEach?: SQLWrapper;
  /** What is already known about it, by which a subscriber can decline it. This is not stored. */
  hints?: Record<string, boolean>;
  /** When this condition is true, the event has another type. It is for a first event, which cannot be left out. */
  alternateType?: { when: SQL; kind: EventKind };
}

/** Each value is known now, or is SQL that the database works out. */
type DataInput<Data> = { [Key in keyof Data]: Data[Key] | SQLWrapper };

/** An event for a change to record. */
export interface NewEvent extends EventDetails {
  type: string;
  routine: boolean;
  data: Record<string, unknown>;
  counted: boolean;
}

type EventWithData<Type extends string, Data> = EventKind<Type> &
  ((
    details: EventDetails & (object extends Data ? { data?: DataInput<Data> } : { data: DataInput<Data> }),
  ) => NewEvent);

type EventWithoutData<Type extends string> = EventKind<Type> &
  ((details?: EventDetails) => NewEvent) & { withData<Data extends EventData>(): EventWithData<Type, Data> };

/** Declares a type of event. Call the result to make an event for `change`. Data holds ids, and nothing personal. */
export function defineEvent<const Type extends string>(
  type: Type,
  options: Omit<EventKind, 'type'>,
): EventWithoutData<Type> {
  const { counted = false, routine = false } = options;
  const create = ({ data = {}, ...details }: EventDetails & { data?: object } = {}): NewEvent => ({
    ...details,
    type,
    routine,
    data: { ...data },
    counted: typeof counted === 'function' ? counted({ ...data }) : counted,
  });
  const kind = Object.assign(create, { type, ...options });
  return Object.assign(kind, { withData: () => kind });
}
