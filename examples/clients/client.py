"""Calls `lbit serve` with the standard library alone: once directly, and once as a job."""
import json
import os
import time
import urllib.request
from typing import Any

URL = os.environ.get("LBIT_URL", "http://127.0.0.1:8787")
HEADERS = {"Content-Type": "application/json", "Authorization": "Bearer " + os.environ.get("LBIT_TOKEN", "")}


def call(method: str, **params: Any) -> Any:
    body = json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}).encode()
    with urllib.request.urlopen(urllib.request.Request(URL + "/rpc", body, HEADERS)) as response:
        reply = json.load(response)
    if "error" in reply:
        raise RuntimeError(reply["error"]["message"])
    return reply["result"]


spec = dict(size=[16], disorder=6, times=[1, 1e3, 1e6], observables=["qfi"], realizations=10, seed=1)
print(call("simulate", **spec)["observables"]["qfi"]["mean"])

job = call("job.submit", **spec)
while (status := call("job.status", **job))["state"] in ("queued", "running"):
    time.sleep(0.2)
if status["state"] != "done":
    raise RuntimeError(status.get("error", status["state"]))
print(call("job.result", **job)["observables"]["qfi"]["mean"])
call("job.delete", **job)
