import { createGroup, deleteGroup, groupInput, listGroups } from '../../core/features/groups/manage.ts';
import { MAX_COUNT } from '../../db/sql.ts';
import { phrase } from '../../wording/translate.ts';
import type { Page } from '../page.ts';
import { redirect } from '../page.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { Field, NO_AUTOCORRECT } from '../ui/fields.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Table } from '../ui/table.tsx';
import { ConsoleLayout } from './console-layout.tsx';

const PATH = '/admin/groups';

export const groupsPage: Page = {
  path: PATH,
  section: { label: phrase('Groups'), group: 'people', allow: listGroups.allow },
  async view({ ctx, t, caller }) {
    const groups = await listGroups(ctx, caller);
    const newGroup = (
      <FormDialog
        action={PATH}
        triggerLabel={t('New group')}
        triggerVariant="primary"
        title={t('Create a group')}
        submitLabel={t('Create group')}
      >
        <Field
          name="name"
          label={t('Group name')}
          hint={t('For example, family or book-club.')}
          maxlength={32}
          {...NO_AUTOCORRECT}
        />
      </FormDialog>
    );
    return (
      <ConsoleLayout
        title={t('Groups')}
        subtitle={t("Groups decide who may use an app. Give them with an invite, or on a member's page.")}
        headerActions={newGroup}
      >
        <Table
          rows={groups}
          columns={[
            [t('Group name'), ({ name }) => <a href={`/admin/members?group=${name}`}>{name}</a>],
            [t('Members'), ({ members }) => (members < MAX_COUNT ? members : `${members}+`)],
            [
              t('Action'),
              ({ name }) => (
                <FormDialog
                  action={`${PATH}/${name}/delete`}
                  triggerLabel={t('Delete')}
                  title={t('Delete the group {name}?', { name })}
                  submitLabel={t('Delete permanently')}
                  danger
                >
                  <p class="muted">{t('Its members keep their accounts.')}</p>
                </FormDialog>
              ),
            ],
          ]}
          empty={<EmptyState title={t('No groups yet')} />}
        />
      </ConsoleLayout>
    );
  },
  actions: {
    async ''({ ctx, t, caller }, form) {
      await createGroup(ctx, caller, form.parse(groupInput, { name: form.values.name?.trim().toLowerCase() }));
      return redirect(PATH, t('Group created.'));
    },
    async '/:name/delete'({ ctx, t, caller, param }) {
      await deleteGroup(ctx, caller, param('name'));
      return redirect(PATH, t('Group deleted.'));
    },
  },
};
