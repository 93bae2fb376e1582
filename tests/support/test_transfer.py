"""Trying again, resuming and proxies, against a scripted server of our own on loopback."""

import hashlib
import io
import os
import random
import subprocess
import sys
import tarfile
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from babblebench import InputError
from babblebench.support import transfer
from babblebench.support.downloads import Archive, combined_digest, fetch_archive, fetch_file

OLD, NEW = (random.Random(seed).randbytes(300_000) for seed in (1, 2))
FETCH = "import sys; from babblebench.support.downloads import fetch_file as f; f(*sys.argv[1:])"


def digest(content):
    return hashlib.sha256(content).hexdigest()


class Handler(BaseHTTPRequestHandler):
    """Each request takes the next step of the script. When that is spent, the server behaves."""

    def log_message(self, *_):
        pass

    def answer(self, status, headers=()):
        self.send_response(status)
        for name, value in dict(headers).items():
            if value is not None:
                self.send_header(name, value)
        self.end_headers()

    def do_GET(self):
        site = self.server
        step = site.script.pop(0) if site.script else {}
        site.content, site.tag = step.get("content", site.content), step.get("tag", site.tag)
        start = int(self.headers.get("Range", "0").strip("bytes=-"))
        site.starts.append(start)
        if "status" in step:
            return self.answer(step["status"], {"Retry-After": step.get("after")})
        if step.get("hang_up"):
            return None
        has_changed = self.headers.get("If-Range", site.tag) != site.tag
        if step.get("no_ranges") or (has_changed and not step.get("no_if_range")):
            start = 0
        start, size = step.get("start", start), len(site.content)
        headers = {"ETag": site.tag, "Content-Length": size - start}
        headers["Content-Range"] = f"bytes {start}-{size - 1}/{size}" if start else None
        self.answer(206 if start else 200, headers)
        self.wfile.write(site.content[start:][: step.get("send")])
        if step.get("stall"):
            site.released.wait()
        return None

    do_CONNECT = do_GET  # noqa: N815


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.setenv("BABBLEBENCH_CACHE", str(tmp_path))
    for name in [name for name in os.environ if name.lower().endswith(("_proxy", "_mirror"))]:
        monkeypatch.delenv(name)
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as site:
        site.script, site.starts, site.pauses, site.content, site.tag = [], [], [], OLD, '"1"'
        site.host, site.released = f"127.0.0.1:{site.server_port}", threading.Event()
        site.url = f"http://{site.host}/n"
        monkeypatch.setattr(transfer, "sleep", site.pauses.append)
        threading.Thread(target=site.serve_forever, args=[0.01]).start()
        yield site
        site.released.set()
        site.shutdown()


def fetched(site, *script, pinned=OLD):
    site.script += script
    return fetch_file("n", site.url, pinned and digest(pinned)).read_bytes()


@pytest.mark.parametrize(
    "step", [*({"status": s} for s in (429, 500, 502, 503, 504)), {"hang_up": 1}]
)
def test_a_passing_fault_is_tried_again(site, step):
    assert fetched(site, step, step) == OLD
    assert site.pauses == [1, 2]


@pytest.mark.parametrize(("status", "tries"), [(503, 6), (404, 1), (403, 1), (206, 1)])
def test_trying_ends(site, status, tries):
    with pytest.raises(InputError, match=f"the server answered {status}"):
        fetched(site, *[{"status": status}] * 9)
    assert len(site.starts) == tries


@pytest.mark.parametrize(
    ("after", "pause"),
    [("7", 7), ("86400", 120), ("Fri, 01 Jan 2100 00:00:00 GMT", 120), ("soon", 1), ("-3", 1)],
)
def test_retry_after_is_honoured_within_bounds(site, after, pause):
    assert fetched(site, {"status": 503, "after": after}) == OLD
    assert site.pauses == [pause]


def test_a_cut_download_goes_on_for_as_long_as_it_grows(site, tmp_path):
    assert fetched(site, *[{"send": 1000}] * 9, pinned=None) == OLD
    assert site.starts == list(range(0, 10_000, 1000))
    assert sum(file.stat().st_size > 0 for file in tmp_path.rglob("*") if file.is_file()) == 1


