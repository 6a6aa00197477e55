/** The package, installed outside the checkout, and run with no Deno on the PATH and nothing in Deno's cache. */
import { cpSync, existsSync } from "node:fs";
import { dirname } from "node:path";
import { VERSION } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { printedLine, readPage } from "../support/docs.ts";
import { execute, finish, lbitJson, output, ROOT, start, temporaryDirectory, until } from "../support/process.ts";

const JOB = "run --size 48 -W 6 -V 0.1 --observe qfi -n 2 --seed 1";

/** A repository of the files as they are now, committed or not. */
async function repositoryIn(folder) {
  const cwd = `${folder}/source`;
  const listed = await output(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: ROOT });
  for (const name of listed.split("\0").filter((name) => name && existsSync(ROOT + name))) {
    Deno.mkdirSync(dirname(`${cwd}/${name}`), { recursive: true });
    cpSync(ROOT + name, `${cwd}/${name}`);
  }
  const git = ["git", "-c", "user.name=lbit", "-c", "user.email=", "-c", "commit.gpgsign=false"];
  for (const words of [["init"], ["add", "."], ["commit", "-m", "lbit"]]) await output([...git, ...words], { cwd });
  return cwd;
}

/**
 * Installs from a repository, removes that, and returns the command with the options to run it by. `how` is given the
 * repository and an empty directory, and returns the path of the command.
 */
async function install(folder, how) {
  const cwd = `${folder}/my work`;
  for (const made of [cwd, `${folder}/bin`]) Deno.mkdirSync(made);
  const program = await how(await repositoryIn(folder), cwd);
  Deno.removeSync(`${folder}/source`, { recursive: true });
  Deno.symlinkSync((await output(["node", "-p", "process.execPath"])).trim(), `${folder}/bin/node`);
  const options = { cwd, env: { PATH: `${folder}/bin`, DENO_DIR: `${folder}/cache` } };
  const command = (line) => [program, ...line.split(" ")];
  const { stdout, stderr } = await execute(command(`${JOB} --format json`), options);
  assert.deepEqual(JSON.parse(stdout), await lbitJson(JOB));
  assert.match(stderr, /^note: lbit is downloading the libraries for a run/);
  const [kilobytes] = (await output(["du", "-sk", `${folder}/cache/npm`])).split("\t");
  assert.ok(kilobytes < 10_000, `a run downloaded ${kilobytes} kB`);
  assert.equal((await execute(command("run -L 4 -W 6 --times 1"), options)).stderr, "");
  return { command, options, cwd };
}

/** Whether a process exists, and is not one that has ended and only waits for its parent. */
function isAlive(pid) {
  try {
    return !/^State:\s+Z/m.test(Deno.readTextFileSync(`/proc/${pid}/status`));
  } catch {
    return false;
  }
}

