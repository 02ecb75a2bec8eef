// ../pairs.ts explains the rows, the columns and the outcomes.

/** Each column is the user who created the invite. */
export const invitesByCreator = [
  // Anyone can preview an invite that has no email, while its creator is active.
  {
    api: ['GET /invites/{openInvite.code}'],
    outcomes: `
                        self      member  moderator  admin  suspended  deleted   unknown
      stranger          -         ok      ok         ok     canceled   canceled  no-invite
      applicant         canceled  ok      ok         ok     canceled   canceled  no-invite
      member            ok        ok      ok         ok     canceled   canceled  no-invite
      moderator         ok        ok      ok         ok     canceled   canceled  no-invite
      admin             ok        ok      ok         ok     canceled   canceled  no-invite
      key               ok        ok      ok         ok     canceled   canceled  no-invite
      key as member     ok        ok      ok         ok     canceled   canceled  no-invite
      key as moderator  ok        ok      ok         ok     canceled   canceled  no-invite`,
  },
  // An invite to the lowest role offers a member nothing.
  {
    api: ['POST /invites/{openInvite.code}/accept'],
    outcomes: `
                        self      member    moderator  admin     suspended  deleted   unknown
      stranger          401
      applicant         401
      member            accepted  accepted  accepted   accepted  canceled   canceled  no-invite
      moderator         accepted  accepted  accepted   accepted  canceled   canceled  no-invite
      admin             accepted  accepted  accepted   accepted  canceled   canceled  no-invite
      key               403
      key as member     accepted  accepted  accepted   accepted  canceled   canceled  no-invite
      key as moderator  accepted  accepted  accepted   accepted  canceled   canceled  no-invite`,
  },
  // An invite that has no email cannot be declined.
  {
    api: ['POST /invites/{openInvite.code}/reject'],
    outcomes: `
                        self  member  moderator  admin  suspended  deleted   unknown
      stranger          -     403     403        403    403        canceled  no-invite
      applicant         403   403     403        403    403        canceled  no-invite
      member            403   403     403        403    403        canceled  no-invite
      moderator         403   403     403        403    403        canceled  no-invite
      admin             403   403     403        403    403        canceled  no-invite
      key               403   403     403        403    403        canceled  no-invite
      key as member     403   403     403        403    403        canceled  no-invite
      key as moderator  403   403     403        403    403        canceled  no-invite`,
  },
  // The creator and all staff can cancel an invite. An invite for an email is hidden from other members.
  // Deleting an account removes the email from its invites, so those are no longer hidden.
  {
    api: ['POST /invites/{emailInvite.code}/cancel', 'POST /invites/{emailInvite.id}/cancel'],
    pages: ['POST /invites/{emailInvite.id}/cancel'],
    outcomes: `
                        self  member     moderator  admin      suspended  deleted   unknown
      stranger          401
      applicant         401
      member            ok    no-invite  no-invite  no-invite  no-invite  403       no-invite
      moderator         ok    ok         ok         ok         ok         canceled  no-invite
      admin             ok    ok         ok         ok         ok         canceled  no-invite
      key               ok    ok         ok         ok         ok         canceled  no-invite
      key as member     ok    no-invite  no-invite  no-invite  no-invite  403       no-invite
      key as moderator  ok    ok         ok         ok         ok         canceled  no-invite`,
  },
  // The same callers can resend or renew it, while its creator is active.
  {
    api: ['POST /invites/{emailInvite.code}/resend', 'POST /invites/{emailInvite.code}/renew'],
    pages: ['POST /invites/{emailInvite.id}/resend', 'POST /invites/{emailInvite.id}/renew'],
    outcomes: `
                        self  member     moderator  admin      suspended  deleted   unknown
      stranger          401
      applicant         401
      member            ok    no-invite  no-invite  no-invite  no-invite  403       no-invite
      moderator         ok    ok         ok         ok         canceled   canceled  no-invite
      admin             ok    ok         ok         ok         canceled   canceled  no-invite
      key               ok    ok         ok         ok         canceled   canceled  no-invite
      key as member     ok    no-invite  no-invite  no-invite  no-invite  403       no-invite
      key as moderator  ok    ok         ok         ok         canceled   canceled  no-invite`,
  },
  // The same callers can see who used it.
  {
    api: ['GET /invites/{emailInvite.code}/uses'],
    pages: ['GET /invites/{emailInvite.id}'],
    outcomes: `
                        self  member     moderator  admin      suspended  deleted  unknown
      stranger          401
      applicant         401
      member            ok    no-invite  no-invite  no-invite  no-invite  403      no-invite
      moderator         ok    ok         ok         ok         ok         ok       no-invite
      admin             ok    ok         ok         ok         ok         ok       no-invite
      key               ok    ok         ok         ok         ok         ok       no-invite
      key as member     ok    no-invite  no-invite  no-invite  no-invite  403      no-invite
      key as moderator  ok    ok         ok         ok         ok         ok       no-invite`,
  },
  // An invite that has no email is not hidden from other members, only forbidden.
  {
    api: ['GET /invites/{openInvite.code}/uses', 'GET /invites/{openInvite.id}/uses'],
    outcomes: `
                        self  member     moderator  admin      suspended  deleted  unknown
      stranger          401
      applicant         401
      member            ok    403        403        403        403        403      no-invite
      moderator         ok    ok         ok         ok         ok         ok       no-invite
      admin             ok    ok         ok         ok         ok         ok       no-invite
      key               ok    ok         ok         ok         ok         ok       no-invite
      key as member     ok    403        403        403        403        403      no-invite
      key as moderator  ok    ok         ok         ok         ok         ok       no-invite`,
  },
  // Only admins and keys can delete an invite.
  {
    api: ['DELETE /invites/{emailInvite.code}'],
    pages: ['POST /invites/{emailInvite.id}/delete'],
    outcomes: `
                        self  member  moderator  admin  suspended  deleted  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             ok    ok      ok         ok     ok         ok       no-invite
      key               ok    ok      ok         ok     ok         ok       no-invite
      key as member     403
      key as moderator  403`,
  },
];

