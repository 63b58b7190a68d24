"""The one Java process that serves this interpreter, over its standard streams."""

from __future__ import annotations

import atexit
import json
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from typing import IO, cast

from ._errors import NgfaError
from ._launcher import Start, failure_to_start

Listener = Callable[[str, str], None]

MARK = "\x1e"
DONE = 0
BAD_INPUT = 2
# An interrupted fit takes up to five seconds to save a last checkpoint.
SECONDS_TO_END = 10


class Engine:
    """A child process. Its pipes have no buffers, whose locks a fork could inherit from another thread."""

    def __init__(self, start: Start) -> None:
        self.start = start
        self.is_ready = False
        try:
            # In a session of its own, it outlives a Ctrl-C that was meant for other code.
            self.process = subprocess.Popen(
                start.words,
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )
        except OSError as failure:
            raise NgfaError(f"ngfa did not start: {failure}") from failure
        self.input = cast("IO[bytes]", self.process.stdin)
        self.output = cast("IO[bytes]", self.process.stdout)
        self.unread = b""

    def ask(self, request: Mapping[str, object], listener: Listener) -> int:
        """Runs a command, passes on the kind and text of each reply, and returns the exit status."""
        if not self.is_ready:
            self.await_ready()
        rest = (json.dumps(request) + "\n").encode()
        with suppress(BrokenPipeError):
            while rest:
                rest = rest[self.input.write(rest) :]
        last: list[str] = []
        for kind, text in self.replies():
            if kind == "status":
                return int(text)
            last = [*last[-4:], text]
            listener(kind, text)
        status = self.process.wait()
        raise NgfaError("\n".join([f"ngfa ended with status {status}. The next call starts it anew.", *last]))

    def await_ready(self) -> None:
        said = []
        for kind, text in self.replies():
            if kind == "ready":
                self.is_ready = True
                return
            said.append(text)
        raise failure_to_start(said)

    def replies(self) -> Iterator[tuple[str, str]]:
        while True:
            line, is_whole, rest = self.unread.partition(b"\n")
            if is_whole:
                self.unread = rest
                stray, is_marked, reply = line.decode(errors="replace").rstrip("\r").partition(MARK)
                kind, _, text = reply.partition(" ")
                yield (kind, text) if is_marked else ("notice", stray)
            elif more := self.output.read(1 << 16):
                self.unread += more
            else:
                return

    def close_pipes(self) -> None:
        self.input.close()
        self.output.close()

    def stop(self) -> None:
        """The engine ends when its input does."""
        self.close_pipes()
        try:
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(SECONDS_TO_END)
        finally:
            if self.process.poll() is None:
                if sys.platform == "win32":
                    self.process.kill()
                else:
                    os.killpg(self.process.pid, signal.SIGKILL)
                self.process.wait()


class SharedEngine:
    """Starts an engine when one is needed, and lets the threads take turns with it."""

    def __init__(self) -> None:
        self.turn = threading.Lock()
        self.engine: Engine | None = None

    def ask(self, request: Mapping[str, object], listener: Listener, verbose: bool) -> int:
        with self.turn:
            start = Start.now(verbose)
            if self.engine is None or self.engine.start != start or self.engine.process.poll() is not None:
                self.stop()
                self.engine = Engine(start)
            status = None
            try:
                status = self.engine.ask(request, listener)
                return status
            finally:
                # Ctrl-C leaves a command running, and a failure such as a full heap may leave anything behind.
                if status not in (DONE, BAD_INPUT):
                    self.stop()

    def stop(self) -> None:
        engine, self.engine = self.engine, None
        if engine is not None:
            engine.stop()

    def leave_to_parent(self) -> None:
        """In a fork, forgets the parent's engine without ending it or waiting for it."""
        self.turn = threading.Lock()
        engine, self.engine = self.engine, None
        if engine is not None:
            engine.close_pipes()
            engine.process.returncode = DONE


SHARED = SharedEngine()
atexit.register(SHARED.stop)
if sys.platform != "win32":
    os.register_at_fork(after_in_child=SHARED.leave_to_parent)


def stop_engine() -> None:
    """Ends the Java process, which frees its memory. The next call starts another."""
    with SHARED.turn:
        SHARED.stop()
