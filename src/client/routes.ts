// Written by `npm run format`, from the API's schemas.

/** For each route: its method, its path, and the inputs that go in its query although it has a body. */
export const ROUTES = {
  health: 'GET /health',
  login: 'POST /auth/login',
  logout: 'POST /auth/logout',
  logoutEverywhere: 'POST /auth/logout-all',
  me: 'GET /me',
  register: 'POST /auth/register',
  setup: 'POST /setup',
  changePassword: 'POST /auth/password',
  forgotPassword: 'POST /auth/forgot',
  resendConfirmation: 'POST /me/confirmation',
  resetPassword: 'POST /auth/reset',
  verifyEmail: 'POST /auth/verify-email',
  deleteMe: 'DELETE /me',
  endSession: 'DELETE /me/sessions/:id',
  exportMe: 'GET /me/export',
  linkDiscord: 'POST /me/discord',
  listSessions: 'GET /me/sessions',
  unlinkDiscord: 'DELETE /me/discord',
  updateMe: 'PATCH /me',
  acceptInvite: 'POST /invites/:code/accept',
  bulkInvite: 'POST /invites/bulk dry_run',
  cancelInvite: 'POST /invites/:code/cancel',
  createInvite: 'POST /invites',
  deleteInvite: 'DELETE /invites/:code',
  generateInvite: 'POST /invites/generate',
  listInvites: 'GET /invites',
  listUses: 'GET /invites/:code/uses',
  previewInvite: 'GET /invites/:code',
  rejectInvite: 'POST /invites/:code/reject',
  renewInvite: 'POST /invites/:code/renew',
  resendInvite: 'POST /invites/:code/resend',
  approveApplication: 'POST /applications/:user_id/approve',
  denyApplication: 'POST /applications/:user_id/deny',
  getStatus: 'GET /status/:token',
  listApplications: 'GET /applications',
  mendApplicantAddress: 'PATCH /status/:token',
  resendApplicantConfirmation: 'POST /status/:token/confirmation',
  createPasswordLink: 'POST /users/:id/password-link',
  deleteUser: 'DELETE /users/:id',
  getTree: 'GET /users/:id/tree',
  getUser: 'GET /users/:id',
  grantInvites: 'POST /users/:id/invite-grants',
  listUsers: 'GET /users',
  restoreUser: 'POST /users/:id/restore',
  suspendUser: 'POST /users/:id/suspend',
  updateUser: 'PATCH /users/:id',
  confirmWaitlist: 'POST /waitlist/confirm',
  declineFromWaitlist: 'POST /waitlist/:id/decline',
  inviteFromWaitlist: 'POST /waitlist/:id/invite',
  joinWaitlist: 'POST /waitlist',
  listWaitlist: 'GET /waitlist',
  getLeaderboard: 'GET /referrals/leaderboard',
  listReferrals: 'GET /referrals',
  getSettings: 'GET /settings',
  getStats: 'GET /stats',
  listEvents: 'GET /audit',
  listJobs: 'GET /jobs',
  retryJob: 'POST /jobs/:id/retry',
  updateSettings: 'PATCH /settings',
  changeUsage: 'POST /users/:id/usage',
  createApiKey: 'POST /api-keys',
  createWebhook: 'POST /webhooks',
  deleteWebhook: 'DELETE /webhooks/:id',
  listApiKeys: 'GET /api-keys',
  listDeliveries: 'GET /webhooks/:id/deliveries',
  listWebhooks: 'GET /webhooks',
  resendDelivery: 'POST /webhooks/:id/deliveries/:delivery_id/resend',
  revokeApiKey: 'DELETE /api-keys/:id',
  setUsage: 'PUT /users/:id/usage',
  verify: 'GET /auth/verify',
  getOpenApi: 'GET /openapi.json',
};

export type Csv = string | Blob;

