import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { describeApi } from '../../src/api/openapi/describe.ts';
import { routes } from '../../src/api/routes.ts';

const { paths, components } = describeApi(routes, { PUBLIC_URL: 'http://127.0.0.1', SITE_NAME: 'Guestlist' });
const ajv = addFormats(new Ajv2020({ strict: false, code: { optimize: false }, inlineRefs: false }));
ajv.addSchema(JSON.parse(JSON.stringify({ paths, components })), 'api');

function check(pointer, body, what) {
  const validate = ajv.getSchema(
    `api#/${pointer.map((part) => encodeURIComponent(part.replaceAll('/', '~1'))).join('/')}`,
  );
  if (!validate) throw new Error(`The OpenAPI document lacks ${what}`);
  if (!validate(body))
    throw new Error(
      `${what} breaks the OpenAPI document: ${ajv.errorsText(validate.errors)} in ${JSON.stringify(body)}`,
    );
}

/** Throws unless the OpenAPI document declares this answer, with each of its fields. */
export function checkAnswer(method, address, status, body) {
  const verb = method.toLowerCase();
  const path = Object.keys(paths).find(
    (each) => paths[each][verb] && RegExp(`^${each.replace(/\{\w+\}/g, '[^/?]+')}(\\?|$)`).test(address),
  );
  const declared = ['paths', path, verb, 'responses', String(status), 'content', 'application/json', 'schema'];
  check(path ? declared : ['components', 'schemas', 'ApiError'], body, `${method} ${path} ${status}`);
}

export const checkDelivery = (body) => check(['components', 'schemas', 'Delivery'], body, 'A delivery');
