"""The downloader, against a server of our own on loopback."""

import hashlib
import io
import tarfile
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from babblebench import InputError
from babblebench.support import downloads
from babblebench.support.downloads import Archive, combined_digest, fetch_archive, fetch_file

CONTENT = b"speech"
DIGEST = hashlib.sha256(CONTENT).hexdigest()


@pytest.fixture
def site(tmp_path, monkeypatch):
    """The served folder, its URL, and the paths that were asked for."""
    asked = []

    class Handler(SimpleHTTPRequestHandler):
        def log_request(self, *_):
            asked.append(self.path)

    (folder := tmp_path / "site").mkdir()
    monkeypatch.setenv("BABBLEBENCH_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.delenv("BABBLEBENCH_MIRROR", raising=False)
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield folder, f"http://127.0.0.1:{server.server_port}", asked
        server.shutdown()


def pack(path, *names):
    with tarfile.open(path, "w:gz") as tar:
        for name in names:
            member = tarfile.TarInfo(name)
            member.size = len(CONTENT)
            tar.addfile(member, io.BytesIO(CONTENT))


def test_an_archive_is_downloaded_once_and_only_its_used_files_are_kept(site):
    folder, url, asked = site
    pack(folder / "a.tar.gz", "top/a.wav", "top/setup.py")
    archive = Archive("a.tar.gz", f"{url}/a.tar.gz", r".*\.wav", combined_digest({"a.wav": DIGEST}))

    assert fetch_archive(archive) == fetch_archive(archive)
    assert [file.name for file in fetch_archive(archive).folder.glob("[!.]*")] == ["a.wav"]
    assert asked == ["/a.tar.gz"]


def test_a_wrong_digest_leaves_nothing_in_the_cache(site, tmp_path):
    folder, url, _ = site
    (folder / "n.ogg").write_bytes(b"other")

    with pytest.raises(InputError, match="not the pinned"):
        fetch_file("n.ogg", f"{url}/n.ogg", DIGEST)
    assert not (tmp_path / "cache/n.ogg").exists()


def test_a_failed_download_says_which_file_to_put_where_and_that_works(site, tmp_path):
    url, place = f"{site[1]}/n.ogg", tmp_path / "cache/n.ogg"

    with pytest.raises(InputError, match=f"get {url} and save it here as {place}"):
        fetch_file("n.ogg", url, DIGEST)
    place.write_bytes(CONTENT)
    assert fetch_file("n.ogg", url, DIGEST) == place


def test_a_mirror_replaces_the_network_altogether(site, monkeypatch):
    folder, url, asked = site
    (folder / "n.ogg").write_bytes(CONTENT)
    monkeypatch.setenv("BABBLEBENCH_MIRROR", str(folder))

    assert fetch_file("n.ogg", f"{url}/home", DIGEST) == folder / "n.ogg"
    with pytest.raises(InputError, match="no such file in the mirror"):
        fetch_file("other.ogg", f"{url}/home", DIGEST)
    monkeypatch.setenv("BABBLEBENCH_MIRROR", url)
    assert fetch_file("n.ogg", f"{url}/home", DIGEST).read_bytes() == CONTENT
    assert asked == ["/n.ogg"]


def test_an_archive_that_points_outside_itself_or_is_too_large_is_refused(site, monkeypatch):
    folder = site[0]
    monkeypatch.setenv("BABBLEBENCH_MIRROR", str(folder))
    pack(folder / "out.tar.gz", "top/../../a.wav")
    pack(folder / "big.tar.gz", "top/a.wav", "top/b.wav")
    monkeypatch.setattr(downloads, "MAX_BYTES", 10)

    for name, message in (("out.tar.gz", "points outside"), ("big.tar.gz", "over the limit")):
        with pytest.raises(InputError, match=message):
            fetch_archive(Archive(name, site[1], ".*"))
