import json

import numpy
import pytest
import xarray
from conftest import printed
from numpy.testing import assert_allclose, assert_array_equal

import lbit

SPEC = {"size": 8, "disorder": 6, "times": [0, 10, 1], "realizations": 3, "seed": 1}
LINE = "run --size 8 -W 6 --times 0,10,1 -n 3 --seed 1"


def test_the_numbers_are_those_of_the_command_on_named_axes(door):
    found = lbit.simulate(SPEC, observables=["qfi", "density"], sites=[5, 2], **door)
    expected = printed(f"{LINE} --observe qfi,density --sites 5,2")
    assert (found.qfi.dims, found.density.dims) == (("time",), ("time", "site"))
    assert (list(found.time), list(found.site), int(found.realizations)) == ([0, 10, 1], [5, 2], 3)
    for name, estimate in expected["observables"].items():
        assert_array_equal(found[name], estimate["mean"])
        assert_array_equal(found[f"{name}_stderr"], estimate["stderr"])
    assert json.loads(found.spec) == expected["spec"]


def test_a_result_saves_and_reruns_from_its_spec(tmp_path):
    found = lbit.simulate(SPEC, seed=None, sweep={"method": ["lbit", "exact"]})
    found.to_netcdf(tmp_path / "saved.nc", engine="h5netcdf")
    saved = xarray.load_dataset(tmp_path / "saved.nc", engine="h5netcdf")
    xarray.testing.assert_identical(lbit.simulate(saved.spec), found)
    assert json.loads(found.spec)["seed"] != 1


def test_two_sites_oscillate_from_numpy_inputs(door):
    times = numpy.linspace(0, 3, 7, dtype=numpy.longdouble)
    found = lbit.simulate(
        size=numpy.int64(2),
        fields=numpy.array([0.75, -0.75], dtype=numpy.float32),
        initial=numpy.arange(2) == 0,
        times=times,
        observables=numpy.array(["density"]),
        sites=range(2),
        **door,
    )
    rate = numpy.hypot(1.5, 1)
    assert_allclose(found.density.sel(site=1), (numpy.sin(rate * times / 2) / rate) ** 2, atol=1e-6)
    assert found.density_stderr.isnull().all()


def test_a_sweep_has_an_axis_for_each_key_and_nan_where_a_site_is_lacking(door):
    sweep = {"size": [6, 4], "disorder": numpy.array([8.0, 5.5])}
    found = lbit.simulate(SPEC, size=None, disorder=None, sweep=sweep, observables="density", **door)
    assert dict(found.density.sizes) == {"size": 2, "disorder": 2, "time": 3, "site": 6}
    single = printed("run --size 4 -W 5.5 --times 0,10,1 -n 3 --seed 1 --observe density")
    small = found.density.sel(size=4, disorder=5.5)
    assert_array_equal(small[:, :4], single["observables"]["density"]["mean"])
    assert small[:, 4:].isnull().all() and found.density.sel(size=6).notnull().all()


def test_a_method_without_a_window_holds_for_each_and_has_no_change():
    found = lbit.simulate(SPEC, sweep={"method": ["lbit", "cluster"], "window": [4, 6]})
    plain, windowed = (found.sel({"method": method}) for method in ["lbit", "cluster"])
    assert_array_equal(plain.imbalance, [printed(LINE)["observables"]["imbalance"]["mean"]] * 2)
    assert plain.imbalance_windowChange.isnull().all()
    change = printed(f"{LINE} --method cluster --window 6")["observables"]["imbalance"]["windowChange"]
    assert_array_equal(windowed.imbalance_windowChange.sel(window=6), change["mean"])
    assert_array_equal(windowed.imbalance_windowChange_stderr.sel(window=6), change["stderr"])


def test_each_frequency_of_a_drive_keeps_its_own_times():
    found = lbit.simulate(SPEC, drive_amplitude=1, sweep={"drive_frequency": [20, 31]})
    single = printed(f"{LINE} --drive-amplitude 1 --drive-frequency 31")
    own = found.imbalance.sel(driveFrequency=31)
    assert_array_equal(own.sel(time=single["times"]), single["observables"]["imbalance"]["mean"])
    assert (own.sizes["time"], int(own.count())) == (5, 3)


