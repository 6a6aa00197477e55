import h5py
import pytest
import xarray
from conftest import serving, until

import lbit

SPEC = {"size": 8, "disorder": 6, "observables": "qfi", "realizations": 3, "seed": 1}
LONG = {**SPEC, "size": 24, "realizations": 100_000}


def test_a_job_gives_what_a_stored_run_does(server, tmp_path):
    job = lbit.Job(server, server.submit(SPEC).id).wait()
    lbit.simulate(SPEC, out=tmp_path / "study")
    stored = lbit.open_run(tmp_path / "study")
    xarray.testing.assert_identical(job.result(realizations=True), stored)
    assert job.fit(start=1e3).equals(lbit.fit(tmp_path / "study", start=1e3))
    job.save(tmp_path / "all.h5")
    job.save(tmp_path / "qfi.pdf", fit=True, time_axis="loglog")
    with h5py.File(tmp_path / "all.h5") as file:
        assert (file["qfi"][:] == stored.qfi_each).all()
    assert (tmp_path / "qfi.pdf").read_bytes().startswith(b"%PDF")
    job.delete()
    with pytest.raises(lbit.ServerError) as caught:
        job.status()
    assert caught.value.code == -32002


def test_a_cancelled_job_keeps_its_part_and_waiting_for_it_raises(server):
    job, queued = server.submit(LONG), server.submit(SPEC)
    until(lambda: job.status()["done"] > 0)
    assert int(queued.result(realizations=True).realizations) == 0
    job.cancel()
    with pytest.raises(lbit.LbitError, match="was cancelled"):
        job.wait()
    assert 0 < job.result().realizations < LONG["realizations"]


def test_simulate_leaves_no_job_and_does_not_wait_behind_one(server):
    alone = lbit.simulate(SPEC, server=server)
    assert server.jobs() == []
    job = server.submit(LONG)
    xarray.testing.assert_identical(lbit.simulate(SPEC, server=server), alone)
    assert job.status()["state"] == "running"


def test_any_method_can_be_called(server):
    assert server.call("localization", disorder=6, seed=1)["length"] > 0
    with pytest.raises(lbit.InputError, match="out must be left out with a server"):
        lbit.simulate(SPEC, server=server, out="study")


def test_a_token_is_sent_and_a_lost_server_is_named(tmp_path, monkeypatch):
    with serving(tmp_path, LBIT_TOKEN="sesame") as url:
        with pytest.raises(lbit.ServerError, match="token"):
            lbit.simulate(SPEC, server=url)
        assert "sesame" not in repr(lbit.Server(url, "sesame").submit(SPEC))
        monkeypatch.setenv("LBIT_TOKEN", "sesame")
        assert "qfi" in lbit.simulate(SPEC, server=f"{url}/rpc")
    with pytest.raises(lbit.ServerError, match=f"{url} does not answer"):
        lbit.simulate(SPEC, server=url)
    with pytest.raises(lbit.InputError, match="server must be a URL"):
        lbit.Server("127.0.0.1:8787")