export interface User {
  id: string;
  name: string;
  email: string;
  email_verified: boolean;
  external_id: string | null;
  role: string;
  status: 'pending' | 'active' | 'suspended';
  invited_by: Person | null;
  discord: {
    id: string;
    name: string;
  } | null;
  quota: Quota | null;
  quota_source: 'user' | 'invite' | 'role' | null;
  usage: Usage;
  can_invite: boolean;
  created_at: string;
  approved_at: string | null;
}

export interface Person {
  id: string;
  name: string | null;
}

export interface Quota {
  max_bytes?: number;
  max_files?: number;
  max_urls?: number;
}

export interface Usage {
  bytes: number;
  files: number;
  urls: number;
}

export interface Invite {
  id: string;
  code: string | null;
  url: string | null;
  used: boolean;
  used_by: {
    name: string;
  } | null;
  status: 'pending' | 'used' | 'expired' | 'canceled' | 'rejected';
  uses: number;
  max_uses: number | null;
  role: string;
  email: string | null;
  note: string | null;
  expires_at: string | null;
  created_at: string;
  created_by: Person | null;
  auto_approve: boolean;
  share_inviter_name: boolean;
  redirect_to: string | null;
  quota: Quota | null;
  metadata: Record<string, unknown> | null;
}

export interface Session {
  id: string;
  device: string | null;
  current: boolean;
  created_at: string;
  expires_at: string;
}

export interface InviteUse {
  user: Person;
  used_at: string;
}

export interface InvitePreview {
  code: string;
  role: string;
  inviter: {
    name: string;
  } | null;
  private: boolean;
  email: string | null;
  expires_at: string | null;
  requires_approval: boolean;
}

export interface Application {
  id: string;
  name: string;
  email: string;
  email_verified: boolean;
  external_id: string | null;
  role: string;
  status: 'pending' | 'active' | 'suspended';
  invited_by: Person | null;
  discord: {
    id: string;
    name: string;
  } | null;
  quota: Quota | null;
  quota_source: 'user' | 'invite' | 'role' | null;
  usage: Usage;
  can_invite: boolean;
  created_at: string;
  approved_at: string | null;
  stage: 'awaiting_email' | 'awaiting_discord' | 'ready';
  invite_note: string | null;
  /** What became of the last hundred people whom their inviter invited. */
  inviter_record: {
    invited: number;
    active: number;
    denied: number;
    suspended: number;
  } | null;
}

export interface TreeNode {
  id: string;
  name: string | null;
  status: 'pending' | 'active' | 'suspended' | 'deleted';
  role: string;
  invited_by_id: string | null;
  depth: number;
}

export interface WaitlistEntry {
  id: string;
  email: string;
  message: string | null;
  status: 'waiting' | 'invited' | 'declined';
  created_at: string;
}

export interface LeaderboardPlace {
  rank: number;
  inviter_id: string;
  name: string;
  confirmed: number;
}

export interface Referral {
  id: string;
  inviter_id: string;
  inviter_name: string;
  invitee_id: string;
  invitee_name: string;
  status: 'pending' | 'holding' | 'confirmed' | 'failed';
  failure: 'left' | 'lost_role' | 'expired' | null;
  joined_at: string;
  deadline: string | null;
  ended_at: string | null;
}

export interface Settings {
  invites_enabled: boolean;
  open_registration: boolean;
  /** In seconds. */
  referral_hold: number;
}

export interface Event {
  id: string;
  type: string;
  actor: Person | null;
  api_key: Person | null;
  agent_id: string | null;
  user: Person | null;
  invite_id: string | null;
  reason: string | null;
  surface: string;
  data: Record<string, unknown>;
  created_at: string;
}

export interface Job {
  id: string;
  subscriber: string;
  event_id: string;
  event_type: string | null;
  status: 'pending' | 'done' | 'dead';
  attempts: number;
  error: string | null;
  run_at: string;
  finished_at: string | null;
}

export interface ApiKey {
  id: string;
  name: string;
  read_only: boolean;
  created_by: Person | null;
  created_at: string;
}

