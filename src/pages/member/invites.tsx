import { roleIsStaff } from '../../core/engine/callers/roles.ts';
import { generateInput, generateInvite } from '../../core/features/invites/create.ts';
import { type InviteList, listInvites, listInvitesInput } from '../../core/features/invites/list.ts';
import { parseInput } from '../../refusal.ts';
import { type Page, redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { EmailField, Field } from '../ui/fields.tsx';
import { Form, SubmitButton } from '../ui/form.tsx';
import { HouseRules } from '../ui/house-rules.tsx';
import { Layout } from '../ui/layout.tsx';
import { PageHeading } from '../ui/page-heading.tsx';
import { Pagination } from '../ui/pagination.tsx';
import { Step } from '../ui/step.tsx';
import { RelativeTime, Time } from '../ui/time.tsx';
import { InviteRow } from './invite-row.tsx';

function AllowanceCard({ invites_remaining: remaining, coming_invites: upcoming }: InviteList) {
  const { t } = usePage();
  return (
    <section class="card">
      <h2>
        <span class="stat">{remaining}</span> {remaining === 1 ? t('invite left') : t('invites left')}
      </h2>
      {upcoming.length ? (
        <ol class="steps">
          {upcoming.slice(0, 4).map((at, index) => (
            <Step
              state={index ? undefined : 'current'}
              title={
                <>
                  {t('New invite available')} <RelativeTime at={at} />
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
        <p class="muted">{t("You've received all of your scheduled invites.")}</p>
      )}
    </section>
  );
}

export const invitesPage: Page = {
  path: '/invites',
  async view({ ctx, t, caller, query, viewer }) {
    const [list, member] = await Promise.all([
      listInvites(ctx, caller, parseInput(listInvitesInput, { limit: 25, cursor: query.cursor })),
      viewer(),
    ]);
    return (
      <Layout title={t('Your invites')} width="medium">
        <PageHeading title={t('Your invites')} subtitle={t('Invite people you trust.')}>
          {member && roleIsStaff(ctx, member.role) && (
            <a class="button" href="/admin/invites/new">
              {t('Create a custom invite')}
            </a>
          )}
        </PageHeading>
        <div class="columns wide">
          <AllowanceCard {...list} />
          {member && !member.can_invite && (
            <p class="alert warn">{t('Staff have disabled inviting for your account.')}</p>
          )}
          {list.invites_remaining > 0 && member?.can_invite && (
            <section class="card">
              <h2>{t('Invite someone')}</h2>
              <Form action="/invites/generate">
                <EmailField
                  optional
                  autocomplete="off"
                  hint={
                    ctx.sendsMail
                      ? t("We'll send the invite to this email. No one else can use it.")
                      : t('Only this email can use the invite.')
                  }
                />
                <Field
                  name="note"
                  optional
                  label={t('Note')}
                  hint={t('Who is it for? Only you and staff see this.')}
                  maxlength={500}
                />
                {member.expires_at && <p class="muted small">{t('Their membership will end no later than yours.')}</p>}
                <SubmitButton>{t('Create invite')}</SubmitButton>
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
          <EmptyState title={t('No invites yet')}>
            {list.invites_remaining
              ? t('Create an invite and send the link to a friend.')
              : t('You can create one here when you have an invite available.')}
          </EmptyState>
        )}
        <Pagination nextCursor={list.next_cursor} />
        <HouseRules />
      </Layout>
    );
  },
  actions: {
    async '/generate'({ ctx, t, caller }, form) {
      const { email } = await generateInvite(ctx, caller, form.parse(generateInput));
      return redirect(
        '/invites',
        email && ctx.sendsMail
          ? t("We're sending the invite to {email}.", { email })
          : t('Your invite is ready. Send the link to your friend.'),
      );
    },
  },
};
