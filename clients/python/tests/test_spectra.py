import numpy
import pytest
from conftest import printed, serving

import lbit

SPEC = {"size": 8, "disorder": 3, "interaction": 1, "seed": 1}


def test_a_sweep_of_spectra_has_the_numbers_of_the_command(door):
    found = lbit.spectrum(SPEC, sweep={"disorder": [1, 6]}, fraction=0.5, realizations=4, **door)
    points = printed("spectrum --size 8 -V 1 --seed 1 --sweep disorder=1,6 --fraction 0.5 -n 4")["points"]
    for name in ["gapRatio", "eigenstateEntropy"]:
        assert found[name].dims == ("disorder",)
        assert found[name].values.tolist() == [point["observables"][name]["mean"] for point in points]


def test_a_spectrum_too_long_for_a_call_becomes_a_job(tmp_path):
    keys = {**SPEC, "size": 10, "realizations": 1000, "observables": "gapRatio"}
    with serving(tmp_path, "--max-call-seconds=1") as url:
        with pytest.raises(lbit.ServerError):
            lbit.Server(url).call("spectrum", **keys)
        assert lbit.spectrum(keys, server=url).gapRatio == lbit.spectrum(keys).gapRatio


def test_a_stored_spectrum_has_each_realisation(tmp_path):
    found = lbit.spectrum(SPEC, realizations=3, out=tmp_path / "levels")
    assert lbit.open_run(tmp_path / "levels").gapRatio_each.mean() == pytest.approx(found.gapRatio.item())


def test_a_state_gives_the_density_of_a_run_and_keeps_its_energy():
    found = lbit.state(SPEC, times=[0, 2, 1e3])
    density = lbit.simulate(SPEC, times=[0, 2, 1e3], method="exact", observables="density").density
    numpy.testing.assert_allclose(abs(found.psi) ** 2 @ found.basis, density, atol=1e-12)
    energies = [numpy.vdot(psi, found.hamiltonian @ psi) for psi in found.psi]
    numpy.testing.assert_allclose(energies, found.fields[::2].sum(), atol=1e-12)
    assert found.down is None and found.spec["seed"] == 1
    with pytest.raises(lbit.InputError, match="there is no vector"):
        lbit.state(SPEC, dephasing=0.1)
