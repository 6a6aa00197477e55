import { compare, diagnose, plot, simulate } from "../../mod.ts";
import { assert, assertRefused } from "../support/assert.ts";
import { lbit, lbitJson, temporaryDirectory } from "../support/process.ts";
import { textsOf } from "../support/svg.ts";

const SPEC = { size: [8], disorder: 6, realizations: 3, seed: 1 };

Deno.test("a label with markup or quotes stays text", async () => {
  const label = `<script>a & "b" 'c'</script>]]>`;
  const svg = await plot(await simulate(SPEC), { title: `T ${label}`, labels: [label] });
  assert.ok(textsOf(svg).includes(label) && textsOf(svg).includes(`T ${label}`));
  assert.ok(!svg.includes("<script"));
});

Deno.test("a sweep has a legend of what differs, error bands, and V = 0 dashed", async () => {
  const sweep = await simulate({ ...SPEC, observables: ["qfi"], sweep: { interaction: [0.1, 0] } });
  const svg = await plot(sweep, { timeAxis: "loglog" });
  const texts = textsOf(svg);
  for (const text of ["V = 0.1", "V = 0", "time t, on a ln ln t scale", "10¹²"]) assert.ok(texts.includes(text), text);
  // The curve, and its entry in the legend.
  assert.equal(svg.match(/stroke-dasharray="5,3"/g).length, 2);
  assert.equal(svg.match(/opacity="0.2"/g).length, 2);
  await assertRefused(() => plot(sweep, { observables: ["entropy"] }), "observables", /among those in the data/);
});

Deno.test("site-resolved runs, comparisons and diagnoses get their own panels", async () => {
  const all = [
    await simulate({ ...SPEC, observables: ["correlation", "density"] }),
    await compare(SPEC),
    await diagnose(SPEC),
  ];
  const svg = await plot(all);
  const texts = textsOf(svg);
  for (const text of ["distance x from the origin", "site x", "exact (solid) and l-bit (dashed)", "kept couplings"]) {
    assert.ok(texts.includes(text), text);
  }
  assert.doesNotMatch(svg, /NaN|undefined/);
});

Deno.test("lbit plot draws stored runs and result files, as SVG and PNG", async () => {
  using folder = temporaryDirectory();
  const cwd = folder.path;
  await Deno.writeTextFile(`${cwd}/strong.json`, JSON.stringify(await lbitJson("run --size 8 -W 9 -n 3", { cwd })));
  await lbitJson("run --size 8 -W 6 -n 3 --out weak", { cwd });
  for (const name of ["a.svg", "a.png"]) {
    assert.equal((await lbit(`plot strong.json weak --reference -o ${name}`, { cwd })).code, 0);
  }
  assert.ok(textsOf(await Deno.readTextFile(`${cwd}/a.svg`)).includes("W = 6, V = 0"));
  assert.deepEqual([...(await Deno.readFile(`${cwd}/a.png`)).subarray(1, 4)], [80, 78, 71]);
  assert.match((await lbit("plot a.svg -o b.svg", { cwd })).stderr, /must be the --format json output/);
});

Deno.test("a text that names a property of JavaScript's objects is drawn like any other", async () => {
  for (const text of ["constructor", "__proto__", "if"]) {
    const chart = {
      title: text,
      x: { label: text },
      y: { label: text },
      curves: [{ label: text, x: [1, 2], y: [1, 2] }],
    };
    assert.equal((await plot(chart, { title: text })).split(`>${text}<`).length - 1, 5, text);
  }
});

Deno.test("a figure against the frequency of a drive names the times that were used", async () => {
  const spec = {
    size: 6,
    disorder: 6,
    driveAmplitude: 0.3,
    times: [1, 10, 100],
    sweep: { driveFrequency: [0.2, 1, 8] },
  };
  assert.match(
    await plot(await simulate(spec), { against: "driveFrequency", at: [10] }),
    />t = 0 to 12.6, the periods nearest 10</,
  );
});

Deno.test("the error of a curve with a single point is a bar", async () => {
  const chart = (x, y, error) => ({ x: { label: "x" }, y: { label: "y" }, curves: [{ label: "", x, y, error }] });
  const bars = async (data) => (await plot(data)).match(/class="mark-rule role-mark/g)?.length ?? 0;
  assert.deepEqual([await bars(chart([1], [2], [0.5])), await bars(chart([1, 2], [2, 3], [0.5, 0.5]))], [1, 0]);
});
