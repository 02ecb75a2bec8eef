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
