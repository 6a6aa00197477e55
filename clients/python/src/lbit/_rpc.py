"""JSON-RPC calls over HTTP."""

import json
import re
import time
from contextlib import suppress
from http.client import HTTPException
from ssl import SSLEOFError
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, Request, build_opener

from ._errors import InputError, ServerError
from ._json import Json, parsed

BAD_PARAMETER = -32602
PAST_A_LIMIT = -32001
UNAVAILABLE = -32003

TOO_LARGE = 413
# What a proxy answers while the server behind it is slow or restarts.
PASSING_STATUSES = [408, 429, 502, 503, 504]
# The methods that change nothing, and so may be sent again.
REPEATABLE = ["job.status", "job.result", "job.list", "job.fit", "job.export"]
# The seconds to wait before each further try, after such a status or a broken connection.
PAUSES = [0.2, 1, 2, 5, 10, 20, 30, 60]
# The seconds to wait for a server to say that a request is too large, and the least size of which that is asked.
SECONDS_TO_REFUSE = 5
LARGE_BYTES = 1 << 16


class PassingError(ServerError):
    """A failure on the way to the server, which another try may not meet."""


class Connection:
    def __init__(self, url: str, token: str | None, timeout: float | None) -> None:
        if not re.match(r"https?://[^/\s]+", url):
            raise InputError(f"server must be a URL such as http://127.0.0.1:8787; got {url!r}", "server")
        if token and not re.fullmatch(r"[!-~]+", token):
            raise InputError("token must be printable ASCII without spaces", "token")
        self.url = url.rstrip("/").removesuffix("/rpc")
        self._token = token
        self._timeout = timeout
        # A proxy would take this machine's address for its own.
        is_local = urlsplit(url).hostname in ["127.0.0.1", "localhost", "::1"]
        self._opener = build_opener(ProxyHandler({} if is_local else None))

    def _post(self, body: bytes, length: int, timeout: float | None) -> tuple[int, bytes]:
        request = Request(f"{self.url}/rpc", body, {"Content-Type": "application/json", "Content-Length": str(length)})
        if self._token:
            request.add_unredirected_header("Authorization", f"Bearer {self._token}")
        try:
            with self._opener.open(request, timeout=timeout) as response:
                return response.status, bytes(response.read())
        except HTTPError as refusal:
            with refusal:
                return refusal.code, refusal.read()

    def _exchange(self, body: bytes) -> tuple[int, bytes]:
        try:
            return self._post(body, len(body), self._timeout)
        except (OSError, HTTPException) as error:
            cause = getattr(error, "reason", error)
        is_absent = isinstance(cause, ConnectionRefusedError)
        is_broken = isinstance(cause, ConnectionError | HTTPException | SSLEOFError) and not is_absent
        if is_broken and len(body) >= LARGE_BYTES:
            # A server that refuses a request hangs up before it has all been sent, and its answer is lost. The headers
            # alone get the same answer.
            with suppress(OSError, HTTPException):
                return self._post(b"", len(body), SECONDS_TO_REFUSE)
        raise (PassingError if is_broken else ServerError)(f"{self.url} does not answer: {cause}")

    def _call_once(self, body: bytes) -> Any:
        status, answer = self._exchange(body)
        too_large = f"The request has {len(body) / 1e6:.3g} MB, which is more than {self.url} takes."
        try:
            reply = parsed(answer)
            if "result" in reply:
                return reply["result"]
            code, message, data = reply["error"]["code"], reply["error"]["message"], reply["error"].get("data", {})
        except (ValueError, KeyError, TypeError):
            if status == TOO_LARGE:
                raise ServerError(f"{too_large} A proxy before the server sets that limit.") from None
            if status in PASSING_STATUSES:
                raise PassingError(f"A proxy answered HTTP {status} in place of {self.url}.") from None
            raise ServerError(f"{self.url} is not an lbit server; it answered HTTP {status}: {answer[:80]!r}") from None
        if code == BAD_PARAMETER:
            raise InputError(message, data.get("key"))
        raise ServerError(f"{too_large} {message}" if status == TOO_LARGE else message, code)

    def call(self, method: str, params: Json) -> Any:
        body = json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}).encode()
        for pause in PAUSES if method in REPEATABLE else []:
            with suppress(PassingError):
                return self._call_once(body)
            time.sleep(pause)
        return self._call_once(body)
