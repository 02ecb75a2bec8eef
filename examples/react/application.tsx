import type { InvitePreview } from 'guestlist-client';

/** The questions and the rules of an invite's preview. An answer's errors are under `answers.<id>`. */
export function ApplicationFields({
  form,
  input,
  errors,
}: {
  form: InvitePreview;
  input?: FormData;
  errors?: Partial<Record<string, string[]>>;
}) {
  return (
    <>
      {form.questions.map(({ id, label, kind, choices }) => {
        const name = `answers.${id}`;
        const typed = input?.get(name)?.toString();
        return (
          <label key={id}>
            {label}
            <input
              name={name}
              {...(kind === 'checkbox' ? { type: kind, defaultChecked: !!typed } : { list: id, defaultValue: typed })}
            />
            <datalist id={id}>
              {choices?.map((choice) => (
                <option key={choice} value={choice} />
              ))}
            </datalist>
            <small role="alert">{errors?.[name]?.join(' ')}</small>
          </label>
        );
      })}
      {form.require_rules_acceptance && (
        <label>
          I accept these rules: {form.house_rules}
          <input name="accept_rules" type="checkbox" defaultChecked={input?.has('accept_rules')} />
          <small role="alert">{errors?.accept_rules?.join(' ')}</small>
        </label>
      )}
    </>
  );
}

/** The versions make sure that what is recorded is what was shown. */
export const applicationFrom = (data: FormData, { questions, questions_version, rules_version }: InvitePreview) => ({
  answers: Object.fromEntries(
    questions.map(({ id, kind }) => [id, kind === 'checkbox' ? data.has(`answers.${id}`) : data.get(`answers.${id}`)]),
  ),
  accept_rules: data.has('accept_rules'),
  questions_version,
  rules_version,
});
