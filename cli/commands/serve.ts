import { InputError, invalid, number } from "../../lib/doors/basics.ts";
import { LIMITS } from "../../server/limits.ts";
import { listen } from "../../server/listen.ts";
import type { Arguments } from "../arguments.ts";
import { readText } from "../files/read.ts";
import { workersOf } from "../present.ts";
import { onStop } from "../signals.ts";
import { environment, tell } from "../terminal.ts";

async function tokenOf(args: Arguments): Promise<string | undefined> {
  const path = args.text("token-file");
  if (path === undefined) return environment("LBIT_TOKEN")?.trim() || undefined;
  const token = (await readText(path, "token-file", 4096)).trim();
  if (token === "") throw new InputError("token-file", `token-file must hold a token; ${path} is empty`);
  return token;
}

export default async function serve(args: Arguments): Promise<void> {
  const port = args.parsed("port", number) ?? 8787;
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    throw invalid("port", "a whole number from 0 to 65535", port);
  }
  const server = await listen(args.text("host") ?? "127.0.0.1", port, {
    data: args.text("data") ?? "lbit-jobs",
    token: await tokenOf(args),
    allowedOrigins: args.all("allow-origin"),
    page: true,
    workers: workersOf(args),
    limits: Object.fromEntries(Object.entries(LIMITS).map(([name, { flag }]) => [name, args.parsed(flag, number)])),
    log: tell,
  });
  const { promise: stopped, resolve } = Promise.withResolvers<number>();
  using _signals = onStop(resolve);
  tell(`lbit is listening on ${server.url}`);
  await stopped;
  await server.close();
  tell("lbit has stopped; unfinished jobs resume at the next start");
  Deno.exit(0);
}
