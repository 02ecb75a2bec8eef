import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';
import { REFUSALS } from '../../src/refusal.ts';
import { ok } from '../support/caller.ts';
import { checkAnswer } from '../support/contract.ts';
import { startSite } from '../support/site.ts';

test('the document is valid OpenAPI 3.1, with the enabled routes and every error', async () => {
  const site = await startSite();
  const document = await ok(site.stranger.get('/openapi.json'));
  const validator = new Validator();
  expect([await validator.validate(document), validator.version]).toEqual([{ valid: true }, '3.1']);
  expect(await (await fetch(`${site.origin}/openapi.json`)).json()).toEqual(document);
  expect(Object.keys(document.paths)).toContain('/users/{id}/usage');
  expect(Object.keys(document.paths)).not.toContain('/referrals');
  for (const code of Object.keys(REFUSALS)) expect(JSON.stringify(document.paths)).toContain(code);
});

test('response validation catches an undeclared field, status or error code', () => {
  checkAnswer('GET', '/health', 200, { ok: true });
  expect(() => checkAnswer('GET', '/health', 200, { ok: true, more: 1 })).toThrow(/additional/);
  expect(() => checkAnswer('GET', '/health', 410, {})).toThrow(/lacks/);
  expect(() => checkAnswer('GET', '/me', 403, { error: true, code: 'QUOTA_EXCEEDED', message: '' })).toThrow(/allowed/);
});

test('CORS follows ALLOWED_ORIGINS, for errors too', async () => {
  const site = await startSite({
    ALLOWED_ORIGINS: 'https://app.example.com',
    REDIRECT_ORIGINS: 'https://wiki.example.com',
  });
  const allowed = async (origin, method, path = '/api/v3/me') => {
    const { headers } = await fetch(site.origin + path, {
      method,
      headers: { origin, 'access-control-request-method': 'PATCH' },
    });
    return headers.get('access-control-allow-origin');
  };
  for (const method of ['OPTIONS', 'GET']) {
    expect(await allowed('https://app.example.com', method)).toBe('https://app.example.com');
    expect(await allowed('https://wiki.example.com', method)).toBeNull();
    expect(await allowed('https://app.example.com', method, '/account')).toBeNull();
  }
});
