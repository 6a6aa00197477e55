"""What users have at hand, in place of plain lists."""

import pickle

import networkx
import numpy
import pandas
import pytest
import xarray

import lbit

H = numpy.array([1.5, -2.2, 0.3, 2.9, -1.1, 0.8])
SPEC = {"size": 6, "fields": H, "interaction": 2, "times": 5, "method": "exact"}
ENDS = {"i": range(6), "j": [1, 2, 3, 4, 5, 0]}
FACTORS = [0.5, 1.5, 0.7, 1.2, 0.9, 1.1]
RING = 0.425188


def imbalance(**keys):
    return lbit.simulate(SPEC, **keys).imbalance.item()


def test_a_data_frame_keeps_the_names_of_its_columns(door):
    bonds = pandas.DataFrame(ENDS | {"interaction": FACTORS})
    assert imbalance(bonds=bonds, **door) == pytest.approx(0.604383, abs=1e-6)
    assert imbalance(fields=pandas.DataFrame({"h": H}), **door) == pytest.approx(RING, abs=1e-6)


def test_rows_that_name_their_sites_may_come_in_any_order():
    frame = pandas.DataFrame({"site": range(6), "h": H}).sort_values("h")
    for fields in [frame, frame.set_index("site"), frame.set_index("site").h]:
        assert imbalance(fields=fields) == pytest.approx(RING, abs=1e-6)


def test_a_faulty_data_frame_is_refused_by_its_cell_or_column():
    with pytest.raises(lbit.InputError, match='row 2: a cell is empty, in the column "t"'):
        imbalance(bonds=pandas.DataFrame(ENDS | {"t": [1, 1, numpy.nan, 1, 1, 1]}))
    with pytest.raises(lbit.InputError, match='got "distance"'):
        imbalance(bonds=pandas.DataFrame(ENDS | {"distance": FACTORS}))


def test_jz_is_the_factor_on_the_interaction():
    with pytest.warns(lbit.LbitWarning, match="Jz multiplies"):
        found = imbalance(bonds=pandas.DataFrame(ENDS | {"Jz": FACTORS, "Jxy": 1}))
    assert found == pytest.approx(0.604383, abs=1e-6)


def test_a_graph_of_networkx_gives_its_bonds(door):
    ring = networkx.cycle_graph(6)
    multi = networkx.MultiGraph(ring)
    for bonds in [ring, ring.edges, multi.edges, multi.edges(keys=True, data=True), ring.to_directed()]:
        assert imbalance(bonds=bonds, **door) == pytest.approx(RING, abs=1e-6)


def test_weights_are_kept_in_each_form_of_a_graph():
    plain = list(zip(*ENDS.values(), FACTORS))
    graph = networkx.Graph()
    graph.add_weighted_edges_from(plain[3:] + plain[:3])
    expected = imbalance(bonds=plain)
    assert expected != pytest.approx(RING, abs=1e-3)
    for bonds in [
        graph,
        graph.edges(data="weight"),
        list(graph.edges(data=True)),
        networkx.to_pandas_edgelist(graph),
        networkx.to_pandas_adjacency(graph),
        networkx.to_numpy_array(graph, nodelist=range(6)),
        networkx.to_scipy_sparse_array(graph, nodelist=range(6)),
    ]:
        assert imbalance(bonds=bonds) == pytest.approx(expected, abs=1e-12)


def test_a_mask_is_a_region(door):
    for region in [numpy.arange(6) < 3, (numpy.arange(6) < 3).astype(int)]:
        found = lbit.simulate(SPEC, observables="entropy", region=region, **door)
        assert found.entropy.item() == pytest.approx(0.548753, abs=1e-6)


def test_times_that_move_to_one_period_keep_their_rows_and_can_be_selected(tmp_path):
    with pytest.warns(lbit.LbitWarning, match="t = 1, 2 move to t = 0"):
        found = lbit.simulate(SPEC, drive={"amplitude": 0.3, "frequency": 1}, times=[1, 2, 10, 11, 20])
    assert list(found.time / (2 * numpy.pi)) == pytest.approx([0, 0, 2, 2, 3])
    for dataset in [found, pickle.loads(pickle.dumps(found)), 1 * found]:
        assert dataset.sel(time=10, method="nearest").imbalance == found.imbalance[2]
        assert list(dataset.imbalance.sel(time=[19, 1], method="nearest")) == list(found.imbalance[[4, 0]])
    found.to_netcdf(tmp_path / "saved.nc", engine="h5netcdf")
    assert list(xarray.load_dataset(tmp_path / "saved.nc", engine="h5netcdf").imbalance) == list(found.imbalance)


def test_values_that_no_window_holds_are_marked():
    keys = {"size": 8, "boundary": "open", "disorder": 3, "times": 3, "method": "cluster", "sweep": {"window": [4, 8]}}
    found = lbit.simulate(keys, observables="covariance,mutualInformation", region=[0], other_region=[7])
    assert found.covariance_windowsHolding.values.tolist() == [[2, 2, 1, 1, 0, 0, 0, 0], [2] * 8]
    assert found.mutualInformation_windowsHolding.values.tolist() == [0, 2]


def test_the_spec_of_an_archive_reruns_and_late_fits_are_floats(server, tmp_path):
    job = server.submit(size=8, disorder=6, observables="qfi", times="log:1e2:1e20:4", realizations=2).wait()
    job.save(tmp_path / "run.npz")
    again = lbit.simulate(numpy.load(tmp_path / "run.npz")["spec"], out=tmp_path / "study")
    xarray.testing.assert_identical(again, job.result())
    for fits in [job.fit(), lbit.fit(tmp_path / "study")]:
        assert (fits["to"].dtype, fits["from"].dtype, fits["to"][0]) == (float, float, 1e20)