def test_a_stalled_download_goes_on(site, monkeypatch):
    monkeypatch.setattr(transfer, "_PATIENCE_SECONDS", 0.3)

    assert fetched(site, {"send": 1 << 17, "stall": True}) == OLD
    assert site.starts[-1] > 0


@pytest.mark.parametrize("step", [{"no_ranges": True}, {"status": 416}, {"start": 500}])
def test_a_server_that_cannot_resume_sends_it_all(site, step):
    assert fetched(site, {"send": 1000}, step, pinned=None) == OLD


@pytest.mark.parametrize(
    ("tags", "more", "pinned"),
    [
        (('"1"', '"2"'), {}, None),
        (('"1"', '"2"'), {"no_if_range": True}, None),
        ((None, None), {}, None),
        (('W/"1"', 'W/"1"'), {}, None),
        ((None, None), {}, NEW),
        (('"1"', '"1"'), {}, NEW),
    ],
    ids=range(6),
)
def test_two_versions_are_never_spliced(site, tags, more, pinned):
    first, second = {"send": 1000, "tag": tags[0]}, {"content": NEW, "tag": tags[1], **more}
    assert fetched(site, first, second, pinned=pinned) == NEW


def test_a_resumed_file_is_held_to_its_digest(site, tmp_path):
    with pytest.raises(InputError, match="not the pinned"):
        fetched(site, {"send": 1000}, pinned=NEW)
    assert site.starts == [0, 1000, 0]
    assert not (tmp_path / "n").exists()


def test_an_archive_goes_on_from_a_call_that_gave_up(site):
    with tarfile.open(fileobj=(packed := io.BytesIO()), mode="w") as tar:
        (member := tarfile.TarInfo("top/a")).size = len(OLD)
        tar.addfile(member, io.BytesIO(OLD))
    site.content, site.script = packed.getvalue(), [{"send": 5000}, {"status": 404}]
    archive = Archive("a.tar", site.url, "a", combined_digest({"a": digest(OLD)}))

    with pytest.raises(InputError, match="404"):
        fetch_archive(archive)
    assert (fetch_archive(archive).folder / "a").read_bytes() == OLD
    assert site.starts == [0, 5000, 5000]


def test_two_processes_share_what_a_killed_one_left(site, tmp_path):
    command = [sys.executable, "-c", FETCH, "n", site.url, digest(OLD)]
    site.script.append({"send": 1 << 16, "stall": True})
    with subprocess.Popen(command) as killed:
        while killed.poll() is None and not any(
            file.stat().st_size == 1 << 16 for file in tmp_path.glob("*/download")
        ):
            site.released.wait(0.01)
        killed.kill()
    both = [subprocess.Popen(command) for _ in range(2)]

    assert [process.wait() for process in both] == [0, 0]
    assert (tmp_path / "n").read_bytes() == OLD
    assert site.starts == [0, 1 << 16]


@pytest.mark.parametrize("scheme", ["http", "https"])
@pytest.mark.parametrize("login", ["", "me:s3cret@"])
def test_a_proxy_that_wants_a_password_is_named(site, monkeypatch, capsys, scheme, login):
    monkeypatch.setenv(f"{scheme}_proxy", f"http://{login}{site.host}")
    site.script += [{"status": 503}, {"status": 407}]

    with pytest.raises(InputError, match=r"proxy answered 407.*USER:PASSWORD@HOST") as refusal:
        fetch_file("n", f"{scheme}://{site.host}/n")
    assert len(site.starts) == 2
    assert "s3cret" not in str(refusal.value) + capsys.readouterr().err


def test_a_mirrors_password_is_not_shown(site, monkeypatch, capsys):
    monkeypatch.setenv("BABBLEBENCH_MIRROR", f"http://me:s3cret@{site.host}")

    with pytest.raises(InputError, match="answered 401") as refusal:
        fetched(site, {"status": 401})
    assert "s3cret" not in str(refusal.value) + capsys.readouterr().err
