"""The downloader, against a server of our own on loopback."""

import gzip
import hashlib
import io
import tarfile
import threading
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from babblebench import InputError
from babblebench.support import downloads, transfer
from babblebench.support.downloads import Archive, combined_digest, fetch_archive, fetch_file

CONTENT = b"speech"
DIGEST = hashlib.sha256(CONTENT).hexdigest()


def chunked(content, size=100):
    pieces = (content[at : at + size] for at in range(0, len(content), size))
    chunks = b"".join(b"%x\r\n%b\r\n" % (len(piece), piece) for piece in pieces)
    return b"200 OK\r\nTransfer-Encoding: chunked\r\n\r\n" + chunks + b"0\r\n\r\n"


def sized(content, headers=b""):
    return b"200 OK\r\n%bContent-Length: %d\r\n\r\n%b" % (headers, len(content), content)


def moved(place):
    return f"302 Found\r\nLocation: {place}\r\nConnection: close\r\n\r\n".encode()


MANNERS = {
    "chunked": lambda file: chunked(file.read_bytes()),
    "no-length": lambda file: b"200 OK\r\nConnection: close\r\n\r\n" + file.read_bytes(),
    "compressed": lambda file: sized(
        gzip.compress(file.read_bytes()), b"Content-Encoding: gzip\r\n"
    ),
    "moved": lambda file: moved(f"/chunked/{file.name}"),
    "circular": lambda file: moved(f"/circular/{file.name}"),
    "cut": lambda file: sized(file.read_bytes())[:-9],
    "cut-chunks": lambda file: chunked(file.read_bytes())[:-20],
    "cut-no-length": lambda file: MANNERS["no-length"](file)[:-20],
    "vast": lambda file: b"200 OK\r\nContent-Length: 99999999999\r\n\r\n",
}


@pytest.fixture
def site(tmp_path, monkeypatch):
    """The served folder, its URL, and the paths that were asked for."""
    asked = []

    class Handler(SimpleHTTPRequestHandler):
        def log_request(self, *_):
            asked.append(self.path)

        def do_GET(self):
            if self.path.count("/") < 2:
                return super().do_GET()
            _, manner, name = self.path.split("/", 2)
            self.wfile.write(b"HTTP/1.1 " + MANNERS[manner](folder / name))
            return None

    (folder := tmp_path / "site").mkdir()
    monkeypatch.setattr(transfer, "sleep", lambda _: None)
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


@pytest.mark.parametrize("manner", ["chunked", "no-length", "compressed", "moved"])
def test_the_limit_counts_bytes_however_they_are_sent(site, monkeypatch, manner):
    folder, url, _ = site
    (folder / "n").write_bytes(content := CONTENT * 5000)
    monkeypatch.setattr(downloads, "MAX_BYTES", len(content) - 1)

    with pytest.raises(InputError, match="over the limit of 29,999 bytes"):
        fetch_file("n", f"{url}/{manner}/n")
    monkeypatch.setattr(downloads, "MAX_BYTES", len(content))
    assert fetch_file("n", f"{url}/{manner}/n").read_bytes() == content


@pytest.mark.parametrize(
    ("manner", "message"),
    [
        ("cut", "the connection was cut"),
        ("cut-chunks", "the connection was cut"),
        ("cut-no-length", "not the pinned"),
        ("circular", "redirects without end"),
        ("vast", "over the limit"),
    ],
)
def test_a_broken_download_is_not_taken_for_whole_and_can_be_tried_again(
    site, tmp_path, manner, message
):
    folder, url, _ = site
    (folder / "n").write_bytes(content := CONTENT * 100)
    digest = hashlib.sha256(content).hexdigest()

    with pytest.raises(InputError, match=message):
        fetch_file("n", f"{url}/{manner}/n", digest)
    assert not (tmp_path / "cache/n").exists()
    assert fetch_file("n", f"{url}/n", digest).read_bytes() == content


def test_a_zip_archive_is_unpacked_and_a_web_page_is_named(site):
    folder, url, _ = site
    with zipfile.ZipFile(folder / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name in ("top/", "top/a.wav", "top/load.m"):
            archive.writestr(name, CONTENT)
    (folder / "b.zip").write_text("<html><body>Sign in to the network</body></html>")
    unpacked = fetch_archive(Archive("a.zip", f"{url}/chunked/a.zip", r".*\.wav"))

    assert unpacked.digest == combined_digest({"a.wav": DIGEST})
    assert (unpacked.folder / "a.wav").read_bytes() == CONTENT
    with pytest.raises(InputError, match="it is a web page, not an archive"):
        fetch_archive(Archive("b.zip", f"{url}/b.zip", ".*"))