def test_a_truncated_entropy_has_its_lost_weight():
    found = lbit.simulate(SPEC, observables="entropy", entropy_tolerance=0.1)
    expected = printed(f"{LINE} --observe entropy --entropy-tolerance 0.1")["observables"]["entropy"]
    assert_array_equal(found.entropy_lostWeight, expected["lostWeight"])


def test_warnings_are_raised_once_at_the_callers_line(door):
    with pytest.warns(lbit.LbitWarning) as caught:
        found = lbit.simulate(SPEC, interaction=3, **door)
    assert [str(one.message) for one in caught] == printed(f"{LINE} -V 3")["warnings"] == json.loads(found.warnings)
    assert {one.filename for one in caught} == {__file__}


@pytest.mark.parametrize(
    "keys, key, message",
    [
        ({"realizations": -2}, "realizations", "realizations must be .*; got -2"),
        ({"disordr": 4}, "disordr", "disorder"),
        ({"times": numpy.array([1, numpy.nan])}, "times", "finite numbers; got nan"),
        ({"times": numpy.ma.array([1, 2], mask=[0, 1])}, "times", "null"),
        ({"hopping": 1j}, "hopping", "real number.*1j"),
        ({"region": numpy.arange(7) < 1, "observables": "entropy"}, "region", "a mask with 8 entries"),
        ({"other_region": 1, "otherRegion": 2}, "otherRegion", "once"),
    ],
)
def test_bad_input_is_a_value_error_with_its_key(door, keys, key, message):
    with pytest.raises(ValueError, match=message) as caught:
        lbit.simulate(SPEC, **keys, **door)
    assert isinstance(caught.value, lbit.InputError) and caught.value.key == key


def test_progress_rises_to_one(door):
    shares = []
    lbit.simulate(SPEC, size=24, observables="qfi", realizations=200, progress=shares.append, **door)
    assert shares == sorted(shares) and shares[0] < 1 and shares[-1] == 1


def test_the_bar_is_drawn_only_on_request_outside_a_terminal(capsys, monkeypatch):
    monkeypatch.setattr("lbit._progress.QUIET_SECONDS", 0)
    lbit.simulate(SPEC)
    assert capsys.readouterr().err == ""
    lbit.simulate(SPEC, progress=True)
    assert "lbit   0%" in capsys.readouterr().err


def test_a_missing_or_broken_command_is_explained(monkeypatch):
    monkeypatch.setenv("LBIT_COMMAND", "no-such-lbit")
    with pytest.raises(lbit.LbitError, match="no-such-lbit was not found.*LBIT_COMMAND"):
        lbit.simulate(SPEC)
    monkeypatch.setenv("LBIT_COMMAND", "sh -c 'echo out of memory >&2; kill -9 $$'")
    with pytest.raises(lbit.LbitError, match="killed by signal 9. out of memory"):
        lbit.simulate(SPEC)


def test_a_target_and_statistics_go_through_each_door(door):
    spec = {**SPEC, "realizations": None, "disorder": None, "observables": ["qfi", "covariance"]}
    found = lbit.simulate(
        spec, target_error=0.05, statistics=["q0.9", "typical"], sweep={"disorder": "linear:4:8:2"}, **door
    )
    assert list(found.disorder) == [4, 8]
    assert float(found.qfi_stderr.max()) <= 0.05 and int(found.realizations.min()) >= 16
    assert (found["qfi_q0.9"] >= found.qfi).sel(time=10).all() and (found.qfi_typical < found.qfi).sel(time=10).all()
    assert found.covariance_typical.sel(site=1, time=1).isnull().all()


def test_a_stored_run_gives_its_statistics_and_its_mean_over_times(tmp_path):
    lbit.simulate(SPEC, realizations=9, sweep={"initial": ["cdw", "random"]}, out=tmp_path)
    each = lbit.open_run(tmp_path, statistics=["median", "q0.3"])
    assert_allclose(each.imbalance_median, each.imbalance_each.median("realization"), atol=1e-15)
    assert_allclose(each["imbalance_q0.3"], each.imbalance_each.quantile(0.3, "realization"), atol=1e-15)
    late = lbit.open_run(tmp_path, over=(1, 10))
    means = each.imbalance_each.sel(time=[1, 10]).mean("time")
    assert late.imbalance.dims == ("initial",)
    assert_allclose(late.imbalance_stderr, means.std("realization", ddof=1) / 3)
