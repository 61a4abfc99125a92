"""The program's entry, and the one place where errors become messages and exit codes."""

from __future__ import annotations

import atexit
import errno
import gc
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

from finfin.cli.messages import say
from finfin.errors import InputError, TargetError
from finfin.readers.files.guard import guarding

_INTERRUPTED = 130
_ENDING_SIGNALS = ("SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2", "SIGALRM", "SIGXCPU", "SIGBREAK")


def _dispatch(arguments: Sequence[str], only_typed: bool) -> int:
    """Run the command. With `only_typed`, only the typed flags are built, unless one of them is unknown."""
    import typer

    from finfin.cli.app import build

    command = typer.main.get_command(build(arguments, only_typed))
    try:
        code = command.main(list(arguments) or ["--help"], "finfin", standalone_mode=False)
    except typer.TyperException as error:
        path = getattr(getattr(error, "ctx", None), "command_path", "finfin")
        message = getattr(error, "format_message", error.__str__)().rstrip(".")
        if str(getattr(error, "option_name", "")).startswith("--") and type(error).__name__ == "NoSuchOption":
            if only_typed:
                return _dispatch(arguments, only_typed=False)
            from finfin.cli.unknown_flags import refusal_of_unknown_flags

            raise refusal_of_unknown_flags(error, arguments) from None
        raise InputError(f"{message}{'' if message.endswith('?') else '.'} See `{path} --help`.") from None
    except SystemExit as stop:  # Typer's answers to a closed pipe and to the shell's completion
        return 141 if isinstance(stop.__context__, BrokenPipeError) else int(stop.code or 0)
    sys.stdout.flush()
    return code if isinstance(code, int) else 0


def run(arguments: Sequence[str]) -> int:
    try:
        with guarding():
            asks_for_help = any(each.lower().startswith(("--help", "-h")) for each in arguments)
            return _dispatch(arguments, only_typed=not asks_for_help)
    except InputError as error:
        say(*(f"error: {line}" for line in dict.fromkeys(fault.text() for fault in error.faults)))
    except TargetError as error:
        say(f"failed: {error}")
        return 1
    except BrokenPipeError:
        return 141
    except KeyboardInterrupt:
        return _INTERRUPTED
    except MemoryError:
        say("error: there is not enough memory for this run. Split it into smaller ones.")
    except OSError as error:
        if error.errno == errno.EBADF:
            say("error: standard output is closed. Write to a file with -o.")
            return 2
        say(f"error: {error.filename or 'output'}: {error.strerror or error}. Check the path and the free space.")
    except Exception as error:
        if os.environ.get("FINFIN_DEBUG"):
            raise
        say(f"error: finfin has a fault ({type(error).__name__}: {error}). Please report it, with the case.")
    return 2


def _leave(codes: list[int]) -> None:
    """The last handler to run at exit. It spares the time that Python would take to tidy every module away."""
    if codes:
        with suppress(OSError, ValueError, AttributeError):
            sys.stderr.flush()
        os._exit(codes[0])


def main() -> NoReturn:
    # Start-up is most of a run: no matrix here is large enough for threads, and imports leave no garbage.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000, 20, 20)
    codes: list[int] = []
    atexit.register(_leave, codes)
    for each in signal.Signals:  # these end a run as Ctrl-C does, so that no temporary file is left
        if each.name in _ENDING_SIGNALS and signal.getsignal(each) is signal.SIG_DFL:
            signal.signal(each, signal.default_int_handler)
    if sys.stdout is None:  # it is closed, which matters only if something is written to it
        sys.stdout = open(os.open(os.devnull, os.O_RDONLY), "w")  # noqa: SIM115
    code = run(sys.argv[1:])
    try:
        sys.stdout.flush()
    except OSError:  # already reported; keep the interpreter from trying again
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    if code == _INTERRUPTED:  # an ordinary exit would wait for the threads that are still solving
        os._exit(code)
    codes.append(code)
    sys.exit(code)