Deno.test("npm installs a working command from a git URL", async ({ step }) => {
  using folder = temporaryDirectory();
  const { command, options, cwd } = await install(folder.path, async (source, cwd) => {
    const flags = ["--no-audit", "--no-fund", "--ignore-scripts", "--allow-git=all"];
    await output(["npm", "install", "--prefix", cwd, ...flags, `git+file://${source}`], { cwd });
    return `${cwd}/node_modules/.bin/lbit`;
  });
  assert.match(await output(command("--version"), options), new RegExp(VERSION));

  await step("which gives advice when its registry cannot be reached", async () => {
    const closed = Deno.listen({ hostname: "127.0.0.1", port: 0 });
    closed.close();
    const env = { DENO_DIR: `${folder.path}/empty`, NPM_CONFIG_REGISTRY: `http://127.0.0.1:${closed.addr.port}/` };
    const { code, stderr } = await execute(command(JOB), { ...options, env: { ...options.env, ...env } });
    assert.deepEqual(
      [code, /\nlbit: cannot download .*If this machine is offline[^\n]*\n$/.test(stderr)],
      [1, true],
      stderr,
    );
  });

  const scratch = `${folder.path}/scratch`;
  Deno.mkdirSync(scratch);
  const inScratch = { ...options, env: { ...options.env, TMPDIR: scratch } };
  const names = (path) => [...Deno.readDirSync(path)].map(({ name }) => name);

  await step("whose shards keep out of the shared databases", async () => {
    const cache = options.env.DENO_DIR;
    for (const name of names(cache).filter((name) => name !== "npm")) {
      Deno.removeSync(`${cache}/${name}`, { recursive: true });
    }
    await output(command("run -L 8 -W 6 -n 4 --out shards --shard=0/2"), inScratch);
    assert.deepEqual([names(cache), names(scratch)], [["npm"], []]);
  });

  await step("which outlives SIGHUP, and stops Deno when it is killed", async () => {
    const launcher = start(command("run -L 16 -W 6 --observe qfi -n 1000000 --out long --shard 0/2"), inScratch);
    const stored = () => names(`${cwd}/long`).reduce((sum, name) => sum + Deno.statSync(`${cwd}/long/${name}`).size, 0);
    await until(() =>
      existsSync(`${cwd}/long/run.json`) && names(`${cwd}/long`).some((name) => name.endsWith(".lbit"))
    );
    const deno = Number(await output(["pgrep", "-P", String(launcher.pid)]));
    for (const pid of [launcher.pid, deno]) Deno.kill(pid, "SIGHUP");
    const before = stored();
    await until(() => !isAlive(deno) || stored() > before + 2e4);
    assert.deepEqual([isAlive(launcher.pid), isAlive(deno)], [true, true]);
    launcher.kill("SIGKILL");
    await until(() => !isAlive(deno));
    assert.match((await finish(launcher)).stderr, /the same command resumes/);
    assert.deepEqual(names(scratch), []);
  });
});

Deno.test("the README's line installs it, with its files, its page, its exit status and its signals", async () => {
  using folder = temporaryDirectory();
  const { command, options, cwd } = await install(folder.path, async (source, prefix) => {
    const line = printedLine("README.md", "npm install");
    await output(["sh", "-ec", line], { cwd: source, env: { npm_config_prefix: prefix } });
    return `${prefix}/bin/lbit`;
  });
  await output(command("run --size 8 -W 6 -n 2 --out study --hdf5 study.h5"), options);
  for (const name of ["a.png", "a.pdf"]) await output(command(`plot study -o ${name}`), options);
  for (const name of ["study.h5", "a.png", "a.pdf"]) assert.ok(Deno.statSync(`${cwd}/${name}`).size > 2000, name);
  const refused = await execute(command("run --size 0 -W 6"), options);
  assert.deepEqual([refused.code, /^lbit: size must be[^\n]*\n$/.test(refused.stderr)], [2, true]);

  for (const [signal, status] of [["SIGTERM", 143], ["SIGUSR1", 138]]) {
    const child = start(command(`run --size 24 -W 6 --observe qfi -n 100000 --out ${signal}`), options);
    await until(() => existsSync(`${cwd}/${signal}/run.json`));
    child.kill(signal);
    const { code, stderr } = await finish(child);
    assert.deepEqual([code, /the same command resumes/.test(stderr)], [status, true]);
  }

  const server = start(command("serve --port 0"), { ...options, stdout: "null" });
  let log = "";
  const logged = server.stderr.pipeThrough(new TextDecoderStream()).pipeTo(
    new WritableStream({ write: (text) => void (log += text) }),
  );
  try {
    const [, url] = await until(() => /listening on (\S+)\n/.exec(log));
    assert.match(await (await fetch(`${url}/page/actions.js`)).text(), /job\.submit/);
  } finally {
    server.kill("SIGTERM");
    await Promise.all([logged, server.status]);
  }
});

Deno.test("the README's stand-in for deno runs a task", async () => {
  using folder = temporaryDirectory();
  const [, standIn] = /write `([^`]+)` in place of `deno`/.exec(readPage("README.md"));
  const cwd = await repositoryIn(folder.path);
  const printed = await output(["sh", "-ec", `${standIn} task lbit ${JOB} --format json`], { cwd });
  assert.deepEqual(JSON.parse(printed), await lbitJson(JOB));
});

Deno.test("deno publish would take the module", async () => {
  using folder = temporaryDirectory();
  await output([Deno.execPath(), "publish", "--dry-run"], { cwd: await repositoryIn(folder.path) });
});
