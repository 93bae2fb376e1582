"""Jobs that start as copies of one process, which has imported our code already.

Starting Python and importing takes longer than many a job. So a run on one Linux machine keeps a
server. A job's own process hands it its arguments, environment and open files, waits, and ends as
the copy does. Each job still has a process to itself, which dies if the waiting one is killed.
Whatever keeps a job from the server, it starts in the usual way.
"""

import marshal
import os
import select
import signal
import socket
import struct
import sys
from contextlib import suppress

ADDRESS = "BABBLEBENCH_WARM_START"
"""The variable that names the server's socket."""
_STREAMS = (0, 1, 2)
_BEGUN = b"!"


def listening() -> tuple[str, socket.socket]:
    """A socket and its name. It has no file, so a killed run leaves nothing behind."""
    name, listener = f"babblebench-{os.urandom(16).hex()}", socket.socket(socket.AF_UNIX)
    listener.bind(f"\0{name}")
    listener.listen(socket.SOMAXCONN)
    return name, listener


def hand_over() -> None:
    """Have a copy do this process's work, and end as it does. Returns if none has begun."""
    if not (name := os.environ.pop(ADDRESS, None)):
        return
    request = marshal.dumps([_installation(), sys.argv, dict(os.environ), os.getcwd()])
    with socket.socket(socket.AF_UNIX) as server:
        try:
            server.connect(f"\0{name}")
            if not _is_our_user(server):
                return
            socket.send_fds(server, [b" "], _STREAMS)
            server.sendall(request)
            if server.recv(1) != _BEGUN:
                return
        except OSError:
            return
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the copy, which tidies up.
        code = int(server.recv(16) or -signal.SIGKILL)
    os._exit(code if code >= 0 else 128 - code)


def serve(listener: socket.socket) -> None:
    """Until standard input ends. It returns only in a copy, which has taken a job's place."""
    on_interrupt = signal.signal(signal.SIGINT, signal.SIG_IGN)
    while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
        job, _ = listener.accept()
        if _is_our_user(job) and not os.fork():
            listener.close()
            _stand_in_for(job)
            signal.signal(signal.SIGINT, on_interrupt)
            return
        job.close()
        with suppress(ChildProcessError):
            while os.waitpid(-1, os.WNOHANG)[0]:
                pass
    listener.close()
    with suppress(ChildProcessError):
        while True:
            os.wait()
    os._exit(0)


def _stand_in_for(job: socket.socket) -> None:
    """Returns in a child. This process stays, to tell each of the two when the other has ended."""
    streams = socket.recv_fds(job, 1, len(_STREAMS))[1]
    with job.makefile("rb") as request:
        installation, sys.argv, variables, folder = marshal.load(request)
    if installation != _installation():
        os._exit(0)
    ended, alive = os.pipe()
    if worker := os.fork():
        os.close(alive)
        if job.fileno() in select.select([job.fileno(), ended], [], [])[0]:
            os.kill(worker, signal.SIGKILL)
        code = os.waitstatus_to_exitcode(os.waitpid(worker, 0)[1])
        with suppress(OSError):
            job.sendall(b"%d" % code)
        os._exit(0)
    job.sendall(_BEGUN)
    job.close()
    for own, given in zip(_STREAMS, streams, strict=True):
        os.dup2(given, own)
        os.close(given)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(variables)


def _installation() -> list[str]:
    """What decides the code that a process would import."""
    return [sys.prefix, __file__, os.environ.get("PYTHONPATH", "")]


def _is_our_user(peer: socket.socket) -> bool:
    """A socket without a file has no permissions."""
    credentials = peer.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, struct.calcsize("iII"))
    return bool(struct.unpack("iII", credentials)[1] == os.geteuid())
