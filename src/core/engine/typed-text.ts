// One normal form for things that people type or paste.

/**
 * An email as it is stored and compared: in lower case, with an international domain in Punycode. A browser converts the
 * domain in an email field, but not in a text field, a file or an API call. Other text only gets trimmed and lowercased.
 */
export function normalizeEmail(typed: string): string {
  // Text that is copied from a web page can hold invisible formatting characters.
  const text = typed.replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, '').trim();
  const at = text.lastIndexOf('@');
  const domain = text.slice(at + 1);
  const domainIsInternational = at >= 0 && /\P{ASCII}/u.test(domain) && /^[\P{ASCII}a-zA-Z\d.-]+$/u.test(domain);
  return (
    domainIsInternational ? `${text.slice(0, at)}@${URL.parse(`http://${domain}`)?.hostname ?? domain}` : text
  ).toLowerCase();
}

/** Chat apps make the punctuation after a link part of it. No code or token ends in any. */
export const withoutTrailingPunctuation = (text: string): string => text.replace(/(?<=[\w-])[^\w-]+$/, '');

/** Controls, line breaks, the marks that set or change direction, and spaces or fillers that have no width. */
const DISRUPTIVE =
  /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\u115f\u1160\u200b\u2060-\u206f\u3164\ufeff\uffa0\ufff9-\ufffb]/u;
/** No script stacks this many marks on a letter, and a tall stack covers the lines above and below. */
const STACKED_MARKS = /(?:\p{M}\p{Cf}*){7}/u;
const VISIBLE = /[^\p{Z}\p{M}\p{Default_Ignorable_Code_Point}\u2800]/u;

/** Whether text shows something, and only in its own place. Joiners are allowed, as Persian, Hindi and emoji need them. */
export const isVisibleAndContained = (text: string): boolean =>
  !text || (!DISRUPTIVE.test(text) && !STACKED_MARKS.test(text) && VISIBLE.test(text));

/** Codes ignore case, and the letters that look like 0 and 1. */
export const normalizeCode = (code: string): string =>
  code.trim().toLowerCase().replace(/o/g, '0').replace(/[il]/g, '1');
