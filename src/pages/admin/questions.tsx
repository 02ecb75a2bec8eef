import { getSiteSettings } from '../../core/flows/settings/manage.ts';
import { addQuestion, deleteQuestion, moveQuestionUp, replaceQuestion } from '../../core/flows/settings/questions.ts';
import type { Question } from '../../settings/questions.ts';
import { MAX_QUESTIONS, QUESTION_KINDS, questionInput } from '../../settings/questions.ts';
import { phrase } from '../../wording/translate.ts';
import type { Page } from '../page.ts';
import { redirect, type SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { Checkbox, Field } from '../ui/fields.tsx';
import { ActionButton } from '../ui/form.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { OverrideNote, ResetForm, resetSetting } from './setting-fields.tsx';

const PATH = '/admin/questions';

const KIND_LABELS = { text: phrase('Text'), choice: phrase('Choice'), checkbox: phrase('Checkbox') };

function QuestionFields({ question }: { question?: Question }) {
  const { t } = usePage();
  return (
    <>
      <Field name="label" label={t('Question')} value={question?.label} maxlength={200} />
      <Field
        name="kind"
        label={t('Kind of answer')}
        value={question?.kind}
        choices={QUESTION_KINDS.map((kind) => [kind, t(KIND_LABELS[kind])] as const)}
      />
      <Field
        name="choices"
        required={false}
        rows={3}
        label={t('Choices')}
        hint={t('For a choice: one on each line.')}
        value={question?.choices?.join('\n')}
      />
      <Checkbox
        name="required"
        checked={question?.required}
        label={t('Required')}
        hint={t('A required checkbox must be ticked.')}
      />
    </>
  );
}

const questionFrom = (form: SubmittedForm, id: string): Question =>
  form.parse(questionInput, {
    id,
    required: form.isChecked('required'),
    choices: form.values.choices?.split('\n').filter((line) => line.trim()),
  });

function QuestionRow({ question, isFirst }: { question: Question; isFirst: boolean }) {
  const { t } = usePage();
  const { id, label, kind, required, choices } = question;
  return (
    <li class="row space-between">
      <div class="stack gap-small grow">
        <strong>{label}</strong>
        <p class="muted small">
          {[t(KIND_LABELS[kind]), required && t('Required'), choices?.join(' / ')].filter(Boolean).join(' · ')}
        </p>
      </div>
      <div class="row">
        {!isFirst && <ActionButton action={`${PATH}/${id}/move-up`}>{t('Move up')}</ActionButton>}
        <FormDialog
          action={`${PATH}/${id}/edit`}
          triggerLabel={t('Edit')}
          title={t('Edit the question')}
          submitLabel={t('Save')}
        >
          <QuestionFields question={question} />
        </FormDialog>
        <FormDialog
          action={`${PATH}/${id}/delete`}
          triggerLabel={t('Delete')}
          title={t('Delete this question?')}
          submitLabel={t('Delete question')}
          danger
        >
          <p class="muted">{t('Answers that were already given stay.')}</p>
        </FormDialog>
      </div>
    </li>
  );
}

export const questionsPage: Page = {
  path: PATH,
  section: { label: phrase('Questions'), group: 'joining', allow: getSiteSettings.allow },
  async view({ ctx, t, caller }) {
    const settings = await getSiteSettings(ctx, caller);
    const { questions } = settings;
    const newQuestion = questions.length < MAX_QUESTIONS && (
      <FormDialog
        action={PATH}
        triggerLabel={t('New question')}
        triggerVariant="primary"
        title={t('Add a question')}
        submitLabel={t('Add question')}
      >
        <QuestionFields />
      </FormDialog>
    );
    return (
      <ConsoleLayout
        title={t('Questions')}
        subtitle={t('You can ask applicants up to ten questions. An invite that skips review asks none.')}
        headerActions={newQuestion}
      >
        {!settings.require_approvals && (
          <p class="alert warn">{t('Staff review is off, so nobody is asked these questions.')}</p>
        )}
        {/* With none deployed, going back would only delete them all. */}
        {ctx.liveSettings.deployed.APPLICATION_QUESTIONS.length > 0 && (
          <OverrideNote settings={settings} name="questions" />
        )}
        {questions.length ? (
          <ul class="list">
            {questions.map((question, index) => (
              <QuestionRow question={question} isFirst={!index} />
            ))}
          </ul>
        ) : (
          <EmptyState title={t('No questions yet')} />
        )}
        <ResetForm action={`${PATH}/reset`} />
      </ConsoleLayout>
    );
  },
  actions: {
    async ''({ ctx, t, caller }, form) {
      await addQuestion(ctx, caller, questionFrom(form, `q${Buffer.from(ctx.random(4)).toString('hex')}`));
      return redirect(PATH, t('Question added.'));
    },
    async '/:id/edit'({ ctx, t, caller, param }, form) {
      await replaceQuestion(ctx, caller, questionFrom(form, param('id')));
      return redirect(PATH, t('Saved.'));
    },
    async '/:id/move-up'({ ctx, caller, param }) {
      await moveQuestionUp(ctx, caller, param('id'));
      return redirect(PATH);
    },
    async '/:id/delete'({ ctx, t, caller, param }) {
      await deleteQuestion(ctx, caller, param('id'));
      return redirect(PATH, t('Question deleted.'));
    },
    '/reset': resetSetting(PATH),
  },
};
