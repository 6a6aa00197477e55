"""The ways to the command and to a server: a proxy, a request that is too large, and the shell of Windows."""

import shlex
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.request import ProxyHandler, Request, build_opener

import numpy
import pytest
from conftest import COMMAND

import lbit
from lbit import _command, _rpc

SPEC = {"size": 8, "disorder": 6, "realizations": 3, "seed": 1}


@contextmanager
def proxy(url, statuses):
    """On loopback. It answers with each of some statuses in turn, where 0 hangs up, and then passes calls on."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers["Content-Length"]))
            status = statuses.pop(0) if statuses else 200
            if status == 0:
                return
            passed_on = Request(f"{url}/rpc", body, {"Content-Type": "application/json"})
            answer = build_opener(ProxyHandler({})).open(passed_on).read() if status == 200 else b"<html>No</html>"
            self.send_response(status)
            self.end_headers()
            self.wfile.write(answer)

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as listener:
        threading.Thread(target=listener.serve_forever).start()
        try:
            yield lbit.Server(f"http://127.0.0.1:{listener.server_port}")
        finally:
            listener.shutdown()


def test_waiting_outlasts_the_passing_errors_of_a_proxy(server, url, monkeypatch):
    monkeypatch.setattr(_rpc, "PAUSES", [0, 0, 0])
    statuses = [200, 504, 0, 502]
    with proxy(url, statuses) as behind:
        job = behind.submit(SPEC).wait()
        assert (statuses, int(job.result().realizations)) == ([], 3)
        statuses += [504] * 4
        with pytest.raises(lbit.ServerError, match="A proxy .* HTTP 504"):
            job.wait()


def test_a_job_is_never_submitted_twice(server, url):
    with proxy(url, [504]) as behind, pytest.raises(lbit.ServerError, match="HTTP 504"):
        behind.submit(SPEC)
    assert server.jobs() == []


def test_a_request_that_is_too_large_is_named_as_such(server, url):
    fields = numpy.random.default_rng(1).random((2000, 1000))
    with pytest.raises(lbit.ServerError, match=r"The request has 40\.\d MB.*max-body-bytes") as caught:
        server.submit(size=1000, fields=fields)
    assert caught.value.code == _rpc.PAST_A_LIMIT
    with proxy(url, [413]) as behind, pytest.raises(lbit.ServerError, match="A proxy .* sets that limit"):
        behind.submit(SPEC)


def test_quotes_are_taken_off_a_windows_command_and_its_backslashes_stay():
    line = r'"C:\Program Files\deno.exe" run -A --config="D:\a b\deno.json" C:\O' + "'" + r"Neil\main.ts"
    expected = [r"C:\Program Files\deno.exe", "run", "-A", r"--config=D:\a b\deno.json", "C:\\O'Neil\\main.ts"]
    assert _command._words(line, True) == expected


def test_a_label_stays_text_through_a_batch_file(tmp_path, monkeypatch):
    """This stand-in parses its arguments a second time, as cmd.exe does."""
    batch = tmp_path / "lbit.cmd"
    batch.write_text(f'#!/bin/sh\neval "exec {shlex.join(COMMAND)} $*"\n')
    batch.chmod(0o755)
    monkeypatch.setenv("LBIT_COMMAND", str(batch))
    monkeypatch.chdir(tmp_path)
    lbit.simulate(SPEC, out="a & b")
    lbit.plot("a & b", output="figure.svg", labels=["W>6"], title='100% "$HOME" ^|')
    assert all(text in (tmp_path / "figure.svg").read_text() for text in ["W&gt;6", '100% "$HOME" ^|'])
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a & b", "figure.svg", "lbit.cmd"]
