import { startReceiver } from '../support/receiver.ts';

/** Watches a site from now on. `about` gives what has since been recorded, queued and sent about one person. */
export async function watchEffects(site) {
  const receiver = await startReceiver(site);
  await site.settle();
  const [{ lastEvent }] = site.db.all('select max(rowid) as lastEvent from events');
  const mailsBefore = site.mail.sent.length;

  return {
    async about({ id, email }) {
      await site.settle();
      const events = site.db.all(
        'select id, change_id, type from events where rowid > ? and user_id = ? order by rowid',
        lastEvent,
        id,
      );
      const jobsWhere = (condition, value) =>
        site.db
          .all(`select subscriber from jobs join events on events.id = event_id where ${condition} = ?`, value)
          .map(({ subscriber }) => subscriber.replace(/:.*/, ''))
          .sort();
      const eventOf = (type) => events.find((event) => event.type === type);
      return {
        events: events.map(({ type }) => type),
        jobsOf: (type) => jobsWhere('events.id', eventOf(type)?.id ?? ''),
        jobsOfChangeWith: (type) => jobsWhere('change_id', eventOf(type)?.change_id ?? ''),
        deliveries: (type) => receiver.of(type).flatMap(({ body }) => (body.data.user_id === id ? body.data : [])),
        mails: site.mail.sent.slice(mailsBefore).filter(({ to }) => to[0] === email),
      };
    },
  };
}
