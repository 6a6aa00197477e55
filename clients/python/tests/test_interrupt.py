"""Only Python gets the signal, so the package itself must stop the work."""

import os
import signal
import subprocess
import sys

import pytest

SCRIPT = """
import sys, lbit
def tell(share):
    if share > 0:
        print("working", flush=True)
try:
    lbit.simulate(size=24, disorder=6, observables="qfi", realizations=100_000, progress=tell, **{where!r})
except KeyboardInterrupt:
    sys.exit(7)
"""


def interrupt(**where):
    words = [sys.executable, "-c", SCRIPT.format(where=where)]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True, start_new_session=True) as process:
        assert process.stdout.readline() == "working\n"
        process.send_signal(signal.SIGINT)
        assert process.wait() == 7
    return process.pid


def test_ctrl_c_ends_the_command():
    group = interrupt()
    with pytest.raises(ProcessLookupError):
        os.killpg(group, signal.SIGKILL)


def test_ctrl_c_removes_the_job(url, server):
    interrupt(server=url)
    assert server.jobs() == []
