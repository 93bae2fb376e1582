"""Text that is not Unicode is refused with its real encoding, and a command that converts it."""

import gzip
import re
import shutil
import subprocess

import pytest

from babblebench import InputError
from babblebench.support.text import read_text


def refusal(path):
    with pytest.raises(InputError) as raised:
        read_text(path, limit=1000)
    return str(raised.value)


@pytest.mark.skipif(not shutil.which("iconv"), reason="iconv is not installed")
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("gbk", "你好"),
        ("big5", "這本書很有意思"),
        ("shift_jis", "駅まで歩いて行きます"),
        ("euc_jp", "駅まで歩いて行きます"),
        ("euc_kr", "안녕하세요"),
        ("cp1251", "один два три"),
        ("koi8_r", "один два три"),
        ("cp1256", "ذهب الولد إلى البيت"),
        ("cp1255", "אחת שתיים שלוש"),
        ("cp1253", "ένα δύο τρία"),
        ("tis_620", "สวัสดีครับ"),
        ("cp1254", "ışık altı kırk beş"),
        ("cp1250", "čtyři pět šest"),
        ("iso8859_2", "pięć sześć"),
        ("latin1", "café"),
        ("cp1252", "it\u2019s"),
        ("mac_roman", "schöne Straße"),
    ],
)
def test_the_right_reading_is_offered_and_its_command_works(tmp_path, encoding, words, pack):
    (path := tmp_path / "my text").write_bytes(pack(f"u0 one\nu1 {words}\n".encode(encoding)))
    message = refusal(path)
    name = re.search(rf"'{words}' in ([\w-]+)", message)[1]
    command = re.search("`(iconv.*?)`", message)[1].replace("NAME", name)
    subprocess.run(["bash", "-c", command], cwd=tmp_path, check=True)

    assert f"{path}:2: " in message
    assert read_text(tmp_path / "new", limit=1000) == f"u0 one\nu1 {words}\n"


def test_a_stray_line_among_utf8_is_not_to_be_converted_with_them(tmp_path):
    (path := tmp_path / "text").write_bytes("yö\n".encode() + "café\n".encode("latin1"))

    assert re.search(":2: .* Retype", message := refusal(path))
    assert "iconv" not in message