export interface Webhook {
  id: string;
  url: string;
  events: string[] | null;
  created_at: string;
}

export interface ApiError {
  error: true;
  code: 'VALIDATION_FAILED' | 'UNAUTHENTICATED' | 'INVALID_CREDENTIALS' | 'FORBIDDEN' | 'NO_INVITES_LEFT' | 'INVITES_DISABLED' | 'INVITE_EMAIL_MISMATCH' | 'ACCOUNT_PENDING' | 'ACCOUNT_SUSPENDED' | 'QUOTA_EXCEEDED' | 'NOT_FOUND' | 'INVITE_NOT_FOUND' | 'NAME_TAKEN' | 'EMAIL_TAKEN' | 'EXTERNAL_ID_TAKEN' | 'IDEMPOTENCY_KEY_REUSED' | 'CODE_TAKEN' | 'ALREADY_SET_UP' | 'ALREADY_DECIDED' | 'ALREADY_ACCEPTED' | 'LAST_ADMIN' | 'INVITE_USED' | 'INVITE_EXPIRED' | 'INVITE_CANCELED' | 'INVITE_REJECTED' | 'TOO_LARGE' | 'RATE_LIMITED' | 'INTERNAL' | 'UNAVAILABLE';
  message: string;
  /** Whenever a field is to blame. A nested field has a dotted name. */
  validation_errors?: {
    form_errors: string[];
    field_errors: Record<string, string[]>;
  };
  /** With INTERNAL and UNAVAILABLE. */
  request_id?: string;
  /** With NO_INVITES_LEFT. */
  next_invite_at?: string | null;
  /** With ACCOUNT_PENDING, on login. */
  status_url?: string;
  /** With QUOTA_EXCEEDED. */
  limit?: 'max_bytes' | 'max_files' | 'max_urls';
  /** With ALREADY_DECIDED. */
  decision?: 'approved' | 'denied';
  /** With ALREADY_DECIDED. */
  decided_by?: Person | null;
  /** With ALREADY_DECIDED. */
  decided_by_discord_id?: string | null;
  /** With UNAVAILABLE. */
  ok?: false;
  /** With UNAVAILABLE: settings, database, migrations or paused. */
  fault?: string;
}

export interface Delivery {
  type: 'api_key.created' | 'api_key.revoked' | 'import.requested' | 'invite.accepted' | 'invite.bulk_requested' | 'invite.canceled' | 'invite.created' | 'invite.deleted' | 'invite.granted' | 'invite.imported' | 'invite.rejected' | 'invite.renewed' | 'invite.resent' | 'job.recurring_started' | 'job.retried' | 'referral.check_requested' | 'referral.confirmed' | 'referral.failed' | 'referral.holding' | 'referral.joined' | 'referral.link_made' | 'referral.milestone' | 'referral.released' | 'referral.reserved' | 'referral.tokens_granted' | 'referral.tokens_reset' | 'server_invite.minted' | 'server_invite.requested' | 'server_invite.revoked' | 'session.ended' | 'session.started' | 'settings.updated' | 'usage.reported' | 'user.approved' | 'user.confirmation_requested' | 'user.deleted' | 'user.denied' | 'user.imported' | 'user.link_requested' | 'user.linked' | 'user.password_changed' | 'user.password_link_made' | 'user.registered' | 'user.reminded' | 'user.reset_requested' | 'user.restored' | 'user.suspended' | 'user.unlinked' | 'user.updated' | 'user.welcomed' | 'waitlist.declined' | 'waitlist.invited' | 'waitlist.joined' | 'waitlist.requested' | 'webhook.created' | 'webhook.deleted';
  timestamp: string;
  data: {
    event_id: string;
    user_id: string | null;
    invite_id: string | null;
    user: User | null;
    invite: Invite | null;
    actor: Person | null;
    reason: string | null;
    details: Record<string, unknown>;
  };
}