/** Each column is the user to whose email an admin sent the invite. */
export const invitesByRecipient = [
  // The recipient, and anyone with the code who is not signed in, can preview or decline it.
  {
    api: ['GET /invites/{invitedAsModerator.code}', 'POST /invites/{invitedAsModerator.code}/reject'],
    outcomes: `
                        self  member     moderator  admin      applicant  suspended  deleted    unknown
      stranger          -     ok         ok         ok         ok         ok         ok         no-invite
      applicant         ok    no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite
      member            ok    no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite
      moderator         ok    no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite
      admin             ok    no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite
      key               -     ok         ok         ok         ok         ok         ok         no-invite
      key as member     ok    no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite
      key as moderator  ok    no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite`,
  },
  // Only the recipient can accept it, and only for a higher role.
  {
    api: ['POST /invites/{invitedAsModerator.code}/accept'],
    pages: ['POST /invite/{invitedAsModerator.code}/accept'],
    outcomes: `
                        self      member     moderator  admin      applicant  suspended  deleted    unknown
      stranger          401
      applicant         401
      member            ok        no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite
      moderator         accepted  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite
      admin             accepted  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite
      key               403
      key as member     ok        no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite
      key as moderator  accepted  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite`,
  },
  // A key cannot accept the admin role for someone.
  {
    api: ['POST /invites/{invitedAsAdmin.code}/accept'],
    outcomes: `
                        self      member     moderator  admin      applicant  suspended  deleted    unknown
      stranger          401
      applicant         401
      member            ok        no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite
      moderator         ok        no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite
      admin             accepted  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite
      key               403
      key as member     403       no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite
      key as moderator  403       no-invite  no-invite  no-invite  no-invite  no-invite  no-invite  no-invite`,
  },
  // The recipient cannot cancel it. Any staff can, even when it offers a role above their own.
  {
    api: ['POST /invites/{invitedAsAdmin.code}/cancel'],
    outcomes: `
                        self  member     unknown
      stranger          401
      applicant         401
      member            403   no-invite  no-invite
      moderator         ok    ok         no-invite
      admin             ok    ok         no-invite
      key               -     ok         no-invite
      key as member     403   no-invite  no-invite
      key as moderator  ok    ok         no-invite`,
  },
  // Only someone who could create it can renew it.
  {
    api: ['POST /invites/{invitedAsAdmin.code}/renew'],
    outcomes: `
                        self  member     unknown
      stranger          401
      applicant         401
      member            403   no-invite  no-invite
      moderator         403   403        no-invite
      admin             ok    ok         no-invite
      key               -     403        no-invite
      key as member     403   no-invite  no-invite
      key as moderator  403   403        no-invite`,
  },
];
