/** Caches a function's result for each object that it is given, such as a site's settings, while that object lives. */
export function memoize<Key extends object, Value>(build: (key: Key) => Value): (key: Key) => Value {
  const cache = new WeakMap<Key, Value>();
  return (key) => {
    if (!cache.has(key)) cache.set(key, build(key));
    return cache.get(key) as Value;
  };
}
