"""HathiTrust's thumbnails come from Google Books; here its replies are put in the cache first."""

import json
from urllib.parse import quote

import pytest

from crosswalker.sources.lookups import Lookups
from support.cli import crosswalker

THUMBNAIL = "https://example.org/books?id=1&zoom=5"


def transformed(folder, volume, isbn=""):
    fields = {"020": ("a", isbn), "035": ("a", "(OCoLC)ocm42"), "245": ("a", "Walden")}
    record = folder / "record.xml"
    record.write_text(
        '<record><leader>00000nam a2200000 a 4500</leader><controlfield tag="001">7</controlfield>'
        + "".join(
            f'<datafield tag="{tag}" ind1=" " ind2=" "><subfield code="{code}">{text}</subfield>'
            '<subfield code="r">pd</subfield></datafield>'
            for tag, (code, text) in (fields | {"974": ("u", volume)}).items()
        )
        + "</record>"
    )
    return crosswalker("transform", "dpla/hathi", record, "--offline")


def cache_reply(keys, books):
    url = "http://books.google.com/books?jscmd=viewapi&bibkeys=" + quote(keys, safe="")
    reply = {key: {"bib_key": key, "thumbnail_url": address} for key, address in books.items()}
    Lookups(offline=True).store(url, f"var _GBSBookInfo = {json.dumps(reply)};".encode())


@pytest.mark.parametrize(
    ("volume", "isbn", "keys"),
    [
        ("mdp.39015", "", "UOM:7,OCLC:42"),
        ("hvd.32044", "0140390448 (set)", "HARVARD:7,OCLC:42,ISBN:0140390448"),
        ("uc1.31822000000001", "", "UCSD:7,OCLC:42"),
        ("uc1.b000000001", "", "UCB:7,OCLC:42"),
        ("uc1.b1", "", "UCAL:7,OCLC:42"),
    ],
)
def test_the_thumbnail_is_the_one_for_the_oclc_number(tmp_path, volume, isbn, keys):
    cache_reply(keys, {"ISBN:0140390448": "https://example.org/other", "OCLC:42": THUMBNAIL})
    [record] = transformed(tmp_path, volume, isbn).records
    assert record["_source"]["object"] == THUMBNAIL


@pytest.mark.parametrize("cached", [True, False])
def test_a_book_with_no_answer_is_kept_without_a_thumbnail(tmp_path, cached):
    if cached:
        cache_reply("UOM:7,OCLC:42", {})
    ran = transformed(tmp_path, "mdp.39015")
    [record] = ran.records
    assert ran.code == 0
    assert "object" not in record["_source"]
    assert ("Look-up gave nothing" in ran.err) != cached
