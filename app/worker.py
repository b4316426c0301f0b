"""Calls functions in other processes, so that one which crashes the kernel or hangs takes nothing else with it.

A worker is kept for the next call, as importing CadQuery takes seconds. It ends when its input is closed.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

_Result = TypeVar("_Result")

_idle: list["_Worker"] = []
_busy: set["_Worker"] = set()


class WorkerLost(RuntimeError):
    """The process died, or was stopped for taking too long."""


class _Worker:
    def __init__(self) -> None:
        command = [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
        self.timed_out = False

    def call(self, request: object, timeout: float) -> tuple[bool, Any]:
        assert self.process.stdin, "it is a pipe"
        assert self.process.stdout, "it is a pipe"
        timer = threading.Timer(timeout, self._time_out)
        timer.start()
        try:
            pickle.dump(request, self.process.stdin)
            self.process.stdin.flush()
            answer: tuple[bool, Any] = pickle.load(self.process.stdout)
            return answer
        except (EOFError, OSError, pickle.UnpicklingError):
            status = self.process.wait()
            cause = f"crashed with {signal.Signals(-status).name}" if status < 0 else f"ended with status {status}"
            raise WorkerLost(
                f"it was stopped after {timeout:g} s" if self.timed_out else f"its process {cause}"
            ) from None
        finally:
            timer.cancel()

    def _time_out(self) -> None:
        self.timed_out = True
        self.process.kill()

    def close(self) -> None:
        for pipe in self.process.stdin, self.process.stdout:
            with suppress(OSError):
                if pipe:
                    pipe.close()
        self.process.wait()


def isolated(function: Callable[..., _Result], *arguments: object, timeout: float) -> _Result:
    """Returns or raises what the function does, or raises WorkerLost. Pickle must be able to carry all."""
    try:
        worker = _idle.pop()
    except IndexError:
        worker = _Worker()
    _busy.add(worker)
    try:
        succeeded, outcome = worker.call((Path.cwd(), function, arguments), timeout)
    except BaseException:
        worker.process.kill()
        worker.close()
        raise
    finally:
        _busy.discard(worker)
    _idle.append(worker)
    if not succeeded:
        raise outcome
    result: _Result = outcome
    return result


def interrupt_workers() -> None:
    """Each ends as on Ctrl-C, so that a folder which it was writing stays as it was."""
    for worker in list(_busy):
        worker.process.terminate()


def close_idle_workers() -> None:
    with suppress(IndexError):
        while True:
            _idle.pop().close()


def serve() -> None:
    """What a worker runs."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # the kernel prints there
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(EOFError, KeyboardInterrupt, BrokenPipeError):
        while True:
            folder, function, arguments = pickle.load(sys.stdin.buffer)
            try:
                os.chdir(folder)
                answer = pickle.dumps((True, function(*arguments)))
            except Exception as error:
                answer = pickle.dumps((False, error))
            answers.write(answer)
            answers.flush()
