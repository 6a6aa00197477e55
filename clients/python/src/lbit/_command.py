"""Runs the `lbit` command, which tells its progress, warnings and errors as lines of JSON."""

import json
import os
import re
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Iterable

from ._errors import InputError, LbitError, warn
from ._json import Json, parsed
from ._progress import Progress, Watcher, watching

BAD_INPUT = 2
SECONDS_TO_STOP = 10
ADVICE = "Install it with npm, set LBIT_COMMAND to the words that start it, or give server=URL."


def _words(line: str, is_windows: bool) -> list[str]:
    """On Windows a backslash is part of a path, and only quotes are special."""
    lexer = shlex.shlex(line, posix=True)
    lexer.whitespace_split = True
    lexer.commenters = ""
    if is_windows:
        lexer.escape = ""
        # An apostrophe may be part of a name there, unless a word starts with it.
        lexer.quotes = "\"'" if re.search(r"(^|\s)'", line) else '"'
    try:
        return list(lexer)
    except ValueError:
        raise LbitError(f"LBIT_COMMAND must have its quotes in pairs; got {line!r}") from None


def _invocation(arguments: list[str]) -> tuple[list[str], dict[str, str]]:
    """The words that start the command, and the variables that it needs."""
    words = _words(os.environ.get("LBIT_COMMAND", ""), os.name == "nt") or ["lbit"]
    path = shutil.which(words[0])
    if path is None:
        raise LbitError(f"The command {words[0]} was not found. {ADVICE}")
    variables = {"LBIT_MESSAGES": "json", "NO_COLOR": "1"}
    # npm installs a batch file on Windows. cmd.exe would take the > of a label such as W>6 for a redirection, and no
    # quoting is safe from it, so the arguments stay off its command line.
    if path.lower().endswith((".cmd", ".bat")):
        return [path, *words[1:]], variables | {"LBIT_ARGUMENTS": json.dumps(arguments)}
    return [path, *words[1:], *arguments], variables


def _message(line: str) -> Json:
    try:
        message = json.loads(line)
    except json.JSONDecodeError:
        message = None
    return message if isinstance(message, dict) else {"other": line}


def _listen(lines: Iterable[str], watcher: Watcher) -> list[Json]:
    """Passes on the progress, and keeps the other messages."""
    kept = []
    for message in map(_message, lines):
        if "progress" in message:
            watcher(message["progress"]["fraction"])
        else:
            kept.append(message)
    return kept


def _stop(process: "subprocess.Popen[str]") -> None:
    process.terminate()
    try:
        process.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        process.kill()


def _failure(status: int, messages: list[Json]) -> LbitError:
    for message in messages:
        if "error" in message and status == BAD_INPUT:
            return InputError(message["error"], message.get("key"))
        if "error" in message:
            return LbitError(message["error"])
    last_words = "".join(message.get("other", "") for message in messages)[-2000:].strip()
    ending = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
    return LbitError(f"lbit {ending}. {last_words}".strip())


def call(arguments: list[str], spec: Json | None = None, progress: Progress = False) -> bytes:
    """The command's output. Whatever ends the wait, such as Ctrl-C, also ends the command."""
    words, variables = _invocation(arguments)
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as printed, watching(progress) as watcher:
        given.write(json.dumps(spec).encode())
        given.seek(0)
        with subprocess.Popen(
            words,
            stdin=given,
            stdout=printed,
            stderr=subprocess.PIPE,
            env=os.environ | variables,
            encoding="utf-8",
            errors="replace",
        ) as process:
            try:
                messages = _listen(process.stderr or [], watcher)
                status = process.wait()
            except BaseException:
                _stop(process)
                raise
        printed.seek(0)
        output = printed.read()
    if status != 0:
        raise _failure(status, messages)
    warn(message["warning"] for message in messages if "warning" in message)
    return output


def call_for_json(arguments: list[str], spec: Json | None = None, progress: Progress = False) -> Json:
    result: Json = parsed(call([*arguments, "--format=json"], spec, progress))
    return result
