import * as z from 'zod';
import { phrase } from '../../../wording/translate.ts';
import * as field from '../../engine/fields.ts';
import { applicationFormInput } from '../../features/applications/form.ts';
import { newCredentialField } from '../../features/credentials/credential-input.ts';

export const registerInput = field.withAliases(
  { name: ['username'], invite_code: ['code'], ...field.CAPTCHA_ALIAS },
  z
    .object({
      invite_code: field.requiredText().optional(),
      name: field.name,
      display_name: field.displayName.optional(),
      email: field.email,
      password: field.password
        .optional()
        .meta({ description: 'Required unless there is a credential or an external_id.' }),
      credential: newCredentialField.optional(),
      external_id: field.externalId.optional().meta({ description: 'With an API key: their id in your application.' }),
      ...applicationFormInput,
      ...field.captcha,
    })
    .refine(
      ({ password, credential, external_id }) =>
        [password, credential, external_id].some((given) => given !== undefined),
      {
        path: ['password'],
        message: phrase('This field is required.'),
        // By default zod would report this only once the other fields are valid.
        when: ({ value }) => typeof value === 'object' && value !== null,
      },
    )
    .refine(({ credential, external_id }) => !credential || !external_id, {
      path: ['credential'],
      message: phrase("An account with an external login can't have a passkey."),
    }),
);
export type RegisterInput = z.output<typeof registerInput>;

/** It has room for ten long answers in any script, as a browser encodes them. */
export const REGISTER_KILOBYTES = 160;
