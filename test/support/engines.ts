import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { inject } from 'vitest';
import { startSqld } from '../../scripts/sqld.ts';
import { serveDatabase } from '../../src/cli/local/database.ts';
import { onKeptConnections } from './kept-connections.ts';

/** The embedded adapter, which `npm start` uses. */
async function startAdapter() {
  const { database, vars, close } = await serveDatabase(':memory:');
  return { url: vars.TURSO_DATABASE_URL, token: vars.TURSO_AUTH_TOKEN, database, close };
}

/** An empty database on 'sqld' or the 'adapter'. `send` posts a pipeline to it, and gives the status and the text. */
export async function startEngine(name) {
  const { url, token, database, close } = await (name === 'sqld' ? startSqld(inject('sqld')) : startAdapter());
  const agent = new Agent({ keepAlive: true });
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  const unanswered = new Set();
  const post = (body) =>
    new Promise((resolve, reject) => {
      request(`${url}/v2/pipeline`, { method: 'POST', agent, headers }, (response) =>
        text(response).then((reply) => resolve({ status: response.statusCode, reply }), reject),
      )
        .on('error', reject)
        .end(body);
    });
  function send(body) {
    const answer = post(body).finally(() => unanswered.delete(answer));
    unanswered.add(answer);
    return answer;
  }
  return {
    name,
    database,
    send,
    sendOnKeptConnection: name === 'sqld' ? onKeptConnections(send) : send,
    finishSending: () => Promise.allSettled(unanswered),
    close() {
      agent.destroy();
      return close();
    },
  };
}
