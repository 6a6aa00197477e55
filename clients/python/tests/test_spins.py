import numpy
from conftest import printed

import lbit

KICKED = {"size": 6, "model": "spins", "disorder": 3, "method": "exact", "times": [1, 20], "seed": 1}
FLAGS = "run --size 6 --model spins -W 3 --method exact --times 1,20 --seed 1"


def test_terms_are_a_dict_whose_names_are_kept(door):
    terms = {
        "big_kick": {"operator": "X"},
        "ising": {"operator": "ZZ", "places": numpy.array([[0, 1], [4, 2]]), "values": numpy.array([0.3, -0.5])},
    }
    sweep = {"terms.big_kick.strength": numpy.array([1.4, 1.2])}
    found = lbit.simulate(KICKED, terms=terms, steps=[["big_kick"], ["ising", "fields"]], sweep=sweep, **door)
    points = printed(
        f"{FLAGS} --terms big_kick:X,ising:ZZ,places=0-1/4-2,values=0.3/-0.5 --steps big_kick,ising+fields "
        "--sweep terms.big_kick.strength=1.4,1.2"
    )["points"]
    assert found.imbalance.dims == ("terms.big_kick.strength", "time")
    assert found.imbalance.values.tolist() == [point["observables"]["imbalance"]["mean"] for point in points]


def test_tilted_spins_take_arrays_of_angles(door, tmp_path):
    theta, phi = numpy.linspace(0.2, 3, 6), 0.7
    keys = {**KICKED, "model": "xxz", "times": [0], "initial": {"theta": theta, "phi": phi}}
    found = lbit.simulate(keys, observables="magnetizationY", **door)
    numpy.testing.assert_allclose(found.magnetizationY[0], numpy.sin(theta) * numpy.sin(phi) / 2, atol=1e-12)
    lbit.simulate(keys, observables="magnetizationY", out=tmp_path / "tilted")
    assert lbit.open_run(tmp_path / "tilted").magnetizationY.values.tolist() == found.magnetizationY.values.tolist()


def test_weights_are_an_array_and_a_distribution_has_its_axis(door):
    weights = numpy.arange(8.0)
    keys = {"size": 8, "disorder": 6, "times": [0, 5], "seed": 1, "entropy_tolerance": 0.01}
    found = lbit.simulate(**keys, weights=weights, observables="weightedSum,density,numberDistribution", **door)
    numpy.testing.assert_allclose(found.weightedSum, found.density.values @ weights, atol=1e-4)
    assert found.numberDistribution.sel(time=0, change=0) == 1
