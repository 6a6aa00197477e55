import numpy
import pytest
import xarray
from conftest import printed
from numpy.testing import assert_allclose, assert_array_equal

import lbit

SPEC = {"size": 8, "times": "log:1:1e6:7", "observables": "qfi,density", "sweep": {"disorder": [9, 6]}, "seed": 1}


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_stored_run_extends_and_opens_with_its_realisations():
    first = lbit.simulate(SPEC, realizations=1, out="-study")
    whole = lbit.simulate(SPEC, realizations=4, out="-study", workers=1)
    opened = lbit.open_run("-study")
    assert opened.density_each.dims == ("disorder", "realization", "time", "site")
    assert_array_equal(opened.density_each.sel(realization=0), first.density)
    assert_allclose(opened.qfi_each.mean("realization"), whole.qfi, atol=1e-14)
    assert_allclose(opened.qfi_each.std("realization", ddof=1) / 2, whole.qfi_stderr, atol=1e-14)
    xarray.testing.assert_identical(lbit.open_run("-study", realizations=False), whole)


def test_an_unfinished_run_warns_and_has_only_what_is_stored():
    printed("run --size 8 -W 6 -n 4 --seed 1 --out study --shard 1/2")
    with pytest.warns(lbit.LbitWarning, match="2 of 4"):
        opened = lbit.open_run("study")
    assert (list(opened.realization), int(opened.realizations)) == ([1, 3], 2)


def test_pooled_seeds_keep_their_realisations_apart():
    runs = [lbit.simulate(SPEC, seed=seed, realizations=n, out=f"seed{seed}") for seed, n in [(1, 2), (2, 1)]]
    pooled = lbit.open_run("seed1", "seed2")
    assert list(pooled.realization) == [0, 1, 2] and list(pooled.seed.sel(disorder=6)) == [1, 1, 2]
    assert_array_equal(pooled.qfi_each.sel(realization=2), runs[1].qfi)


def test_a_fit_is_a_table_by_the_swept_keys():
    late = lbit.simulate(SPEC, realizations=4, out="study").qfi.sel(disorder=6, time=slice(900, 2e5))
    table = lbit.fit("study", start=900, end=2e5, observables=["qfi"]).set_index("disorder")
    assert table.value[6] == pytest.approx(numpy.polyfit(numpy.log(numpy.log(late.time)), late, 1)[0])
    assert list(table.index) == [9, 6] and (table.stderr > 0).all()


def test_a_fit_has_its_intercept_its_running_exponent_and_its_change_between_windows():
    keys = {"method": "cluster", "window": 4, "observables": ["imbalance"], "times": [10, 100, 1000]}
    run = lbit.simulate(size=8, disorder=6, seed=1, realizations=3, out="study", **keys)
    table = lbit.fit("study", start=10)
    assert list(table.columns[:7]) == ["observable", "quantity", "value", "stderr", "from", "to", "intercept"]
    assert list(table.quantity) == ["beta"] + 3 * ["beta(t)"] and list(table.time[1:]) == [10, 100, 1000]
    windows = [run.imbalance, run.imbalance - run.imbalance_windowChange]
    larger, smaller = (numpy.polyfit(-numpy.log(run.time), numpy.log(values), 1) for values in windows)
    assert [table.value[0], table.intercept[0]] == pytest.approx(larger)
    assert [table.windowChange[0], table.intercept_windowChange[0]] == pytest.approx(larger - smaller)
    assert (table.windowChange_stderr > 0).all() and table.goodness.dtype == float


def test_a_plot_takes_the_options_of_the_command(tmp_path):
    lbit.simulate(SPEC, realizations=2, out="study")
    options = {"observables": ["qfi"], "against": "disorder", "over": (1e2, 1e6), "y_range": (-3, 7)}
    lbit.plot("study", output="late.svg", title="--a, b", fit=False, **options)
    picture = (tmp_path / "late.svg").read_text()
    assert all(text in picture for text in [">--a, b<", "mean over t = ", ">6<"])
    with pytest.raises(lbit.InputError, match="against"):
        lbit.plot("study", output="late.svg", against="colour")


def test_a_directory_that_is_no_run_is_named():
    with pytest.raises(lbit.InputError, match="nowhere"):
        lbit.open_run("nowhere")
