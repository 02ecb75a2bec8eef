// What someone is asked when they register, besides their username, email and password.

import { hash } from 'node:crypto';
import * as z from 'zod';
import { Refusal } from '../../../refusal.ts';
import { questionShape } from '../../../settings/questions.ts';
import { phrase } from '../../../wording/translate.ts';
import type { WithSettings } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { rule } from '../../engine/rule.ts';
import { isTurnedOn } from '../../engine/settings/refresh.ts';
import { HOUSE_RULES_CHANGED } from '../house-rules/accept.ts';
import { currentRulesVersion } from '../house-rules/versions.ts';
import { answersInput, checkAnswers } from '../questions/answers.ts';
import type { Answer } from '../questions/shapes.ts';

export const applicationFormShape = z.object({
  questions: z.array(questionShape).meta({ description: 'Empty if there is no review.' }),
  questions_version: z.string(),
  house_rules: z.string().nullable(),
  rules_version: z.string().nullable(),
  require_rules_acceptance: z.boolean(),
});
export type ApplicationForm = z.output<typeof applicationFormShape>;

/** With a version, a form that an admin has changed since it was shown is refused, and not recorded under new wording. */
export const applicationFormInput = {
  answers: answersInput.nullish(),
  accept_rules: field.boolean.nullish(),
  questions_version: field
    .requiredText()
    .nullish()
    .meta({ description: 'The questions_version of the form that was shown.' }),
  rules_version: field.requiredText().nullish().meta({ description: 'The rules_version of the form that was shown.' }),
};
type FormInput = z.output<z.ZodObject<typeof applicationFormInput>>;

export const needsReview = ({ settings }: WithSettings, invite?: { auto_approve: boolean }): boolean =>
  settings.REQUIRE_APPROVALS && !invite?.auto_approve;

export function applicationForm(ctx: WithSettings, invite?: { auto_approve: boolean }): ApplicationForm {
  const { APPLICATION_QUESTIONS, HOUSE_RULES, REQUIRE_RULES_ACCEPTANCE } = ctx.settings;
  const questions = needsReview(ctx, invite) ? APPLICATION_QUESTIONS : [];
  return {
    questions,
    questions_version: hash('sha256', JSON.stringify(questions)).slice(0, 12),
    house_rules: HOUSE_RULES || null,
    rules_version: currentRulesVersion(ctx),
    require_rules_acceptance: REQUIRE_RULES_ACCEPTANCE && !!HOUSE_RULES,
  };
}

const QUESTIONS_CHANGED = phrase('The questions have just changed. Check your answers, then send the form again.');

/** Throws every error in the form at once. Answers to a form that has no questions are ignored. */
export function checkApplicationForm(
  form: ApplicationForm,
  input: FormInput,
): { answers: Answer[]; acceptsRules: boolean } {
  const isAsked = form.questions.length > 0;
  const { answers, errors } = checkAnswers(form.questions, (isAsked && input.answers) || {});
  const acceptsRules = !!input.accept_rules && !!form.rules_version;
  const differs = (shown: string | null | undefined, current: string | null) => !!shown && shown !== current;

  if (isAsked && differs(input.questions_version, form.questions_version)) errors.push({ message: QUESTIONS_CHANGED });
  if (form.require_rules_acceptance && !acceptsRules)
    errors.push({ field: 'accept_rules', message: phrase('Accept the house rules to continue.') });
  if (acceptsRules && differs(input.rules_version, form.rules_version))
    errors.push({ field: 'accept_rules', message: HOUSE_RULES_CHANGED });
  if (errors.length) throw new Refusal('VALIDATION_FAILED', { errors });
  return { answers, acceptsRules };
}

export const openFormShape = applicationFormShape.extend({ requires_approval: z.boolean() });

/** The form for registering with no invite. An invite's own is in its preview. */
export const getOpenApplicationForm = operation(
  'anyone',
  async (ctx, caller): Promise<z.output<typeof openFormShape>> => {
    await read(ctx, caller, {
      require: rule(isTurnedOn(ctx.settings.OPEN_REGISTRATION), 'NOT_FOUND', {
        message: phrase('You need an invite to join.'),
      }),
    });
    return { ...applicationForm(ctx), requires_approval: needsReview(ctx) };
  },
);
