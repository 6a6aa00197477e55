"""JSON-RPC calls over HTTP."""

import json
import re
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, Request, build_opener

from ._errors import InputError, ServerError
from ._spec import Json

BAD_PARAMETER = -32602
PAST_A_LIMIT = -32001
UNAVAILABLE = -32003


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

    def _post(self, body: bytes) -> bytes:
        request = Request(f"{self.url}/rpc", body, {"Content-Type": "application/json"})
        if self._token:
            request.add_unredirected_header("Authorization", f"Bearer {self._token}")
        try:
            with self._opener.open(request, timeout=self._timeout) as response:
                return bytes(response.read())
        except HTTPError as refusal:
            with refusal:
                return refusal.read()

    def call(self, method: str, params: Json) -> Any:
        try:
            answer = self._post(json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}).encode())
        except (OSError, HTTPException) as error:
            raise ServerError(f"{self.url} does not answer: {getattr(error, 'reason', error)}") from None
        try:
            reply = json.loads(answer)
            if "result" in reply:
                return reply["result"]
            code, message, data = reply["error"]["code"], reply["error"]["message"], reply["error"].get("data", {})
        except (ValueError, KeyError, TypeError):
            raise ServerError(f"{self.url} is not an lbit server; it answered {answer[:80]!r}") from None
        raise InputError(message, data.get("key")) if code == BAD_PARAMETER else ServerError(message, code)
