/** Keeps track of the work that a Worker does with nobody waiting for it. */
export function createBackground(onError) {
  const running = new Set();
  const background = {
    isStopped: false,
    waitUntil(work) {
      const tracked = Promise.resolve(work)
        .catch(onError)
        .finally(() => running.delete(tracked));
      running.add(tracked);
    },
    /** Starts an invocation of its own in a later tick, unless the test has ended by then. */
    start: (invoke) => background.waitUntil(new Promise(setImmediate).then(() => background.isStopped || invoke())),
    isIdle: () => !running.size,
    /** Resolves when the work that is running now has ended. */
    progress: () => Promise.all(running),
  };
  return background;
}
