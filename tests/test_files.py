from pathlib import Path

import pytest

from geodoc.errors import InputError
from geodoc.files import decode, read_bytes, write_atomically


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
)
def test_text_is_written_back_byte_for_byte(encoding):
    content = "Höhe: 12° – 5\r\n".encode(encoding)
    decoded = decode(content, Path("a"))
    assert decoded.text == "Höhe: 12° – 5\r\n"
    assert decoded.encode(decoded.text) == content


def test_what_is_no_ordinary_file_is_refused(tmp_path):
    with pytest.raises(InputError, match="not an ordinary file"):
        read_bytes(tmp_path)


def test_a_failed_write_leaves_the_earlier_file_and_nothing_else(tmp_path, monkeypatch):
    def full_disk(self, target):
        raise OSError(28, "No space left on device")

    path = tmp_path / "report.pdf"
    path.write_text("earlier")
    monkeypatch.setattr(Path, "replace", full_disk)
    with pytest.raises(InputError, match="No space left"):
        write_atomically(path, "later")
    assert [(it.name, it.read_text()) for it in tmp_path.iterdir()] == [("report.pdf", "earlier")]
