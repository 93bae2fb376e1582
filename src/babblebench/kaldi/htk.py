"""HTK's way of writing a word, in its dictionaries and label files."""

import re
import unicodedata

_ESCAPE = re.compile(rb"\\([0-3][0-7]{2})|\\(['\"\\])")


def htk_string(written: str) -> str:
    r"""HTK writes 'em as \'em or in double quotes, and each byte beyond ASCII as \ and octal."""
    if len(written) > 2 and written[0] == written[-1] == '"' and "'" in written:
        written = written[1:-1]
    if "\\" not in written:
        return written
    content = _ESCAPE.sub(lambda found: found[2] or bytes([int(found[1], 8)]), written.encode())
    try:
        word = unicodedata.normalize("NFC", content.decode())
    except UnicodeDecodeError:
        return written
    return word if word.isprintable() and " " not in word else written
