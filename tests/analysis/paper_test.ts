/** What a figure needs for a paper: curves that differ, its own words, rescaled axes and a size. */
import { drawPicture } from "../../lib/doors/formats.ts";
import { figureOf } from "../../lib/plot/figure.ts";
import { compare, plot, runStored, simulate } from "../../mod.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { lbit, temporaryDirectory } from "../support/process.ts";
import { textsOf } from "../support/svg.ts";

const SPEC = { size: 8, disorder: 6, times: "log:1:1e6:7", observables: ["qfi"], realizations: 3, seed: 1 };
const panelsOf = async (data, options = {}) => (await figureOf([data], options)).panels;
const linesOf = (svg) =>
  Array.from(
    svg.matchAll(/<path d="M[^"]*L[^"]*L[^>]*stroke="([^"]+)"[^>]*stroke-dasharray="([^"]+)"/g),
    (line) => line.slice(1),
  );

Deno.test("of two swept keys, colour tells one, and dashes or panels the other", async () => {
  const sweep = { interaction: [0, 0.1, 0.2], disorder: [5, 6, 7, 8] };
  const result = await simulate({ ...SPEC, sweep });
  const lines = linesOf(await plot(result));
  const counts = [String, ([colour]) => colour, ([, dash]) => dash].map((part) => new Set(lines.map(part)).size);
  assert.deepEqual(counts, [12, 4, 3]);
  const [{ curves }] = await panelsOf(result);
  assert.deepEqual([curves[7].label, curves[7].style], ["W = 7, V = 0.1", { colour: 2, dash: 1 }]);

  const many = await simulate({ ...SPEC, sweep: { interaction: "linear:0.1:0.5:5", disorder: "linear:5:10:6" } });
  const panels = await panelsOf(many);
  assert.deepEqual(panels.map(({ title, curves }) => [title, curves.length])[4], ["V = 0.5", 6]);
  assert.deepEqual(panels[4].curves[5].y, many.points.at(-1).observables.qfi.mean);
  const compared = await panelsOf(await compare({ ...SPEC, sweep: { interaction: [0.1, 0.2], disorder: [5, 6, 7] } }));
  assert.deepEqual(compared.map(({ title }) => title.slice(0, 7)), ["V = 0.1", "V = 0.1", "V = 0.2", "V = 0.2"]);
});

Deno.test("with and without interaction on several sizes, the runs without it are dashed, in either order", async () => {
  for (const interaction of [[0, 0.1], [0.1, 0]]) {
    const [{ curves }] = await panelsOf(await simulate({ ...SPEC, sweep: { size: [6, 8, 10], interaction } }));
    const dashed = curves.filter(({ style }) => style.dash === 1).map(({ label }) => label);
    assert.deepEqual(dashed, ["L = 6, V = 0", "L = 8, V = 0", "L = 10, V = 0"]);
  }
});

Deno.test("where no run has a density interaction, none is dashed", async () => {
  const ising = { model: "spins", terms: "bond:XX,strength=1", method: "exact", size: 4 };
  const [{ curves }] = await panelsOf(await simulate({ ...SPEC, ...ising, sweep: { disorder: [4, 8] } }));
  assert.deepEqual(curves.map(({ dashed }) => dashed), [false, false]);
});

Deno.test("factors rescale each run by its own keys, with its errors, changes, laws and maps", async () => {
  using folder = temporaryDirectory();
  const keys = {
    method: "cluster",
    window: 4,
    observables: ["qfi", "density"],
    sweep: { size: [8, 12], interaction: [0.5] },
  };
  await runStored(folder.path, { ...SPEC, ...keys });
  const plain = await panelsOf(folder.path, { fit: true });
  const scaled = await panelsOf(folder.path, { fit: true, timeFactor: "2 * V^2", valueFactor: "1/L" });
  assert.deepEqual([scaled[0].x.label, scaled[0].y.label], ["time t × 2·V$^{2}$", `${plain[0].y.label} / L`]);
  for (const panel of [0, 1]) {
    assert.equal(scaled[panel].curves.length, panel === 0 ? 4 : 2);
    scaled[panel].curves.forEach(({ x, y, error }, k) => {
      const own = plain[panel].curves[k];
      assertClose(x.map((time) => 2 * time), own.x, 1e-9);
      assertClose(
        [y, error ?? []].flat().map((value) => value * [8, 12][k % 2]),
        [own.y, own.error ?? []].flat(),
        1e-12,
      );
    });
  }
  assertClose([scaled[3].ys[1], 12 * scaled[3].values[1][2]], [5, plain[3].values[1][2]], 1e-12);
  const over = { against: "size", over: [10, 1e6], observables: "qfi" };
  const [[{ curves: [before] }], [{ curves: [after] }]] = [
    await panelsOf(folder.path, over),
    await panelsOf(folder.path, { ...over, valueFactor: "size^-1" }),
  ];
  assertClose([12 * after.y[1], 12 * after.error[1]], [before.y[1], before.error[1]], 1e-12);
});

Deno.test("texts have Greek letters and scripts between dollar signs, and stay as they are elsewhere", async () => {
  const result = await simulate(SPEC);
  const labels = ["run_1^2, for $5 or $6"];
  const svg = await plot(result, {
    xLabel: "$\\xi t$",
    yLabel: "$\\Delta n_{<i>}^2$ & more",
    labels,
    title: "\uE000a",
  });
  assert.ok([labels[0], "ξt", "a"].every((text) => textsOf(svg).includes(text)));
  assert.match(
    svg,
    />Δn<tspan dy="2.9"[^>]*>&lt;i&gt;<\/tspan><tspan dy="-7.5"[^>]*>2<\/tspan><tspan dy="4.7"> &amp; more</,
  );
  const warningsOf = async (options, format) => (await drawPicture([result], options, format)).warnings.join();
  assert.match(await warningsOf({ title: "局 $\\xi_1$" }, "pdf"), /^The font DejaVu Sans lacks 局, so/);
  assert.equal(await warningsOf({ title: "$\\langle S^z_i \\rangle$" }, "png"), "");
  assert.match(await warningsOf({ title: "$\\frac{1}{2}$" }, "svg"), /\\frac is no Greek letter/);
});

Deno.test("a figure has the size that was asked for, with labels of 8 points, and a PNG has its dpi", async () => {
  const result = await simulate({ ...SPEC, observables: ["qfi", "imbalance"], sweep: { disorder: [5, 7] } });
  for (
    const [options, width, isStacked] of [[{ width: "single" }, 8.6, true], [{ width: 17.8, height: 7 }, 17.8, false]]
  ) {
    const [, ...sides] = /width="(\S+)" height="(\S+)" viewBox="0 0 (\S+) (\S+)"/.exec(await plot(result, options));
    const [across, up, units, unitsUp] = sides.map(Number);
    assertClose(
      [across, up].map((pixels) => pixels * 2.54 / 96),
      [width, options.height ?? width * unitsUp / units],
      1e-3,
    );
    assertClose([12 * 0.75 * across / units, 12 * 0.75 * up / unitsUp], [8, 8], 0.15);
    assert.equal(up > across, isStacked);
  }
  const { bytes } = await drawPicture([result], { width: 2.54 * 4, dpi: 150 }, "png");
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  assert.deepEqual([view.getUint32(16), Math.round(view.getUint32(41) * 0.0254)], [600, 150]);

  for (
    const [options, key, message] of [
      [{ width: "wide" }, "width", /centimetres.*got "wide"/],
      [{ height: 5 }, "height", /with a width/],
      [{ dpi: 300 }, "dpi", /svg, which has no pixels/],
      [{ timeFactor: "V+1" }, "timeFactor", /a product/],
      [{ timeFactor: "U" }, "timeFactor", /\(L, W, .*got "U"/],
      [{ valueFactor: "1/tilt" }, "valueFactor", /Infinity/],
      [{ timeFactor: "V", against: "disorder" }, "timeFactor", /no axis of time/],
    ]
  ) await assertRefused(() => drawPicture([result], options, "svg"), key, message);
});

Deno.test("figures and tables name things by the model and the method", async () => {
  using folder = temporaryDirectory();
  const cwd = folder.path;
  await lbit("run --size 4 --model hubbard -W 5 --method exact --sweep interaction=1,2 --times 1,10 --out atoms", {
    cwd,
  });
  const textsFrom = async (flags) => {
    assert.equal((await lbit(`plot atoms -o a.svg ${flags}`, { cwd })).code, 0);
    return textsOf(Deno.readTextFileSync(`${cwd}/a.svg`));
  };
  assert.ok((await textsFrom("--against interaction --width 8.6cm")).includes("interaction U"));
  assert.ok((await textsFrom("--reference --label a --label b --y-label I")).includes("U = 0"));
  const texts = await textsFrom("--time-factor U");
  assert.ok(texts.includes("U = 2") && texts.includes("time t × U"));
  const line = "compare --size 8 -W 5 --method cluster --window 4 --times 1";
  assert.match((await lbit(line)).stdout, /time +cluster +± +exact +± .*clusterWindowChange/);
  assert.match((await lbit(`${line} --format csv`)).stdout, /,lbit,lbitStderr,exact,/);
});
