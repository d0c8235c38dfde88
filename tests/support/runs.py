"""Make feeds for the bundled Ohio mapping, and read what a run stored."""

import gzip
import json

from crosswalker.storage.folders import Folder
from crosswalker.storage.sheets import read_sheets

RIGHTS = "http://rightsstatements.org/vocab/NoC-US/1.0/"


def record(number, **changes):
    """An OAI-PMH record that passes. A change of None leaves that element out."""
    elements = {
        "dc:title": f"Lock {number}",
        "dc:date": str(1800 + number % 100),
        "dc:type": "postcard",
        "dc:language": "eng",
        "edm:dataProvider": "Canal Museum",
        "edm:isShownAt": f"https://example.org/items/{number}",
        "edm:rights": RIGHTS,
    } | {name.replace("_", ":"): text for name, text in changes.items()}
    inside = "".join(
        f"<{name}>{text}</{name}>"
        for name, texts in elements.items()
        for text in ([] if texts is None else [texts] if isinstance(texts, str) else texts)
    )
    namespaces = 'xmlns:dc="urn:dc" xmlns:edm="urn:edm"'
    header = f"<header><identifier>oai:x:{number}</identifier></header>"
    return f"<record>{header}<metadata><qdc {namespaces}>{inside}</qdc></metadata></record>"


def write_feed(path, records):
    path.write_text("<OAI-PMH><ListRecords>\n" + "\n".join(records) + "</ListRecords></OAI-PMH>")
    return path


def runs(out, stage, finished=True):
    folders = sorted(out.glob(f"*/{stage}/*"))
    return [folder for folder in folders if (folder / "_SUCCESS").exists() == finished]


def exported(out):
    """The last finished export's records, without the time of the harvest."""
    parts = sorted(runs(out, "jsonl")[-1].glob("part-*.gz"))
    records = [
        json.loads(line)
        for part in parts
        for line in gzip.decompress(part.read_bytes()).splitlines()
    ]
    for found in records:
        found.get("_source", {}).pop("ingestDate", None)
    return records


def log(out, stage, name):
    return list(read_sheets(Folder.at(runs(out, stage)[-1] / "_LOGS" / name)))


def logs(out):
    """The bytes of every log of the last finished runs."""
    return {
        (stage, *file.parts[-2:]): file.read_bytes()
        for stage in ("harvest", "mapping", "enrichment", "jsonl", "wiki")
        for file in runs(out, stage)[-1].glob("_LOGS/*/*.csv")
    }


def manifest(folder):
    return json.loads((folder / "_MANIFEST").read_text())
