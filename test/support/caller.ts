import { checkAnswer } from './contract.ts';
import { fetchDirectly } from './http.ts';

/** Calls the API as someone. Every answer is `{ status, headers, body }`, and is checked against the OpenAPI document. */
export function callerAt(origin, headers = {}) {
  const call =
    (method, check = checkAnswer) =>
    async (path, body, more) => {
      const response = await fetchDirectly(`${origin}/api/v3${path}`, {
        method,
        headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...headers, ...more },
        body: typeof body === 'string' || ArrayBuffer.isView(body) ? body : JSON.stringify(body),
      });
      const answer = { status: response.status, headers: response.headers, body: await response.json() };
      check(method, path, answer.status, answer.body);
      return answer;
    };

  /** Opens a page, or posts a form to it, and follows no redirect. */
  async function page(path, fields) {
    const response = await fetchDirectly(new URL(path, origin), {
      redirect: 'manual',
      headers,
      ...(fields && { method: 'POST', body: fields instanceof FormData ? fields : new URLSearchParams(fields) }),
    });
    const html = await response.text();
    const text = html.replace(/<[^>]+>/g, ' ').replace(/\s+/g, ' ');
    return {
      status: response.status,
      headers: response.headers,
      location: response.headers.get('location'),
      html,
      text,
    };
  }

  return {
    get: call('GET'),
    post: call('POST'),
    put: call('PUT'),
    patch: call('PATCH'),
    delete: call('DELETE'),
    unchecked: (method) => call(method, () => {}),
    page,
  };
}

/** The body of an answer that must be a success. */
export async function ok(call) {
  const { status, body } = await call;
  if (status !== 200) throw new Error(`Expected 200, and got ${status}: ${JSON.stringify(body)}`);
  return body;
}

/** An answer in a word or two: "200", or "403 FORBIDDEN". */
export async function outcome(call) {
  const { status, body } = await call;
  return status === 200 ? '200' : `${status} ${body.code}`;
}

/** Makes the calls at once, and counts their outcomes. */
export async function race(times, call) {
  const outcomes = await Promise.all(Array.from({ length: times }, (_, n) => outcome(call(n))));
  return Object.fromEntries(Object.entries(Object.groupBy(outcomes, String)).map(([key, same]) => [key, same.length]));
}
