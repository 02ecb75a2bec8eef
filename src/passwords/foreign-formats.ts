// The hashes that other systems make, which an import may bring. Each is replaced with ours at its first login.

/** The most that fits a Durable Object's memory and time. */
export const MAX_ARGON2_COST = { m: 65_536, t: 3, p: 4 };
export const MAX_BCRYPT_COST = 14;

export type ForeignHash =
  | { kind: 'bcrypt'; cost: number; hash: string }
  | {
      kind: 'argon2';
      variant: 'i' | 'd' | 'id';
      version: number;
      m: number;
      t: number;
      p: number;
      salt: Buffer;
      key: Buffer;
    }
  | { kind: 'better-auth'; salt: string; key: Buffer };

function parseArgon2(hash: string): ForeignHash | undefined {
  const [, variant, version = '16', parameters = '', salt = '', key = ''] =
    /^\$argon2(id|i|d)\$(?:v=(16|19)\$)?((?:[mtp]=\d{1,9},?){3})\$([A-Za-z\d+/]{11,200})\$([A-Za-z\d+/]{22,200})$/.exec(
      hash,
    ) ?? [];
  // Libraries write the parameters in different orders.
  const [m = 0, t = 0, p = 0] = ['m', 't', 'p'].map((name) =>
    Number(RegExp(`${name}=(\\d+)`).exec(parameters)?.[1] ?? 0),
  );
  if (!t || !p || m < 8 * p) return undefined;
  const bytes = { salt: Buffer.from(salt, 'base64'), key: Buffer.from(key, 'base64') };
  return { kind: 'argon2', variant: variant as 'i' | 'd' | 'id', version: Number(version), m, t, p, ...bytes };
}

export function parseForeignHash(hash: string): ForeignHash | undefined {
  const cost = Number(/^\$2[aby]\$(\d\d)\$[./A-Za-z\d]{53}$/.exec(hash)?.[1]);
  if (cost >= 4) return { kind: 'bcrypt', cost, hash };
  const [, salt, key] = /^([\da-f]{32}):([\da-f]{128})$/.exec(hash) ?? [];
  return salt && key ? { kind: 'better-auth', salt, key: Buffer.from(key, 'hex') } : parseArgon2(hash);
}

/** Less memory pays for more passes, as in OWASP's m=7168, t=5. */
export function isTooCostly(hash: ForeignHash): boolean {
  if (hash.kind === 'bcrypt') return hash.cost > MAX_BCRYPT_COST;
  const { m, t, p } = MAX_ARGON2_COST;
  return hash.kind === 'argon2' && (hash.m > m || hash.m * hash.t > m * t || hash.p > p);
}

export const needsRehash = (hash: string): boolean => !hash.startsWith('$scrypt$');
export const isArgon2Hash = (hash: string | null): boolean => !!hash?.startsWith('$argon2');
