/** Each command's syntax and help. Its code loads only when it runs. */
import { LIMITS } from "../server/limits.ts";
import type { Arguments, Flag, Syntax } from "./arguments.ts";

export interface Command extends Syntax {
  summary: string;
  usage: string;
  examples: string[];
  load(): Promise<{ default(args: Arguments): void | Promise<void> }>;
}

/** The flags of a spec come from the tables of methods and models, which are too slow to load for `lbit --help`. */
interface Entry extends Omit<Command, "flags"> {
  flags(spec: Syntax["flags"]): Syntax["flags"];
}

const flag = (value: string, help: string): Flag => ({ value, help });
const sweep = flag(
  "KEY=LIST",
  "runs each value of a key, such as disorder=4,6,8 or disorder=linear:2:10:5; give it again for another key",
);
const format = flag("NAME", "table (default), csv or json");
const workers = flag("N", "the number of threads (default: one for each core)");
const npz = flag("FILE", "also writes every stored realisation for numpy.load");
const hdf5 = flag("FILE", "also writes every stored realisation as HDF5, with named axes and the spec");
const fitRange = {
  from: flag("TIME", "the start of the fit's time range (default 100; for peak times 0)"),
  to: flag("TIME", "the end of the fit's time range (default: the last time)"),
  distances: flag(
    "LIST",
    "the distances that the light cone is fitted over, such as 2:9 for 2 to 8 (default 2 to a quarter of a ring)",
  ),
};
const limits = Object.values(LIMITS).map((
  { flag: name, help, value },
) => [name, flag("N", `${help} (default ${value})`)]);

const runFlags: Entry["flags"] = (spec) => ({
  ...spec,
  sweep,
  format,
  workers,
  out: flag("DIR", "also stores every realisation; the same command resumes, and a larger -n extends"),
  shard: flag("K/N", "computes part K of N into --out, counting from 0"),
  "up-to": flag("LIST", "stops each point at this many realisations, as a shard under --target-error needs"),
  npz,
  hdf5,
  "dry-run": { help: "prints the estimated time and memory of what is not stored yet, and stores nothing" },
});
const realization = flag("R", "the number of the realisation, counting from 0 (default 0)");

