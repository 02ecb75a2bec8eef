import type { Application } from '../../core/features/applications/list.ts';
import { SECOND } from '../../settings/duration.ts';
import { formatDuration, formatUtcTime } from '../../wording/time.ts';
import { usePage } from '../page-context.ts';
import { Answers } from '../ui/answers.tsx';
import { MemberLink } from './member-labels.tsx';

/** What staff need to know before they decide. */
export function ApplicationDetails({ application }: { application: Application }) {
  const { ctx, t } = usePage();
  const { similar_suspended, membership_duration, membership_ends_by } = application;
  const terms = [
    membership_duration &&
      t('The membership lasts {duration}.', { duration: formatDuration(t, membership_duration * SECOND) }),
    membership_ends_by &&
      (membership_ends_by.getTime() > ctx.now()
        ? t('The membership will end by {date}.', { date: formatUtcTime(membership_ends_by) })
        : t(
            'The membership would expire at once, as it must end by {date}. An admin can extend it after the approval.',
            { date: formatUtcTime(membership_ends_by) },
          )),
  ].filter(Boolean);
  return (
    <>
      {similar_suspended.length > 0 && (
        <p class="alert bad row">
          {t('This email resembles that of a suspended member:')}
          {similar_suspended.map((person) => (
            <MemberLink person={person} />
          ))}
        </p>
      )}
      {terms.length > 0 && <p class="muted small">{terms.join(' ')}</p>}
      {application.invite_note && <blockquote>{application.invite_note}</blockquote>}
      <Answers answers={application.answers} />
    </>
  );
}
