// The part of the registration form that admins write: their questions and their rules.

import type { ApplicationForm } from '../../core/features/applications/form.ts';
import { MAX_ANSWER_LENGTH } from '../../core/features/questions/answers.ts';
import type { Question } from '../../settings/questions.ts';
import type { SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Checkbox, Field, FieldErrors } from '../ui/fields.tsx';
import { HouseRules } from '../ui/house-rules.tsx';

const PREFIX = 'answers.';

function QuestionField({ question: { id, label, kind, required, choices = [] } }: { question: Question }) {
  const { t } = usePage();
  const name = PREFIX + id;
  if (kind === 'checkbox')
    return (
      <div class="field">
        <Checkbox name={name} label={label} required={required} />
        <FieldErrors name={name} />
      </div>
    );
  const options = [['', t('Choose…')] as const, ...choices.map((choice) => [choice, choice] as const)];
  return kind === 'choice' ? (
    <Field name={name} label={label} optional={!required} required={required} choices={options} />
  ) : (
    <Field name={name} label={label} optional={!required} rows={3} maxlength={MAX_ANSWER_LENGTH} dir="auto" />
  );
}

export function ApplicationFields({ form }: { form: ApplicationForm }) {
  const { t } = usePage();
  const { questions, questions_version, rules_version, require_rules_acceptance } = form;
  return (
    <>
      {questions.map((question) => (
        <QuestionField question={question} />
      ))}
      <input type="hidden" name="questions_version" value={questions_version} />
      {questions.map(({ id, kind }) => kind === 'checkbox' && <input type="hidden" name="checkboxes" value={id} />)}
      {require_rules_acceptance && (
        <>
          <HouseRules />
          <input type="hidden" name="rules_version" value={rules_version ?? ''} />
          <div class="field">
            <Checkbox name="accept_rules" label={t('I accept the house rules')} required />
            <FieldErrors name="accept_rules" />
          </div>
        </>
      )}
    </>
  );
}

export function applicationFieldsFrom(form: SubmittedForm): Record<string, unknown> {
  const checkboxes = form.all('checkboxes');
  const answers = Object.entries(form.values).flatMap(([name, value]) => {
    const id = name.slice(PREFIX.length);
    return name.startsWith(PREFIX) ? [[id, checkboxes.includes(id) || value]] : [];
  });
  return { answers: Object.fromEntries(answers), accept_rules: form.isChecked('accept_rules') };
}