export interface Routes {
  /** Check the settings, the database and its migrations. */
  health: {
    input: Record<string, undefined>;
    data: {
      ok: true;
    };
  };
  /** Log in with a username or email. */
  login: {
    input: {
      name: string;
      password: string;
    };
    data: {
      token: string;
      user: User;
      redirect_to: string;
    };
  };
  /** End this session. */
  logout: {
    input: Record<string, undefined>;
    data: {
      ok: true;
    };
  };
  /** End all your sessions. */
  logoutEverywhere: {
    input: Record<string, undefined>;
    data: {
      ok: true;
    };
  };
  /** Get the logged-in member. */
  me: {
    input: Record<string, undefined>;
    data: User;
  };
  /** Register with an invite. */
  register: {
    input: {
      invite_code?: string;
      name: string;
      email: string;
      /** Required unless there is an external_id. */
      password?: string;
      /** With an API key: their id in your application. */
      external_id?: string;
      turnstile_token?: string;
    };
    data: {
      user_id: string;
      require_approvals: boolean;
      status_url: string;
    };
  };
  /** Create the first admin, once. */
  setup: {
    input: {
      setup_token: string;
      name: string;
      email: string;
      password: string;
    };
    data: {
      token: string;
      user: User;
    };
  };
  /** Change your password, and end your other sessions. */
  changePassword: {
    input: {
      current_password?: string;
      password: string;
    };
    data: {
      ok: true;
    };
  };
  /** Send a password reset link. The response is the same for any email. */
  forgotPassword: {
    input: {
      email: string;
      turnstile_token?: string;
    };
    data: {
      ok: true;
    };
  };
  /** Resend your confirmation email. */
  resendConfirmation: {
    input: Record<string, undefined>;
    data: {
      ok: true;
    };
  };
  /** Set a password with a link's token, and end every session. */
  resetPassword: {
    input: {
      token: string;
      password: string;
    };
    data: {
      ok: true;
    };
  };
  /** Confirm an email with the token from its link. */
  verifyEmail: {
    input: {
      token: string;
    };
    data: {
      ok: true;
    };
  };
  /** Delete your account. */
  deleteMe: {
    input: {
      current_password?: string;
    };
    data: {
      ok: true;
    };
  };
  /** End one of your sessions. */
  endSession: {
    input: {
      id: string;
    };
    data: {
      ok: true;
    };
  };
  /** Download your data. */
  exportMe: {
    input: Record<string, undefined>;
    data: {
      user: User;
      invites: Invite[];
      sessions: Session[];
      events: {
        type: string;
        surface: string;
        created_at: string;
      }[];
      invited: Person[];
    };
  };
  /** Get a new code for /verify, which links a Discord account. */
  linkDiscord: {
    input: Record<string, undefined>;
    data: {
      code: string;
      command: string;
    };
  };
  /** List your newest hundred sessions. */
  listSessions: {
    input: Record<string, undefined>;
    data: {
      sessions: Session[];
    };
  };
  /** Unlink your Discord account. */
  unlinkDiscord: {
    input: Record<string, undefined>;
    data: {
      ok: true;
    };
  };
  /** Change your username or email. */
  updateMe: {
    input: {
      current_password?: string;
      name?: string;
      email?: string;
    };
    data: User;
  };
  /** Take an invite's role, if it is higher than yours. */
  acceptInvite: {
    input: {
      code: string;
    };
    data: {
      user: User;
      redirect_to: string;
    };
  };
  /** Invite the emails in a CSV file, or create a number of codes. */
  bulkInvite: {
    input: {
      role?: string | null;
      expires_in?: number | string | null;
      auto_approve?: boolean;
      dry_run?: boolean | string;
      max_uses?: number | null;
      expires_at?: string | null;
      token_type?: 'code' | 'token';
      note?: string | null;
      share_inviter_name?: boolean;
      redirect_to?: string | null;
      quota?: {
        max_bytes?: number | string | null;
        max_files?: number | null;
        max_urls?: number | null;
      } | null;
      metadata?: Record<string, unknown> | null;
      count: number;
    } | {
      role?: string | null;
      expires_in?: number | string | null;
      auto_approve?: boolean | string;
      dry_run?: boolean | string;
      csv: Csv;
    };
    data: {
      invites: Invite[];
      skipped: {
        row: number;
        reason: string;
      }[];
    };
  };
  /** Cancel an invite, as its creator or as staff. */
  cancelInvite: {
    input: {
      code: string;
    };
    data: Invite;
  };
  /** Create an invite with any options, outside the allowance. */
  createInvite: {
    input: {
      max_uses?: number | null;
      expires_at?: string | null;
      expires_in?: number | string | null;
      email?: string | null;
      role?: string | null;
      code?: string | null;
      token_type?: 'code' | 'token';
      auto_approve?: boolean;
      note?: string | null;
      share_inviter_name?: boolean;
      redirect_to?: string | null;
      quota?: {
        max_bytes?: number | string | null;
        max_files?: number | null;
        max_urls?: number | null;
      } | null;
      metadata?: Record<string, unknown> | null;
    };
    data: Invite;
  };
  /** Delete an invite. The invite tree and the allowance do not change. */
  deleteInvite: {
    input: {
      code: string;
    };
    data: {
      ok: true;
    };
  };
  /** Create a one-use invite from your allowance. */
  generateInvite: {
    input: {
      email?: string | null;
      note?: string | null;
      role?: string | null;
    };
    data: Invite;
  };
  /** List your invites and your allowance. Staff may list all invites. */
  listInvites: {
    input: {
      limit?: number;
      cursor?: string;
      scope?: 'own' | 'all';
      created_by_id?: string;
      first_id?: string;
      last_id?: string;
      status?: 'pending' | 'used' | 'expired' | 'canceled' | 'rejected';
    };
    data: {
      invites: Invite[];
      next_cursor: string | null;
      invites_remaining: number;
      next_invite_at: string | null;
    };
  };
  /** List who used an invite, oldest first. */
  listUses: {
    input: {
      code: string;
      limit?: number;
      cursor?: string;
    };
    data: {
      uses: InviteUse[];
      next_cursor: string | null;
    };
  };
  /** See what an invite offers, without using it. */
  previewInvite: {
    input: {
      code: string;
    };
    data: InvitePreview;
  };
  /** Decline an invite that was sent to your email, with or without an account. */
  rejectInvite: {
    input: {
      code: string;
    };
    data: {
      ok: true;
    };
  };
  /** Give an unused invite a new code, and optionally a new email. */
  renewInvite: {
    input: {
      code: string;
      email?: string | null;
    };
    data: Invite;
  };
  /** Resend an email invite, with the same link. */
  resendInvite: {
    input: {
      code: string;
    };
    data: Invite;
  };
  /** Approve an application. */
  approveApplication: {
    input: {
      user_id: string;
      reason?: string | null;
    };
    data: User;
  };
  /** Deny an application, and delete its account. */
  denyApplication: {
    input: {
      user_id: string;
      reason?: string | null;
    };
    data: {
      ok: true;
    };
  };
  /** Get the status of an application. The token is the end of its status_url. */
  getStatus: {
    input: {
      token: string;
    };
    data: {
      outcome: 'pending';
      name: string;
      email: string;
      email_verified: boolean;
      needs_review: boolean;
      stage: 'awaiting_email' | 'awaiting_discord' | 'ready';
    } | {
      outcome: 'approved' | 'denied';
    };
  };
  /** List waiting applications, oldest first. */
  listApplications: {
    input: {
      limit?: number;
      cursor?: string;
    };
    data: {
      applications: Application[];
      next_cursor: string | null;
    };
  };
  /** Correct an applicant's email, which replaces their status link. */
  mendApplicantAddress: {
    input: {
      token: string;
      current_password?: string;
      email: string;
    };
    data: {
      status_url: string;
    };
  };
  /** Resend an applicant's confirmation email. */
  resendApplicantConfirmation: {
    input: {
      token: string;
    };
    data: {
      ok: true;
    };
  };
  /** Create a password reset link, for a member whom email does not reach. */
  createPasswordLink: {
    input: {
      id: string;
    };
    data: {
      url: string;
    };
  };
  /** Delete an account. It stays in the invite tree, with no name. */
  deleteUser: {
    input: {
      id: string;
      reason?: string | null;
    };
    data: {
      ok: true;
    };
  };
  /** List someone's ancestors, nearest first, and a page of their descendants. */
  getTree: {
    input: {
      id: string;
      limit?: number;
      cursor?: string;
    };
    data: {
      ancestors: TreeNode[];
      descendants: TreeNode[];
      next_cursor: string | null;
    };
  };
  /** Get a member. */
  getUser: {
    input: {
      id: string;
    };
    data: User;
  };
  /** Give a member more invites, or take some. */
  grantInvites: {
    input: {
      id: string;
      amount: number;
      reason?: string | null;
    };
    data: {
      invites_remaining: number;
      next_invite_at: string | null;
    };
  };
  /** Search members by the start of a username or email. */
  listUsers: {
    input: {
      limit?: number;
      cursor?: string;
      q?: string;
      status?: 'pending' | 'active' | 'suspended';
      invited_by_id?: string;
      external_id?: string;
    };
    data: {
      users: User[];
      next_cursor: string | null;
    };
  };
  /** Lift a suspension. */
  restoreUser: {
    input: {
      id: string;
      reason?: string | null;
      include_descendants?: boolean;
    };
    data: {
      id: string;
      name: string;
      email: string;
      email_verified: boolean;
      external_id: string | null;
      role: string;
      status: 'pending' | 'active' | 'suspended';
      invited_by: Person | null;
      discord: {
        id: string;
        name: string;
      } | null;
      quota: Quota | null;
      quota_source: 'user' | 'invite' | 'role' | null;
      usage: Usage;
      can_invite: boolean;
      created_at: string;
      approved_at: string | null;
      affected: number;
    };
  };
  /** Suspend someone, or their whole branch. */
  suspendUser: {
    input: {
      id: string;
      reason?: string | null;
      include_descendants?: boolean;
    };
    data: {
      id: string;
      name: string;
      email: string;
      email_verified: boolean;
      external_id: string | null;
      role: string;
      status: 'pending' | 'active' | 'suspended';
      invited_by: Person | null;
      discord: {
        id: string;
        name: string;
      } | null;
      quota: Quota | null;
      quota_source: 'user' | 'invite' | 'role' | null;
      usage: Usage;
      can_invite: boolean;
      created_at: string;
      approved_at: string | null;
      affected: number;
    };
  };
  /** Change a member's role or quota, or whether they can invite. */
  updateUser: {
    input: {
      id: string;
      role?: string;
      quota?: {
        max_bytes?: number | string | null;
        max_files?: number | null;
        max_urls?: number | null;
      } | null;
      can_invite?: boolean;
      reason?: string | null;
    };
    data: User;
  };
  /** Confirm a request with the token from its link. */
  confirmWaitlist: {
    input: {
      token: string;
    };
    data: {
      ok: true;
    };
  };
  /** Decline a request. */
  declineFromWaitlist: {
    input: {
      id: string;
    };
    data: WaitlistEntry;
  };
  /** Send someone on the waitlist an invite. */
  inviteFromWaitlist: {
    input: {
      id: string;
      expires_at?: string | null;
      expires_in?: number | string | null;
      role?: string | null;
      code?: string | null;
      token_type?: 'code' | 'token';
      auto_approve?: boolean;
      note?: string | null;
      share_inviter_name?: boolean;
      redirect_to?: string | null;
      quota?: {
        max_bytes?: number | string | null;
        max_files?: number | null;
        max_urls?: number | null;
      } | null;
      metadata?: Record<string, unknown> | null;
    };
    data: Invite;
  };
  /** Join the waitlist. The response is the same for any email. */
  joinWaitlist: {
    input: {
      email: string;
      message?: string | null;
      turnstile_token?: string;
    };
    data: {
      ok: true;
    };
  };
  /** List confirmed requests, oldest first. */
  listWaitlist: {
    input: {
      limit?: number;
      cursor?: string;
      status?: 'waiting' | 'invited' | 'declined';
    };
    data: {
      waitlist: WaitlistEntry[];
      next_cursor: string | null;
    };
  };
  /** Rank the top 25 inviters by confirmed referrals. */
  getLeaderboard: {
    input: {
      period?: 'week' | 'month' | 'all';
    };
    data: {
      leaderboard: LeaderboardPlace[];
    };
  };
  /** List referrals, newest first, with Discord ids. */
  listReferrals: {
    input: {
      limit?: number;
      cursor?: string;
      status?: 'pending' | 'holding' | 'confirmed' | 'failed';
      inviter_id?: string;
      invitee_id?: string;
    };
    data: {
      referrals: Referral[];
      next_cursor: string | null;
    };
  };
  /** Get the settings that can change at run time. */
  getSettings: {
    input: Record<string, undefined>;
    data: Settings;
  };
  /** Get the funnel, joins by week, and what is waiting. */
  getStats: {
    input: {
      days?: number;
    };
    data: {
      funnel: {
        invited: number;
        applied: number;
        approved: number;
        denied: number;
      };
      joins_by_week: {
        week: string;
        joined: number;
      }[];
      waiting: {
        applications: number;
        waitlist: number;
        dead_jobs: number;
      };
    };
  };
  /** Read the audit log, newest first. */
  listEvents: {
    input: {
      limit?: number;
      cursor?: string;
      type?: 'api_key.created' | 'api_key.revoked' | 'import.requested' | 'invite.accepted' | 'invite.bulk_requested' | 'invite.canceled' | 'invite.created' | 'invite.deleted' | 'invite.granted' | 'invite.imported' | 'invite.rejected' | 'invite.renewed' | 'invite.resent' | 'job.recurring_started' | 'job.retried' | 'referral.check_requested' | 'referral.confirmed' | 'referral.failed' | 'referral.holding' | 'referral.joined' | 'referral.link_made' | 'referral.milestone' | 'referral.released' | 'referral.reserved' | 'referral.tokens_granted' | 'referral.tokens_reset' | 'server_invite.minted' | 'server_invite.requested' | 'server_invite.revoked' | 'session.ended' | 'session.started' | 'settings.updated' | 'usage.reported' | 'user.approved' | 'user.confirmation_requested' | 'user.deleted' | 'user.denied' | 'user.imported' | 'user.link_requested' | 'user.linked' | 'user.password_changed' | 'user.password_link_made' | 'user.registered' | 'user.reminded' | 'user.reset_requested' | 'user.restored' | 'user.suspended' | 'user.unlinked' | 'user.updated' | 'user.welcomed' | 'waitlist.declined' | 'waitlist.invited' | 'waitlist.joined' | 'waitlist.requested' | 'webhook.created' | 'webhook.deleted';
      user_id?: string;
    };
    data: {
      events: Event[];
      next_cursor: string | null;
    };
  };
  /** List background jobs, newest first. */
  listJobs: {
    input: {
      limit?: number;
      cursor?: string;
      status?: 'pending' | 'done' | 'dead';
    };
    data: {
      jobs: Job[];
      next_cursor: string | null;
    };
  };
  /** Run a failed job again. */
  retryJob: {
    input: {
      id: string;
    };
    data: Job;
  };
  /** Change the settings that can change at run time. */
  updateSettings: {
    input: {
      invites_enabled?: boolean;
      open_registration?: boolean;
      referral_hold?: number | string;
    };
    data: Settings;
  };
  /** Add to a member's usage within their quota, or release some. */
  changeUsage: {
    input: {
      id: string;
      bytes?: number;
      files?: number;
      urls?: number;
    };
    data: {
      quota: Quota | null;
      usage: Usage;
    };
  };
  /** Create an API key, which is shown only once. */
  createApiKey: {
    input: {
      name: string;
      read_only?: boolean;
    };
    data: {
      id: string;
      name: string;
      read_only: boolean;
      created_by: Person | null;
      created_at: string;
      key: string;
    };
  };
  /** Add a webhook, whose secret is shown only once. */
  createWebhook: {
    input: {
      url: string;
      events?: ('api_key.created' | 'api_key.revoked' | 'import.requested' | 'invite.accepted' | 'invite.bulk_requested' | 'invite.canceled' | 'invite.created' | 'invite.deleted' | 'invite.granted' | 'invite.imported' | 'invite.rejected' | 'invite.renewed' | 'invite.resent' | 'job.recurring_started' | 'job.retried' | 'referral.check_requested' | 'referral.confirmed' | 'referral.failed' | 'referral.holding' | 'referral.joined' | 'referral.link_made' | 'referral.milestone' | 'referral.released' | 'referral.reserved' | 'referral.tokens_granted' | 'referral.tokens_reset' | 'server_invite.minted' | 'server_invite.requested' | 'server_invite.revoked' | 'session.ended' | 'session.started' | 'settings.updated' | 'usage.reported' | 'user.approved' | 'user.confirmation_requested' | 'user.deleted' | 'user.denied' | 'user.imported' | 'user.link_requested' | 'user.linked' | 'user.password_changed' | 'user.password_link_made' | 'user.registered' | 'user.reminded' | 'user.reset_requested' | 'user.restored' | 'user.suspended' | 'user.unlinked' | 'user.updated' | 'user.welcomed' | 'waitlist.declined' | 'waitlist.invited' | 'waitlist.joined' | 'waitlist.requested' | 'webhook.created' | 'webhook.deleted')[] | null;
    };
    data: {
      id: string;
      url: string;
      events: string[] | null;
      created_at: string;
      secret: string;
    };
  };
  /** Delete a webhook, and its deliveries. */
  deleteWebhook: {
    input: {
      id: string;
    };
    data: {
      ok: true;
    };
  };
  /** List the API keys that are not revoked. */
  listApiKeys: {
    input: {
      limit?: number;
      cursor?: string;
    };
    data: {
      api_keys: ApiKey[];
      next_cursor: string | null;
    };
  };
  /** List a webhook's deliveries, newest first. */
  listDeliveries: {
    input: {
      id: string;
      limit?: number;
      cursor?: string;
    };
    data: {
      deliveries: Job[];
      next_cursor: string | null;
    };
  };
  /** List the webhooks. */
  listWebhooks: {
    input: {
      limit?: number;
      cursor?: string;
    };
    data: {
      webhooks: Webhook[];
      next_cursor: string | null;
    };
  };
  /** Send a delivery again, under the same webhook-id. */
  resendDelivery: {
    input: {
      id: string;
      delivery_id: string;
    };
    data: Job;
  };
  /** Revoke an API key, and the invites that it created without Guestlist-User. */
  revokeApiKey: {
    input: {
      id: string;
    };
    data: {
      ok: true;
    };
  };
  /** Set a member's usage after a recount, whatever their quota. */
  setUsage: {
    input: {
      id: string;
      bytes?: number;
      files?: number;
      urls?: number;
    };
    data: {
      quota: Quota | null;
      usage: Usage;
    };
  };
  /** Answer a reverse proxy's sub-request, with Remote-Id, Remote-User, Remote-Groups and Remote-Email. */
  verify: {
    input: Record<string, undefined>;
    data: {
      id: string;
      name: string;
      role: string;
      /** Null until it is confirmed. */
      email: string | null;
    };
  };
  /** Get this description of the API, as OpenAPI 3.1. */
  getOpenApi: {
    input: Record<string, undefined>;
    data: Record<string, unknown>;
  };
}
