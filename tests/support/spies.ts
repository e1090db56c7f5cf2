import { watchDevice } from "./displays.ts";

/** Follows the timers of a `memory()`, which must not be open yet. */
export function spyOnTimers({ clock }) {
  const live = new Set();
  const schedule = clock.schedule.bind(clock);
  clock.schedule = (ms, callback, keepAlive) => {
    const timer = { ms, keepAlive };
    live.add(timer);
    const cancel = schedule(ms, () => live.delete(timer) && callback(), keepAlive);
    return () => {
      live.delete(timer);
      cancel();
    };
  };
  return {
    pending: () => [...live].map(({ ms }) => ms),
    keepAlive: () => [...live].some(({ keepAlive }) => keepAlive),
  };
}

/** Returns a function that tells how many bytes or changes of pins came since it was last asked. */
export function spyOnTraffic(device) {
  let count = 0;
  watchDevice(device, () => count++);
  return () => [count, count = 0][0];
}

/** A transport that passes through to a `memory()`, with `beforeOpen` awaited at each opening. */
export function intercepted(wire, beforeOpen) {
  const log = [];
  return {
    log,
    clock: wire.clock,
    async open(profile, options) {
      await beforeOpen(log.filter((entry) => entry === "open").length, options);
      const link = await wire.open(profile, options);
      const close = link.close.bind(link);
      log.push("open");
      link.close = () => log.push("close") && close();
      return link;
    },
  };
}

/** Tells at any time whether a promise is still "pending", or gives "resolved" or its error's code. */
export function track(promise) {
  const result = { state: "pending" };
  promise.then(() => result.state = "resolved", (error) => result.state = error.code);
  return result;
}
