import codecs
import io
import sys
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crosswalker.errors import UsageError
from crosswalker.formats import text
from crosswalker.formats.records import ReadLog, ReadOptions, UnreadableError
from crosswalker.formats.text import as_utf8, decode, is_surely_nfc

WESTERN = "title: Café “Müller” – São Paulo, 1923 © Bibliothèque\n"


def streamed(data, encoding=None):
    log = ReadLog()
    chunks = as_utf8(io.BytesIO(data), "file", ReadOptions(encoding=encoding), log)
    return "".join(chunk.decode() for chunk in chunks), log


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("name", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_needs_no_guess(name, mark):
    assert decode((mark + WESTERN).encode(name)) == (WESTERN, name, False)


def test_line_ends_and_accents_come_out_one_way():
    assert decode("Cafe\u0301\r\nb\rc".encode()).text == "Café\nb\nc"


@pytest.mark.parametrize(
    "words", [WESTERN, "é", "“IRMÃ” ação", "Größe 5 m² ½ £3", "l’été à Noël", "“¿Qué?” 20°C"]
)
def test_windows_1252_is_preferred_and_reported(words):
    result, log = streamed(words.encode("cp1252"))
    assert result == words
    assert log.encodings == {"windows-1252"}
    assert "--encoding" in log.notices[0][1]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("cp1251", "Война и мир, роман Льва Толстого. Издание второе, исправленное и дополненное"),
        ("cp932", "これは図書館の目録です。江戸時代の地図と写真を集めた資料の一覧を示します"),
        ("cp1250", "Książka o Łodzi: zażółć gęślą jaźń, wydała Biblioteka Śląska, część pierwsza"),
        ("cp949", "한국 역사 지도와 서울 도서관의 자료를 모은 목록입니다"),
        ("mac_roman", "Bibliothèque de Genève, École des beaux-arts, musée, théâtre, médaille"),
    ],
)
def test_other_code_pages_are_taken_on_strong_evidence(name, words):
    decoded = decode(words.encode(name))
    assert (decoded.text, decoded.guessed) == (words, True)


@pytest.mark.parametrize(
    ("declared", "actual", "words", "noticed"),
    [
        ("UTF-8", "cp1252", "Café “x”", True),
        ("ISO-8859-1", "utf-8", "Café “x”", True),
        ("ISO-8859-1", "cp1252", "Café “x”", False),
        ("UTF-16", "utf-8", "Café", False),
        ("ISO-8859-2", "iso8859_2", "Łódź", False),
        ("no-such", "cp1252", "Café", True),
    ],
)
def test_a_declared_encoding_is_believed_only_if_it_fits(declared, actual, words, noticed):
    document = f'<?xml version="1.0" encoding="{declared}"?><a>{words}</a>'
    result, log = streamed(document.encode(actual))
    assert (result, bool(log.notices)) == (document, noticed)


@pytest.mark.parametrize("start", ["plain\n", "Müller\n"])
def test_a_legacy_byte_late_in_a_big_file(start):
    result, log = streamed(start.encode() * 200_000 + b"Caf\xe9")
    assert result == start * 200_000 + "Café"
    assert len(log.notices) == 1


def test_files_joined_from_two_encodings():
    assert streamed(WESTERN.encode("cp1252") * 2 + WESTERN.encode())[0] == WESTERN * 3


def test_a_named_encoding_wins_over_a_guess_but_not_over_a_mark():
    assert streamed("Łódź".encode("cp1250"), "cp1250")[0] == "Łódź"
    assert streamed(codecs.BOM_UTF8 + "Łódź".encode(), "cp1250")[0] == "Łódź"


def test_a_named_encoding_that_is_wrong_or_unknown():
    assert "not utf-8" in streamed(b"Caf\xe9 x", "utf-8")[1].notices[0][1]
    with pytest.raises(UnreadableError, match="not utf-8"):
        decode(b"Caf\xe9 x", "utf-8")
    for name in ("klingon", "base64"):
        with pytest.raises(UsageError, match="not an encoding"):
            decode(b"x", name)


@given(st.text(), st.sampled_from(["utf-8", "utf-16", "utf-32"]), st.integers(1, 9))
def test_chunks_hold_whole_characters(words, name, size):
    words = "x" * 1024 + words
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(text, "CHUNK_BYTES", size)
        result, log = streamed(words.encode(name))
    assert (result, log.notices) == (words, [])


@given(st.binary())
def test_any_bytes_give_text(data):
    assert len(streamed(data)[0]) <= len(data)


def test_what_is_surely_composed_neither_changes_nor_joins_the_letter_before():
    everything = [chr(code) for code in range(sys.maxunicode + 1) if not 0xD800 <= code < 0xE000]
    passed = {one for one in everything if is_surely_nfc(one.encode())}
    followers = {part for one in everything for part in unicodedata.normalize("NFD", one)[1:]}
    assert set("aé’€я中") <= passed
    assert not passed & followers
    assert not any(map(unicodedata.combining, passed))
    assert all(unicodedata.is_normalized("NFC", one) for one in passed)
