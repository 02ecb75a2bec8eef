// ../pairs.ts explains the rows, the columns and the outcomes.
import { PASSWORD } from '../../support/site.ts';

/** Each column is a user. "applicant-admin" applied with an invite to the admin role. */
export const applications = [
  // Moderators decide on applications for roles below their own. A key cannot decide on one for admin.
  {
    api: ['POST /applications/{id}/approve', 'POST /applications/{id}/deny'],
    pages: ['POST /admin/applications/{id}/approve', 'POST /admin/applications/{id}/deny'],
    outcomes: `
                        self     applicant  applicant-moderator  applicant-admin  member   denied   unknown
      stranger          401
      applicant         401
      member            403
      moderator         decided  ok         403                  403              decided  decided  404
      admin             decided  ok         ok                   ok               decided  decided  404
      key               -        ok         ok                   403              decided  decided  404
      key as member     403
      key as moderator  decided  ok         403                  403              decided  decided  404`,
  },
  // A status link works for whoever has it.
  {
    api: ['GET /status/{statusToken}'],
    outcomes: `
                        self  applicant  member  suspended  deleted  denied  unknown
      stranger          -     ok         ok      ok         ok       ok      404
      applicant         ok    ok         ok      ok         ok       ok      404
      member            ok    ok         ok      ok         ok       ok      404
      moderator         ok    ok         ok      ok         ok       ok      404
      admin             ok    ok         ok      ok         ok       ok      404
      key               -     ok         ok      ok         ok       ok      404
      key as member     ok    ok         ok      ok         ok       ok      404
      key as moderator  ok    ok         ok      ok         ok       ok      404`,
  },
  // It allows changes only while the application is waiting.
  {
    api: [
      ['PATCH /status/{statusToken}', { email: 'new@example.com', current_password: PASSWORD }],
      'POST /status/{statusToken}/confirmation',
    ],
    outcomes: `
                        self     applicant  member   suspended  deleted  denied   unknown
      stranger          -        ok         decided  decided    decided  decided  decided
      applicant         ok       ok         decided  decided    decided  decided  decided
      member            decided  ok         decided  decided    decided  decided  decided
      moderator         decided  ok         decided  decided    decided  decided  decided
      admin             decided  ok         decided  decided    decided  decided  decided
      key               -        ok         decided  decided    decided  decided  decided
      key as member     decided  ok         decided  decided    decided  decided  decided
      key as moderator  decided  ok         decided  decided    decided  decided  decided`,
  },
  // Changing the email also needs the applicant's password.
  {
    api: [['PATCH /status/{statusToken}', { email: 'new@example.com', current_password: 'wrong password' }]],
    outcomes: `
                        self      applicant  member   suspended  deleted  denied   unknown
      stranger          -         password   decided  decided    decided  decided  decided
      applicant         password  password   decided  decided    decided  decided  decided
      member            decided   password   decided  decided    decided  decided  decided
      moderator         decided   password   decided  decided    decided  decided  decided
      admin             decided   password   decided  decided    decided  decided  decided
      key               -         password   decided  decided    decided  decided  decided
      key as member     decided   password   decided  decided    decided  decided  decided
      key as moderator  decided   password   decided  decided    decided  decided  decided`,
  },
];
