// ../pairs.ts explains the rows, the columns and the outcomes.

/** Each column is a user. */
export const users = [
  // Staff can look up anyone who is not deleted.
  {
    api: ['GET /users/{id}', 'GET /users/{id}/answers'],
    outcomes: `
                        self  member  moderator  admin  applicant  suspended  deleted  unknown
      stranger          401
      applicant         401
      member            403
      moderator         ok    ok      ok         ok     ok         ok         404      404
      admin             ok    ok      ok         ok     ok         ok         404      404
      key               -     ok      ok         ok     ok         ok         404      404
      key as member     403
      key as moderator  ok    ok      ok         ok     ok         ok         404      404`,
  },
  // A deleted account stays in the tree.
  {
    api: ['GET /users/{id}/tree', 'GET /users?invited_by_id={id}'],
    outcomes: `
                        self  member  moderator  admin  applicant  suspended  deleted  unknown
      stranger          401
      applicant         401
      member            403
      moderator         ok    ok      ok         ok     ok         ok         ok       404
      admin             ok    ok      ok         ok     ok         ok         ok       404
      key               -     ok      ok         ok     ok         ok         ok       404
      key as member     403
      key as moderator  ok    ok      ok         ok     ok         ok         ok       404`,
  },
  // These filters do not check that the user exists.
  {
    api: ['GET /audit?user_id={id}', 'GET /invites?created_by_id={id}'],
    outcomes: `
                        self  member  moderator  admin  applicant  suspended  deleted  unknown
      stranger          401
      applicant         401
      member            403
      moderator         ok
      admin             ok
      key               ok
      key as member     403
      key as moderator  ok`,
  },
  // Moderators suspend only those below them. Admins suspend anyone, and keys anyone but an admin.
  {
    api: ['POST /users/{id}/suspend'],
    pages: ['POST /admin/members/{id}/suspend'],
    outcomes: `
                        self  member  moderator  admin  applicant  suspended  deleted  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403   ok      403        403    ok         decided    404      404
      admin             ok    ok      ok         ok     ok         decided    404      404
      key               -     ok      ok         403    ok         decided    404      404
      key as member     403
      key as moderator  403   ok      403        403    ok         decided    404      404`,
  },
  // Suspending a branch follows the same rule, and is allowed when its root is already suspended or deleted.
  {
    api: [['POST /users/{id}/suspend', { include_descendants: true }]],
    pages: [['POST /admin/members/{id}/branch', { include_descendants: 'on' }]],
    outcomes: `
                        self  member  moderator  admin  applicant  suspended  deleted  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403   ok      403        403    ok         ok         ok       404
      admin             ok    ok      ok         ok     ok         ok         ok       404
      key               -     ok      ok         403    ok         ok         ok       404
      key as member     403
      key as moderator  403   ok      403        403    ok         ok         ok       404`,
  },
  // Restoring follows the same rule as suspending.
  {
    api: ['POST /users/{id}/restore'],
    pages: ['POST /admin/members/{id}/restore'],
    outcomes: `
                        self     member   suspended  suspended-moderator  suspended-admin  deleted  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403      decided  ok         403                  403              404      404
      admin             decided  decided  ok         ok                   ok               404      404
      key               -        decided  ok         ok                   403              404      404
      key as member     403
      key as moderator  403      decided  ok         403                  403              404      404`,
  },
  // Restoring a branch is allowed when its root is not suspended, or is deleted.
  {
    api: [['POST /users/{id}/restore', { include_descendants: true }]],
    outcomes: `
                        self  member  suspended  suspended-moderator  suspended-admin  deleted  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403   ok      ok         403                  403              ok       404
      admin             ok    ok      ok         ok                   ok               ok       404
      key               -     ok      ok         ok                   403              ok       404
      key as member     403
      key as moderator  403   ok      ok         403                  403              ok       404`,
  },
  // Admins manage any account, and keys any but an admin's.
  {
    api: [
      ['PATCH /users/{id}', { can_invite: false }],
      ['PATCH /users/{id}', { role: 'moderator' }],
      ['PATCH /users/{id}', { expires_at: '2099-01-01T00:00:00Z' }],
      ['POST /users/{id}/invite-grants', { amount: 1 }],
    ],
    pages: [
      'POST /admin/members/{id}/stop-inviting',
      ['POST /admin/members/{id}/expiry', { expires_at: '2099-01-01T00:00' }],
      ['POST /admin/members/{id}/role', { role: 'moderator' }],
      ['POST /admin/members/{id}/grant', { amount: '1' }],
    ],
    outcomes: `
                        self  member  moderator  admin  applicant  suspended  deleted  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             ok    ok      ok         ok     ok         ok         404      404
      key               -     ok      ok         403    ok         ok         404      404
      key as member     403
      key as moderator  403`,
  },
  // These would skip the password check on an admin's own account.
  {
    api: ['DELETE /users/{id}', 'POST /users/{id}/password-link'],
    pages: ['POST /admin/members/{id}/password-link', 'POST /admin/members/{id}/delete'],
    outcomes: `
                        self  member  moderator  admin  applicant  suspended  deleted  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             403   ok      ok         ok     ok         ok         404      404
      key               -     ok      ok         403    ok         ok         404      404
      key as member     403
      key as moderator  403`,
  },
  // Only an admin in person corrects an email or vouches for one, and never their own.
  {
    api: [
      ['PATCH /users/{id}', { email: 'corrected@example.com' }],
      ['PATCH /users/{id}', { email_verified: true }],
    ],
    pages: [['POST /admin/members/{id}/email', { email: 'corrected@example.com' }]],
    outcomes: `
                        self  member  moderator  admin  applicant  suspended  deleted  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             403   ok      ok         ok     ok         ok         404      404
      key               -     403     403        403    403        403        404      404
      key as member     403
      key as moderator  403`,
  },
  // A key cannot make an admin.
  {
    api: [['PATCH /users/{id}', { role: 'admin' }]],
    pages: [['POST /admin/members/{id}/role', { role: 'admin' }]],
    outcomes: `
                        self  member  moderator  admin  applicant  suspended  deleted  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             ok    ok      ok         ok     ok         ok         404      404
      key               -     403     403        403    403        403        404      404
      key as member     403
      key as moderator  403`,
  },
  // A key reports usage for anyone, even an admin.
  {
    api: [
      ['POST /users/{id}/usage', { files: 1 }],
      ['PUT /users/{id}/usage', { files: 1 }],
    ],
    outcomes: `
                        self  member  moderator  admin  applicant  suspended  deleted  unknown
      stranger          401
      applicant         401
      member            403
      moderator         403
      admin             ok    ok      ok         ok     ok         ok         404      404
      key               -     ok      ok         ok     ok         ok         404      404
      key as member     403
      key as moderator  403`,
  },
  // Only a key can send Guestlist-User, and only for an active user who is not an admin.
  {
    api: ['GET /me', 'POST /invites/generate'],
    actsAsTarget: true,
    outcomes: `
                        self  member  moderator  admin  applicant  suspended  deleted  unknown
      stranger          401
      applicant         403
      member            403
      moderator         403
      admin             403
      key               -     ok      ok         403    pending    suspended  404      404
      key as member     ok    ok      ok         403    pending    suspended  404      404
      key as moderator  ok    ok      ok         403    pending    suspended  404      404`,
  },
  // Nobody can end, or learn of, someone else's session.
  {
    api: ['DELETE /me/sessions/{sessionId}'],
    pages: ['POST /account/sessions/{sessionId}/end'],
    outcomes: `
                        self  member  moderator  admin  suspended  deleted  unknown
      stranger          401
      applicant         401
      member            ok    404     404        404    404        404      404
      moderator         ok    404     404        404    404        404      404
      admin             ok    404     404        404    404        404      404
      key               403
      key as member     ok    404     404        404    404        404      404
      key as moderator  ok    404     404        404    404        404      404`,
  },
];
