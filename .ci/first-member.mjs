// Follows a setup link, invites someone, and lets them in.
const link = new URL(process.argv[2]);

async function post(path, body, token) {
  const response = await fetch(`${link.origin}/api/v3${path}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
  return response.json();
}

const person = (name) => ({ name, email: `${name}@example.com`, password: 'correct horse battery' });
const { token } = await post('/setup', { setup_token: link.searchParams.get('token'), ...person('root') });
const { code } = await post('/invites/generate', {}, token);
const { user_id } = await post('/auth/register', { invite_code: code, ...person('ada') });
await post(`/applications/${user_id}/approve`, {}, token);
const { user } = await post('/auth/login', person('ada'));
console.log(`${user.name} is ${user.status}, invited by ${user.invited_by.name}.`);
