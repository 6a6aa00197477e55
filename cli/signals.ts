/** Calls `stop` at Ctrl-C or SIGTERM, with the exit status that a shell would give for it. */
export function onStop(stop: (status: number) => void): Disposable {
  const signals: [Deno.Signal, number][] = [["SIGINT", 130], [
    Deno.build.os === "windows" ? "SIGBREAK" : "SIGTERM",
    143,
  ]];
  const listeners = signals.map(([signal, status]) => [signal, (): void => stop(status)] as const);
  for (const [signal, listener] of listeners) Deno.addSignalListener(signal, listener);
  return {
    [Symbol.dispose]: () => listeners.forEach(([signal, listener]) => Deno.removeSignalListener(signal, listener)),
  };
}
