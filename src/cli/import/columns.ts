// The fields that an import understands, and which header of a CSV file feeds each.
import { ACCESS_COLUMNS, parseFlag, soundsLikeRefusal, wordsIn } from '../../csv/access.ts';
import { EMAIL_HEADER, SECOND_EMAIL_HEADER, toHeaderKey } from '../../csv/headers.ts';
import type { Question } from '../../settings/questions.ts';
import { CliError } from '../command.ts';

const INVITER_HEADER = '(invitedby|inviter|referredby|referrer|sponsor|createdby|creator|parent)';

export const COLUMNS = {
  inviter: [RegExp(`^${INVITER_HEADER}e?mail(address)?$`), RegExp(`^${INVITER_HEADER}(name|username|id|userid)?$`)],
  email: EMAIL_HEADER.map(({ source }) => RegExp(`^(?!${INVITER_HEADER})(?:${source})`)),
  second_email: SECOND_EMAIL_HEADER,
  email_verified: [/^email(verified|confirmed)$/],
  discord_id: [/^discord(user)?id$/, /^discord$/],
  external_id: [/^ext(ernal)?id$/],
  id: [/^(user|member)?id$/],
  name: [/^(username|handle|login)$/, /^nick(name)?$/, /^(member)?name$/, /^(member|user)$/],
  display_name: [/^(display|full)name$/, /^name$/],
  first_name: [/^(first|given)name$/, /^fname$/],
  last_name: [/^(last|family|sur)name$/, /^lname$/],
  password_hash: [/^(password(hash|digest)|(hashed|encrypted)password)$/, /^password$/],
  two_factor: [/^(has|is|uses)?(twofactor|2fa|mfa|totp|otp)(auth)?(enabled|secret|key|required)?$/],
  role: [/^(user)?roles?$/],
  admin: [/^(is)?admin(istrator)?$/],
  moderator: [/^(is)?moderator$/],
  groups: [/^(groups|groupnames)$/],
  joined: [
    /^(date)?join(ed)?(at|on|date)?$/,
    /^(membersince|since)$/,
    /^(created|registered|signedup|signup)(at|on|date)?$/,
    /^optintime$/,
    /^timestamp$/,
  ],
  confirmed_at: [/^confirmtime$/, /^approved(at|on)$/],
  ...ACCESS_COLUMNS,
  expires_at: [/^membershipexpir(es|y)(at|on|date)?$/, /^expir(es|y|ation)(at|on|date)?$/],
  last_active_at: [/^last(active|seen)(at|on|date)?$/],
  rules_version: [/^rulesversion$/],
  rules_accepted_at: [/^rulesaccepted(at|on|date)?$/],
  answers: [/^answers$/],
  open_codes: [/^(open|unused)(invite)?(code|invite)s?$/, /^(invite)?codes$/],
  code: [/^(invite)?code$/, /^(invite|token)$/],
  uses_left: [/^usesleft$/],
  max_uses: [/^maxuses$/],
  uses: [/^(uses|used|timesused|usecount)$/],
  membership_duration: [/^membershipduration$/],
  note: [/^(note|comment)s?$/],
};

export type FieldName = keyof typeof COLUMNS | `answers.${string}`;
type Positions = Map<FieldName, number>;

/** Corrects the matches for the exports whose headers mean something else than usual. */
export function adjustForKnownExports(positions: Positions, headers: string[]): void {
  const keys = headers.map(toHeaderKey);
  const has = (...wanted: string[]) => wanted.every((key) => keys.includes(key));
  const nameHeader = keys[positions.get('name') ?? -1];

  // In Ghost, Better Auth and address books, "name" is a person's name, and a nickname is no username.
  const nameIsFullName = has('complimentaryplan') || has('emailverified', 'image') || positions.has('first_name');
  if (nameIsFullName && (nameHeader === 'name' || nameHeader === 'nickname')) {
    if (nameHeader === 'name' && !positions.has('display_name')) positions.set('display_name', keys.indexOf('name'));
    positions.delete('name');
  }
  // Discourse's external_id belongs to its own single sign-on. Here it would make an account that can't log in.
  if (has('externalid', 'externalusername')) positions.delete('external_id');
  // Outlook's "Referred By" is a note about a contact.
  if (has('referredby', 'emaildisplayname')) positions.delete('inviter');
}

/** A header that is exactly a question's wording holds its answers, whatever else it looks like. */
export function matchQuestions(positions: Positions, headers: string[], questions: Question[]): void {
  for (const { id, label } of questions) {
    const position = headers.findIndex((header) => header === label || header === `answers.${id}`);
    if (position >= 0) assign(positions, `answers.${id}`, position);
  }
}

function assign(positions: Positions, name: FieldName | 'ignore', position: number): void {
  for (const [other, taken] of positions) if (taken === position) positions.delete(other);
  if (name !== 'ignore') positions.set(name, position);
}

const ALIASES: Record<string, FieldName> = {
  username: 'name',
  invited_by: 'inviter',
  password: 'password_hash',
  expires: 'expires_at',
};

/** One `--column field=header`. With no header, the field is not read. The field "ignore" leaves a header out. */
export interface ColumnChoice {
  name: FieldName | 'ignore';
  header: string;
}

export function parseColumnChoice(text: string, questions: Question[]): ColumnChoice {
  const [, typed = '', header = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  const fields = [...Object.keys(COLUMNS), ...questions.map(({ id }) => `answers.${id}`), 'ignore'];
  const written = typed.trim().replace(/[ -]/g, '_').toLowerCase();
  const name =
    fields.find((field) => field === typed.trim() || field === written) ??
    (Object.hasOwn(ALIASES, written) ? ALIASES[written] : undefined);
  if (!name)
    throw new CliError(`--column takes field=header, where the field is one of these: ${fields.join(', ')}.`, 2);
  return { name: name as ColumnChoice['name'], header: header.trim() };
}

/** It returns the positions of the headers that the operator has left out on purpose. */
export function applyChoices(positions: Positions, headers: string[], choices: ColumnChoice[]): number[] {
  return choices.flatMap(({ name, header }) => {
    const replaced = name === 'ignore' ? undefined : positions.get(name);
    if (name !== 'ignore') positions.delete(name);
    if (!header) return replaced ?? [];
    const position = headers.includes(header)
      ? headers.indexOf(header)
      : headers.findIndex((each) => toHeaderKey(each) === toHeaderKey(header));
    if (position < 0)
      throw new CliError(`The file has no column "${header}". It has these: ${headers.filter(Boolean).join(', ')}.`, 2);
    assign(positions, name, position);
    return [position, replaced ?? position];
  });
}

const ACCESS_WORD =
  /^(enabled|active|approved|approval|status|membership|roles?|rank|admin|staff|moderator|mod|2fa|mfa|totp)$/;

/**
 * Whether a column that feeds no field may still say who has access. A long header is a survey's question, unless its
 * cells are all yes or no.
 */
export function mayDecideAccess(header: string, cells: string[], hasBanColumn: boolean): boolean {
  const words = wordsIn(header);
  const onlyDescribes = words.includes('last') || (hasBanColumn && words.some((word) => /^(reason|by)$/.test(word)));
  if (!cells.length || onlyDescribes) return false;
  if (soundsLikeRefusal(header)) return words.length <= 3 || cells.every((cell) => parseFlag(cell) !== undefined);
  return words.length <= 3 && !words.includes('by') && words.some((word) => ACCESS_WORD.test(word));
}
