/** Counts requests by key in fixed windows, each of which starts with its first request. */
export function rateWindows(now) {
  const windows = new Map();
  return (key, limit, windowMs) => {
    if (!(windows.get(key)?.endsAt > now())) windows.set(key, { used: 0, endsAt: now() + windowMs });
    const window = windows.get(key);
    const isAllowed = window.used < limit;
    if (isAllowed) window.used++;
    return { isAllowed, remaining: limit - window.used, resetAfter: (window.endsAt - now()) / 1000 };
  };
}
