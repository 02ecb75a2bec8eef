import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';
import { describeApi } from '../../src/api/openapi/describe.ts';
import { routes } from '../../src/api/routes.ts';
import { REFUSALS } from '../../src/refusal.ts';
import { ok } from '../support/caller.ts';
import { scratchFolder, startProgram } from '../support/cli.ts';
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

test('every field and parameter has a description, and Redocly finds no error', async () => {
  const document = describeApi(routes, { PUBLIC_URL: 'https://join.example.org', SITE_NAME: 'Guestlist' });
  const fields = [];
  const json = JSON.stringify(document, (key, value) => {
    if (key === 'properties') fields.push(...Object.entries(value));
    if (key === 'parameters') fields.push(...value.map((parameter) => [parameter.name, parameter]));
    return value;
  });
  expect(fields.length).toBeGreaterThan(1000);
  expect(fields.filter(([, { description }]) => !description).map(([name]) => name)).toEqual([]);

  const folder = scratchFolder();
  writeFileSync(join(folder, 'openapi.json'), json);
  const lint = startProgram(
    [process.execPath, resolve('node_modules/@redocly/cli/bin/cli.js'), 'lint', 'openapi.json'],
    folder,
    {
      REDOCLY_TELEMETRY: 'off',
      REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true',
    },
  );
  expect((await lint.ended)[0], lint.output).toBe(0);
});
