// sqld opens a connection for each round trip, and parses the whole schema again. That is much of what a test costs.

/** sqld closes a stream that has been idle for ten seconds. */
const MAX_IDLE_MS = 3000;

/** sqld allows 128 connections, which a burst of requests would otherwise take and keep. */
const MAX_KEPT = 8;

/** It stands in for closing, which also rolls back. With no open transaction it fails, and does no harm. */
const ROLL_BACK = { type: 'execute', stmt: { sql: 'rollback' } };
const CLOSED = { type: 'ok', response: { type: 'close' } };

/** Wraps `send`, so that a batch runs on a connection that an earlier batch has finished with. */
export function onKeptConnections(send) {
  const idle = Array.from({ length: MAX_KEPT }, () => ({ baton: null, since: 0 }));
  return async (body) => {
    const { baton, requests } = JSON.parse(body);
    if (baton || requests.map(({ type }) => type).join() !== 'batch,close' || !idle.length) return send(body);

    const connection = idle.pop();
    const kept = Date.now() - connection.since < MAX_IDLE_MS ? connection.baton : null;
    // A baton works once, even if its request fails.
    Object.assign(connection, { baton: null, since: Date.now() });
    try {
      const { status, reply } = await send(JSON.stringify({ baton: kept, requests: [requests[0], ROLL_BACK] }));
      if (status !== 200) return { status, reply };
      const answer = JSON.parse(reply);
      connection.baton = answer.baton;
      return { status, reply: JSON.stringify({ ...answer, baton: null, results: [answer.results[0], CLOSED] }) };
    } finally {
      idle.push(connection);
    }
  };
}
