// sqld opens a connection for each round trip, and parses the whole schema again. That is much of what a test costs.

/** sqld closes a stream that has been idle for ten seconds. */
const MAX_IDLE_MS = 3000;

/** It stands in for closing, which also rolls back. With no open transaction it fails, and does no harm. */
const ROLL_BACK = { type: 'execute', stmt: { sql: 'rollback' } };
const CLOSED = { type: 'ok', response: { type: 'close' } };

/** Wraps `send`, so that a batch runs on a connection that an earlier batch has finished with. */
export function onKeptConnections(send) {
  let idle = [];
  return async (body) => {
    const { baton, requests } = JSON.parse(body);
    if (baton || requests.map(({ type }) => type).join() !== 'batch,close') return send(body);

    idle = idle.filter(({ since }) => Date.now() - since < MAX_IDLE_MS);
    const { status, reply } = await send(
      JSON.stringify({ baton: idle.pop()?.baton, requests: [requests[0], ROLL_BACK] }),
    );
    if (status !== 200) return { status, reply };
    const answer = JSON.parse(reply);
    if (answer.baton) idle.push({ baton: answer.baton, since: Date.now() });
    return { status, reply: JSON.stringify({ ...answer, baton: null, results: [answer.results[0], CLOSED] }) };
  };
}
