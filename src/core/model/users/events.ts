import { phrase } from '../../../wording/translate.ts';
import { defineEvent } from '../../engine/event.ts';

export const UserRegistered = defineEvent('user.registered', {
  label: phrase('Registered'),
  counted: ({ first_admin }) => !first_admin,
}).withData<{ first_admin?: boolean }>();

export const UserUpdated = defineEvent('user.updated', { label: phrase('Account updated') }).withData<{
  fields: string[];
  role?: string;
  groups?: string[];
  can_invite?: boolean;
  expires_at?: string | null;
  email_verified?: boolean;
}>();

export const UserDeleted = defineEvent('user.deleted', { label: phrase('Account deleted') });

export const ConfirmationRequested = defineEvent('user.confirmation_requested', {
  label: phrase('Email confirmation requested'),
  pruned: true,
});

export const ResetRequested = defineEvent('user.reset_requested', {
  label: phrase('Password reset requested'),
  pruned: true,
});

export const PasswordLinkCreated = defineEvent('user.password_link_made', {
  label: phrase('Password reset link created'),
});

export const PasswordChanged = defineEvent('user.password_changed', { label: phrase('Password changed') }).withData<{
  reset?: boolean;
}>();

export const UserApproved = defineEvent('user.approved', { label: phrase('Approved'), counted: true }).withData<{
  automatic?: boolean;
  by_confirming?: boolean;
}>();

export const UserDenied = defineEvent('user.denied', { label: phrase('Denied'), counted: true });

export const UserImported = defineEvent('user.imported', { label: phrase('Imported') }).withData<{ total: number }>();
