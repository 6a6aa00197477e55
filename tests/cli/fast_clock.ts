/** Preloaded, it makes this thread's clock and timers run a hundred times as fast. */
const SPEED = 100;
const now = performance.now.bind(performance);
const schedule = setTimeout;

performance.now = () => SPEED * now();
globalThis.setTimeout = (callback, milliseconds = 0) => schedule(callback, milliseconds / SPEED);
const timeout = AbortSignal.timeout.bind(AbortSignal);
AbortSignal.timeout = (milliseconds) => timeout(Math.ceil(milliseconds / SPEED));