export const COMMANDS: Record<string, Entry> = {
  run: {
    summary: "Simulate a quench and average over disorder",
    usage: "[SPEC_FILE | -] [flags]",
    operands: 1,
    flags: runFlags,
    examples: [
      "run --size 48 -W 6 -V 0.1 --observe qfi -n 20",
      "run --size 20x10 -W 25 --observe imbalance,fluctuation -n 4 --format csv",
      "run --size 100 --model xxz --anisotropy 1 -W 6 --method cluster --times 1,10",
      "run --size 32 --sweep disorder=4,6,8 -n 100 --out study",
    ],
    load: () => import("./commands/run.ts"),
  },
  spectrum: {
    summary: "Average the gap ratio of the levels, and the entropy of the eigenstates",
    usage: "[SPEC_FILE | -] [flags]",
    operands: 1,
    flags: (spec) => ({
      ...runFlags(spec),
      observe: { ...spec.observe, help: "gapRatio or eigenstateEntropy (default both)" },
    }),
    examples: [
      "spectrum --size 10 --model xxz --anisotropy 1 -W 2 -n 50",
      "spectrum --sweep size=8,10 --sweep disorder=1,3,6 -V 1 --observe gapRatio --target-error 0.01 --out study-levels",
    ],
    load: () => import("./commands/spectrum.ts"),
  },
  report: {
    summary: "Average what stored runs hold",
    usage: "DIR... [flags]",
    operands: Infinity,
    flags: (spec) => ({
      statistics: spec.statistics,
      over: flag("FROM:TO", "gives the mean over the stored times in that range, with its error"),
      format,
      npz,
      hdf5,
    }),
    examples: ["report study --format csv --npz study.npz", "report study --over 1e3:1e6 --statistics median"],
    load: () => import("./commands/report.ts"),
  },
  submit: {
    summary: "Compute a stored run as a Slurm job array",
    usage: "[SPEC_FILE | -] [flags] --out DIR --tasks N [-- sbatch options]",
    operands: 1,
    passesOn: true,
    flags: (spec) => ({
      ...spec,
      sweep,
      out: flag("DIR", "where the tasks store (required); every node must see it"),
      tasks: flag("N", "the number of shards, a task for each (required)"),
      throttle: flag("N", "the most tasks that run at once (default: no limit)"),
      spectrum: { help: "computes what lbit spectrum does, in place of a quench" },
      "dry-run": { help: "prints the script, and submits and writes nothing" },
    }),
    examples: ["submit --size 48 -W 6 --observe qfi -n 10000 --out study-qfi --tasks 50 --dry-run -- --time 1:00:00"],
    load: () => import("./commands/submit.ts"),
  },
  plot: {
    summary: "Draw stored runs, or the JSON of run, compare or diagnose",
    usage: "DIR_OR_RESULT... -o FILE [flags]",
    operands: Infinity,
    flags: () => ({
      "output": { ...flag("FILE", "an .svg, .pdf or .png file (required)"), short: "o" },
      "observe": { ...flag("LIST", "the observables to draw (default all)"), alias: "observables" },
      "sites": flag("LIST", "draws these sites, such as 0:4,7, as curves instead of all as a heat map"),
      "against": flag(
        "KEY[,KEY]",
        "draws against a swept key such as disorder in place of time, or against two keys as a map",
      ),
      "lattice": { help: "draws site-resolved observables as images of a 2D lattice" },
      "histogram": { help: "draws the distribution over the realisations of stored runs" },
      "at": flag("TIMES", "the times that --against, --lattice or --histogram shows (default the last)"),
      "over": flag("FROM:TO", "shows the mean over a time range in place of --at"),
      "fit": { help: "draws the fitted laws of stored runs; with --against, the fitted numbers" },
      ...fitRange,
      "time-axis": flag("SCALE", "log, linear or loglog (default: to suit the times)"),
      "value-axis": flag("SCALE", "log or linear (default: to suit the observable)"),
      "key-axis": flag("SCALE", "log or linear, for the keys of --against (default linear)"),
      "x-range": flag("LOW:HIGH", "the ends of the horizontal axis"),
      "y-range": flag("LOW:HIGH", "the ends of the vertical axis"),
      "colour-range": flag("LOW:HIGH", "the ends of a map's colour scale"),
      "title": flag("TEXT", "the title above the figure"),
      "label": flag("TEXT", "names a curve; give it once for each (default: the keys that differ)"),
      "x-label": flag("TEXT", "names the horizontal axis; any text may have TeX such as $\\xi_1$"),
      "y-label": flag("TEXT", "names the vertical axis"),
      "colour-label": flag("TEXT", "names a map's colours"),
      "time-factor": flag("PRODUCT", "multiplies the times of each run by its keys, such as V"),
      "value-factor": flag("PRODUCT", "multiplies the values of each run by its keys, such as 1/L"),
      "width": flag("CM", "the width in centimetres, or single or double for the columns of a journal"),
      "height": flag("CM", "the height in centimetres, with --width (default: to suit the panels)"),
      "columns": flag("N", "the panels in a row (default 2, and 1 under 14 cm)"),
      "dpi": flag("N", "the pixels in an inch of a PNG (default 288)"),
      "reference": { help: "also runs the last input without interaction, and draws it dashed" },
      workers,
    }),
    examples: ["plot study -o imbalance.svg --reference", "plot study --against disorder --over 1e6:1e12 -o late.pdf"],
    load: () => import("./commands/plot.ts"),
  },
  fit: {
    summary: "Fit growth and decay laws to a stored run",
    usage: "DIR... [flags]",
    operands: Infinity,
    flags: () => ({
      observe: { ...flag("LIST", "the observables to fit (default all that have a law)"), alias: "observables" },
      ...fitRange,
      format,
    }),
    examples: [
      "run --size 48 -W 6 --observe fluctuation -n 50 --out study-decay",
      "fit study-decay --from 1e2 --to 1e8",
    ],
    load: () => import("./commands/fit.ts"),
  },
  model: {
    summary: "Print one realisation's fields, initial state, energies, orbital centres and couplings",
    usage: "[SPEC_FILE | -] [flags]",
    operands: 1,
    flags: (spec) => ({ ...spec, realization, format, workers }),
    examples: ["model --size 8 -W 6 --seed 1 --format json"],
    load: () => import("./commands/model.ts"),
  },
  state: {
    summary: "Write one realisation's basis, its sparse H and its state at each time, for NumPy",
    usage: "[SPEC_FILE | -] [flags] --npz FILE",
    operands: 1,
    flags: (spec) => ({ ...spec, realization, npz: flag("FILE", "where to write them (required)") }),
    examples: ["state --size 10 -W 6 --times 0,1,100 --seed 1 --npz state.npz"],
    load: () => import("./commands/state.ts"),
  },
  compare: {
    summary: "Measure a method's error against the full Hamiltonian",
    usage: "[SPEC_FILE | -] [flags]",
    operands: 1,
    flags: (spec) => ({
      ...spec,
      reference: flag("METHOD", "the method to compare with: exact or cluster (default: exact where it fits)"),
      sweep,
      format,
      workers,
    }),
    examples: ["compare --size 10 -W 6 -V 0.01 --observe entropy,qfi -n 50"],
    load: () => import("./commands/compare.ts"),
  },
  diagnose: {
    summary: "Count the resonances that the method leaves out, and give a verdict",
    usage: "[SPEC_FILE | -] [flags]",
    operands: 1,
    flags: (spec) => ({ ...spec, format, workers }),
    examples: ["diagnose --size 32 -W 6 -V 0.1 -n 200"],
    load: () => import("./commands/diagnose.ts"),
  },
  localization: {
    summary: "Measure the localisation length by the transfer matrix",
    usage: "-W DISORDER [flags]",
    operands: 0,
    flags: (spec) => ({
      disorder: { ...flag("W", "fields are uniform in [-W, W] (required)"), short: "W" },
      energy: flag("E", "the energy of the particle (default 0, the band centre)"),
      width: flag("M", "the width of a strip that is periodic across (default 1, a chain)"),
      hopping: spec.hopping,
      precision: flag("P", "the relative standard error to reach (default 0.005)"),
      seed: spec.seed,
      format,
      workers,
    }),
    examples: ["localization -W 6", "localization -W 25 --width 8"],
    load: () => import("./commands/localization.ts"),
  },
  schema: {
    summary: "Print the JSON Schema of a spec",
    usage: "",
    operands: 0,
    flags: () => ({}),
    examples: ["schema > lbit.schema.json"],
    load: () => import("./commands/schema.ts"),
  },
  serve: {
    summary: "Serve a web page at /, and JSON-RPC 2.0 at POST /rpc",
    usage: "[flags]",
    operands: 0,
    flags: () => ({
      "host": flag("ADDRESS", "the address to listen on; any but a loopback address needs a token (default 127.0.0.1)"),
      "port": flag("N", "the port to listen on; 0 takes a free one (default 8787)"),
      "data": flag("DIR", "where jobs are stored (default lbit-jobs)"),
      "token-file": flag("FILE", "holds the bearer token (default: the variable LBIT_TOKEN)"),
      "allow-origin": flag("ORIGIN", "lets pages of this origin call; give it again for more"),
      workers,
      ...Object.fromEntries(limits),
    }),
    examples: ["serve --port 8787 --data lbit-jobs"],
    load: () => import("./commands/serve.ts"),
  },
};

export async function commandNamed(name: string): Promise<Command> {
  const { SPEC_FLAGS } = await import("../lib/doors/specs.ts");
  return { ...COMMANDS[name], flags: COMMANDS[name].flags(SPEC_FLAGS) };
}
