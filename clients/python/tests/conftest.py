"""The tests run the command that LBIT_COMMAND names, and servers of their own on loopback."""

import json
import os
import re
import shlex
import subprocess
import time
from contextlib import contextmanager

import pytest

import lbit

COMMAND = shlex.split(os.environ.get("LBIT_COMMAND", "lbit"))


def until(condition):
    """The deadline only ends a test that would hang."""
    end = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < end
        time.sleep(0.02)
    return value


def printed(line):
    return json.loads(subprocess.run([*COMMAND, *line.split(), "--format=json"], capture_output=True).stdout)


@contextmanager
def serving(folder, *flags, **variables):
    log = folder / "server.log"
    words = [*COMMAND, "serve", "--port=0", f"--data={folder / 'jobs'}", *flags]
    with log.open("w") as stream, subprocess.Popen(words, stderr=stream, env=os.environ | variables) as process:
        try:
            yield until(lambda: re.search(r"listening on (\S+)\n", log.read_text()))[1]
        finally:
            process.terminate()


@pytest.fixture(scope="session")
def url(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("server"), "--max-call-seconds=30") as address:
        yield address


@pytest.fixture
def server(url):
    connected = lbit.Server(url)
    yield connected
    for job in connected.jobs():
        job.delete()


@pytest.fixture(params=["command", "server"])
def door(request):
    """The keyword that chooses where a run is made."""
    return {} if request.param == "command" else {"server": request.getfixturevalue("url")}
