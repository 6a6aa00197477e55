/** The signals that stop a command, each with the exit status that a shell would give for it. */
import { takeEnvironment, tell } from "./terminal.ts";

const WINDOWS = Deno.build.os === "windows";

/**
 * Their numbers. To load `node:os` for them would slow each start, and to load it at SIGUSR1 would give Deno the time to
 * open its inspector. SIGBREAK, on Windows, stands for SIGTERM.
 */
const NUMBERS = {
  SIGINT: 2,
  SIGTERM: 15,
  SIGBREAK: 15,
  ...(Deno.build.os === "linux" ? { SIGUSR1: 10, SIGUSR2: 12 } : { SIGUSR1: 30, SIGUSR2: 31 }),
};
type Signal = keyof typeof NUMBERS;

const statusOf = (signal: Signal): number => 128 + NUMBERS[signal];

/** The calls of `onStop` that are in force. */
let handlers = 0;

/** Calls `stop` at Ctrl-C, at SIGTERM, and at the two signals by which schedulers warn of a time limit. */
export function onStop(stop: (status: number) => void): Disposable {
  const signals: Signal[] = WINDOWS ? ["SIGINT", "SIGBREAK"] : ["SIGINT", "SIGTERM", "SIGUSR1", "SIGUSR2"];
  const listeners = signals.map((signal) => [signal, (): void => stop(statusOf(signal))] as const);
  for (const [signal, listener] of listeners) Deno.addSignalListener(signal, listener);
  handlers++;
  return {
    [Symbol.dispose](): void {
      handlers--;
      for (const [signal, listener] of listeners) Deno.removeSignalListener(signal, listener);
    },
  };
}

/**
 * Makes SIGUSR1 end any command, as the other signals do. Left alone, it opens Deno's inspector. Deno begins to listen half
 * a second after its start, and whoever listens first is served first. So this must come before any file is loaded on
 * demand. If the start itself is slower than that, the inspector opens for the instant until the command has ended.
 */
export function exitAtUsr1(): void {
  if (WINDOWS) return;
  Deno.addSignalListener("SIGUSR1", () => {
    if (handlers > 0) return;
    tell("\nlbit: stopped by SIGUSR1.");
    Deno.exit(statusOf("SIGUSR1"));
  });
}

/**
 * Lets a command go on when its terminal closes, as `nohup` asks. Deno forgets that request at its start. But `nohup` also
 * takes the output off the terminal, and that can be seen.
 */
export function outliveTerminal(): void {
  if (!WINDOWS && !Deno.stdout.isTerminal() && !Deno.stderr.isTerminal()) Deno.addSignalListener("SIGHUP", () => {});
}

/** The milliseconds between two looks at the launcher. */
const WATCH_EVERY = 250;

/**
 * Stops the command once the npm launcher that started it is gone. A launcher that is killed by SIGKILL can pass nothing
 * on, and this process would compute unseen. On Windows the system ends it with its parent.
 */
export function stopWithLauncher(): void {
  const launcher = Number(takeEnvironment("LBIT_LAUNCHER"));
  const cache = takeEnvironment("LBIT_PRIVATE_CACHE");
  if (!launcher || WINDOWS) return;
  const timer = setInterval(() => {
    if (Deno.ppid === launcher) return;
    clearInterval(timer);
    try {
      if (cache) Deno.removeSync(cache, { recursive: true });
    } finally {
      Deno.kill(Deno.pid, "SIGTERM");
    }
  }, WATCH_EVERY);
  Deno.unrefTimer(timer);
}
