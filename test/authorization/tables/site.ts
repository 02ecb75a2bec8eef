// ../pairs.ts explains the rows, the columns and the outcomes.

/** API keys, the waitlist, webhooks, jobs and referrals. */
export const site = [
  // An admin can revoke any key, and a key none. The columns name its creator. A key outlives its creator.
  {
    api: ['DELETE /api-keys/{keyId}'],
    pages: ['POST /admin/keys/{keyId}/revoke'],
    outcomes: `
                        self  admin  suspended-admin  deleted-admin  revoked  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             ok    ok     ok               ok             404      404
      key               403
      key as member     403
      key as moderator  403`,
  },
  // Staff decide once on a confirmed waitlist entry.
  {
    api: ['POST /waitlist/{id}/invite', 'POST /waitlist/{id}/decline'],
    pages: ['POST /admin/waitlist/{id}/invite', 'POST /admin/waitlist/{id}/decline'],
    outcomes: `
                        waiting  invited  declined  unconfirmed  unknown
      stranger          401
      applicant         401
      member            403
      moderator         ok       decided  decided   404          404
      admin             ok       decided  decided   404          404
      key               ok       decided  decided   404          404
      key as member     403
      key as moderator  ok       decided  decided   404          404`,
  },
  // Only admins manage webhooks.
  {
    api: ['DELETE /webhooks/{id}', 'GET /webhooks/{id}/deliveries'],
    pages: ['POST /admin/webhooks/{id}/delete'],
    outcomes: `
                        working  removed  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             ok       404      404
      key               403
      key as member     403
      key as moderator  403`,
  },
  // "mismatched" is one webhook with a delivery of another.
  {
    api: ['POST /webhooks/{id}/deliveries/{jobId}/resend'],
    pages: ['POST /admin/webhooks/{id}/{jobId}/resend'],
    outcomes: `
                        working  failing  mismatched  removed  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             ok       ok       404         404      404
      key               403
      key as member     403
      key as moderator  403`,
  },
  // Admins and keys can retry a job that has failed. The jobs here are the webhooks' deliveries.
  {
    api: ['POST /jobs/{jobId}/retry'],
    pages: ['POST /admin/jobs/{jobId}/retry'],
    outcomes: `
                        working  failing  removed  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             decided  ok       404      404
      key               decided  ok       404      404
      key as member     403
      key as moderator  403`,
  },
  // Only an admin in person enables a webhook.
  {
    api: ['POST /webhooks/{id}/enable'],
    pages: ['POST /admin/webhooks/{id}/enable'],
    outcomes: `
                        disabled  removed  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             ok        404      404
      key               403
      key as member     403
      key as moderator  403`,
  },
  // Admins and keys can try a paused destination, but that does not enable a webhook.
  {
    api: ['POST /destinations/{destination}/retry'],
    pages: ['POST /admin/jobs/destinations/{destination}/retry'],
    outcomes: `
                        working  failing  disabled  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             404      ok       403       404
      key               404      ok       403       404
      key as member     403
      key as moderator  403`,
  },
  // Staff void a referral that has not failed.
  {
    api: ['POST /referrals/{inviteeId}/void'],
    pages: ['POST /admin/referrals/{inviteeId}/void'],
    outcomes: `
                        holding  confirmed  failed   reserved  unknown
      stranger          401
      applicant         401
      member            403
      moderator         ok       ok         decided  404       404
      admin             ok       ok         decided  404       404
      key               ok       ok         decided  404       404
      key as member     403
      key as moderator  ok       ok         decided  404       404`,
  },
  // Staff confirm one that is not confirmed.
  {
    api: ['POST /referrals/{inviteeId}/confirm'],
    pages: ['POST /admin/referrals/{inviteeId}/confirm'],
    outcomes: `
                        holding  confirmed  failed  reserved  unknown
      stranger          401
      applicant         401
      member            403
      moderator         ok       decided    ok      404       404
      admin             ok       decided    ok      404       404
      key               ok       decided    ok      404       404
      key as member     403
      key as moderator  ok       decided    ok      404       404`,
  },
  // Only an admin in person resets a second factor, and never their own.
  {
    api: ['DELETE /users/{id}/two-factor'],
    outcomes: `
                        self  enrolled  member   deleted  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             403   ok        decided  404      404
      key               -     403       403      403      403
      key as member     403
      key as moderator  403`,
  },
  // Nobody reaches another member's passkey.
  {
    api: ['DELETE /me/passkeys/{passkeyId}', ['PATCH /me/passkeys/{passkeyId}', { name: 'Mine' }]],
    outcomes: `
                        enrolled  unknown
      stranger          401
      applicant         401
      member            404
      moderator         404
      admin             404
      key               403
      key as member     403
      key as moderator  403`,
  },
  // Only an admin in person manages apps.
  {
    api: [['PATCH /apps/{id}', { name: 'Docs' }], 'POST /apps/{id}/secret', 'DELETE /apps/{id}'],
    outcomes: `
                        app  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             ok   404
      key               403
      key as member     403
      key as moderator  403`,
  },
  // Any member can end their own tokens for an app, even one that they may no longer use.
  {
    api: ['DELETE /me/apps/{id}'],
    outcomes: `
                        app  unknown
      stranger          401
      applicant         401
      member            ok   404
      moderator         ok   404
      admin             ok   404
      key               403
      key as member     ok   404
      key as moderator  ok   404`,
  },
  {
    api: ['DELETE /retired-usernames/{username}'],
    outcomes: `
                        retired  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             ok       404
      key               403
      key as member     403
      key as moderator  403`,
  },
  {
    api: ['DELETE /groups/{group}'],
    outcomes: `
                        app     unused  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             in-use  ok      404
      key               in-use  ok      404
      key as member     403
      key as moderator  403`,
  },
];
