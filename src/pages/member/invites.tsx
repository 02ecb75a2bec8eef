import { isStaffRole } from '../../core/access/roles.ts';
import { createInvite, generateInput, generateInvite } from '../../core/invites/create.ts';
import { cancelInvite } from '../../core/invites/end.ts';
import { type InviteList, listInvites, listInvitesInput } from '../../core/invites/list.ts';
import { inviteOptions } from '../../core/invites/options.ts';
import { parseInput } from '../../refusal.ts';
import { type Page, redirect } from '../page.ts';
import { useScene } from '../scene.ts';
import { Ask } from '../ui/dialog.tsx';
import { Field } from '../ui/fields.tsx';
import { Form, Submit } from '../ui/form.tsx';
import { Layout } from '../ui/layout.tsx';
import { Empty, Heading, Pager, Since, Step, Time } from '../ui/parts.tsx';
import { InviteRow } from './invite-row.tsx';

function AllowanceCard({ invites_remaining: left, coming_invites: coming }: InviteList) {
  const { t } = useScene();
  return (
    <section class="card">
      <h2>
        <span class="figure">{left}</span> {left === 1 ? t('invite left') : t('invites left')}
      </h2>
      {coming.length ? (
        <ol class="steps">
          {coming.slice(0, 4).map((at, index) => (
            <Step
              state={index ? undefined : 'current'}
              title={
                <>
                  {t('One more')} <Since at={at} />
                </>
              }
            >
              <p class="muted small">
                <Time at={at} />
              </p>
            </Step>
          ))}
        </ol>
      ) : (
        <p class="muted">{t('You have earned all the invites that come with time.')}</p>
      )}
    </section>
  );
}

export const invitesPage: Page = {
  path: '/invites',
  async view({ ctx, t, actor, query, viewer }) {
    const [list, member] = await Promise.all([
      listInvites(ctx, actor, parseInput(listInvitesInput, { limit: 25, cursor: query.cursor })),
      viewer(),
    ]);
    return (
      <Layout title={t('Your invites')} width="medium">
        <Heading title={t('Your invites')} lead={t('Invite people whom you would vouch for.')}>
          {member && isStaffRole(ctx, member.role) && (
            <Ask
              action="/invites/create"
              label={t('Staff invite')}
              question={t('Make an invite outside your allowance')}
              confirm={t('Make the invite')}
            >
              <Field
                name="max_uses"
                type="number"
                min={1}
                value={1}
                optional
                label={t('Uses')}
                hint={t('Leave it empty for no limit.')}
              />
              <Field name="expires_in" optional label={t('Expires in')} hint={t('Such as 12h or 7d.')} />
            </Ask>
          )}
        </Heading>
        <div class="columns wide">
          <AllowanceCard {...list} />
          {list.invites_remaining > 0 && (
            <section class="card">
              <h2>{t('Invite someone')}</h2>
              <Form action="/invites/generate">
                <Field
                  name="note"
                  optional
                  label={t('Note')}
                  hint={t('Who is it for? Only you and staff see this.')}
                  maxlength={500}
                />
                <Submit>{t('Generate an invite')}</Submit>
              </Form>
            </section>
          )}
        </div>
        {list.invites.length ? (
          <ul class="list">
            {list.invites.map((invite) => (
              <InviteRow invite={invite} />
            ))}
          </ul>
        ) : (
          <Empty title={t('No invites yet')}>
            {list.invites_remaining
              ? t('Generate one, and send its link to a friend.')
              : t('When you have one to give, you can generate it here.')}
          </Empty>
        )}
        <Pager next={list.next_cursor} />
      </Layout>
    );
  },
  actions: {
    async '/generate'({ ctx, t, actor }, form) {
      await generateInvite(ctx, actor, form.parse(generateInput));
      return redirect('/invites', t('Your invite is ready. Send its link to your friend.'));
    },
    async '/:id/cancel'({ ctx, t, actor, param }) {
      await cancelInvite(ctx, actor, param('id'));
      return redirect('/invites', t('The invite is canceled.'));
    },
    async '/create'({ ctx, t, actor }, form) {
      const { max_uses } = form.values;
      await createInvite(ctx, actor, form.parse(inviteOptions, { max_uses: max_uses ? Number(max_uses) : null }));
      return redirect('/invites', t('The invite is ready.'));
    },
  },
};
