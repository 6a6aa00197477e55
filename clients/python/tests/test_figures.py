import numpy
import pandas
import pytest
from conftest import printed

import lbit

SPEC = {"size": 8, "times": "log:1:1e6:7", "observables": "qfi,density", "realizations": 12, "seed": 1}
SWEEP = {**SPEC, "sweep": {"disorder": [5, 7]}}
WINDOWS = {**SWEEP, "method": "cluster", "window": 4, "statistics": "median"}


def test_each_gives_the_realisations_of_a_stored_run(door, tmp_path):
    lbit.simulate(SWEEP, out=tmp_path / "run")
    assert lbit.simulate(SWEEP, each=True, **door).equals(lbit.open_run(tmp_path / "run"))
    levels = lbit.spectrum(size=6, disorder=3, realizations=3, each=True, **door)
    assert levels.gapRatio_each.mean() == pytest.approx(levels.gapRatio.item())


def test_a_dataset_has_the_fits_and_the_figures_of_its_stored_run(tmp_path):
    stored = tmp_path / "run"
    found = lbit.simulate(WINDOWS, out=stored, each=True)
    pandas.testing.assert_frame_equal(lbit.fit(found, start=10), lbit.fit(stored, start=10))
    for options in [{"fit": True}, {"against": "disorder", "over": (10, 1e6)}, {"histogram": True, "width": "double"}]:
        assert lbit.plot(found, **options)._repr_svg_() == lbit.plot(stored, **options).data.decode()
    figure = lbit.plot(found, output=tmp_path / "a.png", dpi=50, y_label="$f_Q$")
    assert figure._repr_png_() == (tmp_path / "a.png").read_bytes() and figure._repr_svg_() is None


def test_only_what_is_selected_is_fitted_and_drawn():
    found = lbit.simulate(SWEEP, each=True)
    part = found.sel(disorder=7, time=slice(50, 2e5), site=[2, 3]).isel(realization=slice(5))
    alone = lbit.simulate(SPEC, disorder=7, realizations=5, each=True)
    expected = lbit.fit(alone, start=50, end=2e5)
    numpy.testing.assert_allclose(lbit.fit(part)[["value", "stderr"]], expected[["value", "stderr"]], rtol=1e-9)
    svg = lbit.plot(part).data.decode()
    assert "site 3" in svg and "site 1" not in svg and "W = 5" not in svg and "10⁶" not in svg
    assert "site x" not in lbit.plot(found[["qfi"]]).data.decode()
    bare = found.copy()
    bare.attrs = {}
    for wrong, message in [(found.qfi, "DataArray"), (bare, "spec"), (found.mean("time", keep_attrs=True), "time")]:
        with pytest.raises(lbit.InputError, match=message):
            lbit.plot(wrong)


def test_means_alone_are_fitted_without_errors():
    with pytest.warns(lbit.LbitWarning, match="each=True"):
        fits = lbit.fit(lbit.simulate(SWEEP))
    numpy.testing.assert_allclose(fits.value, lbit.fit(lbit.simulate(SWEEP, each=True)).value, rtol=1e-9)
    assert fits.stderr.isna().all()


def test_compare_and_diagnose_have_the_numbers_of_the_command(door):
    found = lbit.compare(SWEEP, sites=[1, 4], **door)
    line = "--size 8 --times log:1:1e6:7 -n 12 --seed 1 -W 7"
    expected = printed(f"compare {line} --observe qfi,density --sites 1,4")["observables"]["density"]
    for part, name in {"": "lbit", "_reference": "exact", "_sampleError": "sampleError"}.items():
        assert found[f"density{part}"].sel(disorder=7, site=[1, 4]).values.tolist() == expected[name]
    assert found.attrs["reference"] == "exact" and "qfi_meanError_stderr" not in found
    assert "exact (solid)" in lbit.plot(found.sel(disorder=7)).data.decode()
    diagnosis = lbit.diagnose(SPEC, disorder=7, observables=None, **door)
    assert diagnosis == printed(f"diagnose {line}")
    assert "kept couplings" in lbit.plot(diagnosis).data.decode()
