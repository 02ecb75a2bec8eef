/** One Durable Object, with its storage and its alarm. */
function createObject(ObjectClass, env, background) {
  const stored = new Map();
  let [instance, timer, alarmAt, lastAlarm] = [undefined, undefined, null, Promise.resolve()];

  function setAlarm(at) {
    clearTimeout(timer);
    alarmAt = at;
    if (at !== null && !background.isStopped) timer = setTimeout(ring, Math.max(0, at - Date.now()));
  }

  /** An alarm never overlaps the one before it. */
  function ring() {
    clearTimeout(timer);
    background.start(() => {
      const fire = () => {
        if (alarmAt === null) return undefined;
        setAlarm(null);
        return current().alarm();
      };
      lastAlarm = lastAlarm.then(fire, fire);
      return lastAlarm;
    });
  }

  const ctx = {
    waitUntil: background.waitUntil,
    storage: {
      getAlarm: async () => alarmAt,
      setAlarm: async (at) => setAlarm(Number(at)),
      deleteAlarm: async () => setAlarm(null),
      kv: {
        get: (key) => structuredClone(stored.get(key)),
        put: (key, value) => void stored.set(key, structuredClone(value)),
        delete: (key) => stored.delete(key),
      },
    },
    abort() {
      instance = undefined;
      throw new Error('The Durable Object was reset.');
    },
  };
  const current = () => (instance ??= new ObjectClass(ctx, env));

  const call =
    (method) =>
    async (...args) =>
      structuredClone(await current()[method](...structuredClone(args)));
  const stub = new Proxy({}, { get: (_, method) => (method === 'then' ? undefined : call(method)) });
  return { stub, ring, alarmAt: () => alarmAt ?? Infinity, cancelAlarm: () => setAlarm(null) };
}

/** The binding for a class of Durable Objects. It adds each object that it makes to `objects`. */
export function createNamespace(ObjectClass, { env, background, objects }) {
  const byName = new Map();
  return {
    getByName(name) {
      if (!byName.has(name)) {
        byName.set(name, createObject(ObjectClass, env, background));
        objects.push(byName.get(name));
      }
      return byName.get(name).stub;
    },
  };
}
