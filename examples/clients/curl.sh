#!/bin/sh
# One call to `lbit serve`. LBIT_URL and LBIT_TOKEN say where it is and how to get in.
curl --silent --show-error "${LBIT_URL:-http://127.0.0.1:8787}/rpc" \
  --header "Content-Type: application/json" \
  --header "Authorization: Bearer ${LBIT_TOKEN:-}" \
  --data '{"jsonrpc": "2.0", "id": 1, "method": "simulate", "params":
    {"size": [16], "disorder": 6, "times": [1, 1e3, 1e6], "observables": ["qfi"], "realizations": 10, "seed": 1}}'
