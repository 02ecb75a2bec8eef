// Runs the tables in ./tables. Each row is a caller, and each column a target.
//
// "self" is the caller's own account, or the caller's own invite, session or key. Every other column is someone else:
// in the row "moderator", the column "moderator" is a peer, "member" is below and "admin" is above. "-" marks a caller
// that has no such thing of its own. "key as member" is an API key with a Guestlist-User header.
import { expect } from 'vitest';
import { outcome } from '../support/caller.ts';
import { startCommunity } from './community.ts';

/** What each word in a table stands for. */
const OUTCOMES = {
  ok: '200',
  401: '401 UNAUTHENTICATED',
  password: '401 INVALID_CREDENTIALS',
  403: '403 FORBIDDEN',
  pending: '403 ACCOUNT_PENDING',
  suspended: '403 ACCOUNT_SUSPENDED',
  404: '404 NOT_FOUND',
  'no-invite': '404 INVITE_NOT_FOUND',
  decided: '409 ALREADY_DECIDED',
  'in-use': '409 GROUP_IN_USE',
  accepted: '409 ALREADY_ACCEPTED',
  canceled: '410 INVITE_CANCELED',
};
const wordFor = (answer) => Object.keys(OUTCOMES).find((word) => OUTCOMES[word] === answer) ?? answer;

/** These count towards a rate limit, as a page that is not found can. That is all that a refused call may store. */
const WRONG_GUESSES = ['no-invite', 'password'];

const AT_ONCE = 6;

/** A table's cells. A row with one outcome has it for every target. */
function cellsOf(table) {
  const [targets, ...rows] = table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/ {2,}/));
  return rows.flatMap(([caller, ...words]) => {
    if (words.length > 1) expect(words, caller).toHaveLength(targets.length);
    return targets.map((target, n) => ({ caller, target, word: words[n] ?? words[0] }));
  });
}

/** "GET /users/{id}" with the target's own id. It is undefined if the target has none, as a key has no session. */
function requestFor(template, target) {
  const read = (field) => field.split('.').reduce((found, key) => found?.[key], target);
  const request = template.replace(/\{([\w.]+)\}/g, (_, field) => read(field));
  return request.includes('undefined') ? undefined : request.split(' ');
}

function callApi(caller, [method, path], body, actAs) {
  const headers = actAs && { 'guestlist-user': actAs };
  return outcome(caller.http[method.toLowerCase()](path, body, headers)).then(wordFor);
}

/** A page shows no error code, so only its status is compared. It sends a stranger to log in. */
async function callPage(caller, [method, path], fields = {}, expected) {
  const { status, location } = await caller.http.page(path, method === 'POST' ? fields : undefined);
  // A refused form shows its page again. If that page is not found either, its status takes the refusal's place.
  if (method === 'POST' && status === 404 && expected !== 'ok')
    if ((await caller.http.page(path.replace(/\/[^/]+$/, ''))).status === 404) return expected;
  const asStatus = location?.startsWith('/login') ? '401' : status === 303 ? '200' : String(status);
  return OUTCOMES[expected]?.startsWith(asStatus) ? expected : asStatus;
}

/** Makes each call, and lists those whose outcome is not the table's, or that were refused and yet changed something. */
async function surprisesIn(pairs, undo) {
  const mayCountGuess = ({ word, isPage }) => isPage || WRONG_GUESSES.includes(word);
  const harmless = (pair, changed) => changed.every((table) => table === 'attempts' && mayCountGuess(pair));
  const surprises = [];
  const writes = pairs.filter(({ word, method }) => word === 'ok' && method !== 'GET');

  // The calls that must change nothing go a few at a time, for speed, and stay below the limit on wrong guesses.
  // After any surprise they go one by one, to find it.
  const alone = [...writes];
  const others = pairs.filter((pair) => !writes.includes(pair));
  for (const alike of Map.groupBy(others, mayCountGuess).values()) {
    for (let n = 0; n < alike.length; n += AT_ONCE) {
      const group = alike.slice(n, n + AT_ONCE);
      const answers = await Promise.all(group.map(({ call }) => call()));
      if (!harmless(group[0], undo()) || group.some(({ word }, at) => word !== answers[at])) alone.push(...group);
    }
  }
  for (const pair of alone) {
    const { label, word, method, call } = pair;
    const answer = await call();
    const changed = undo();
    if (answer !== word) surprises.push(`${label}: expected ${word}, got ${answer}`);
    else if (word === 'ok' && method !== 'GET') {
      if (!changed.length) surprises.push(`${label}: succeeded, and changed nothing`);
    } else if (!harmless(pair, changed)) surprises.push(`${label}: ${word}, and yet changed ${changed}`);
  }
  if (!surprises.length && alone.length > writes.length)
    surprises.push(`${alone.at(-1).label}: outcomes differ when calls overlap`);
  return surprises;
}

/**
 * Tries every pair of caller and target in these tables, each on the same stored rows.
 * A table's `api` and `pages` list requests, as [template, body], that all have its outcomes. Keys can't use pages.
 */
export async function checkTables(tables) {
  const targetNames = new Set(tables.flatMap(({ outcomes }) => cellsOf(outcomes).map(({ target }) => target)));
  const { callers, targets, undo } = await startCommunity([...targetNames]);
  const surprises = [];

  for (const { api = [], pages = [], actsAsTarget, outcomes } of tables) {
    const cells = cellsOf(outcomes);
    expect([...new Set(cells.map(({ caller }) => caller))].sort()).toEqual(Object.keys(callers).sort());
    for (const entry of [...api, ...pages]) {
      const [template, body] = [entry].flat();
      const isPage = pages.includes(entry);
      const pairs = cells.flatMap(({ caller: who, target: whom, word }) => {
        const [caller, target] = [callers[who], whom === 'self' ? callers[who] : targets[whom]];
        const request = actsAsTarget && !target.id ? undefined : requestFor(template, target);
        const label = `${template} by ${who} on ${whom}`;
        if (request && word === '-') throw new Error(`${label}: the table skips a pair that exists`);
        if (!request && whom !== 'self') throw new Error(`${label}: there is no such target`);
        if (!request || (isPage && who.startsWith('key'))) return [];
        const call = () =>
          isPage ? callPage(caller, request, body, word) : callApi(caller, request, body, actsAsTarget && target.id);
        return { label, word, method: request[0], isPage, call };
      });
      surprises.push(...(await surprisesIn(pairs, undo)));
    }
  }
  expect(surprises).toEqual([]);
}
