"""Small sources for the commands that help with a mapping."""

import json

from support.cli import crosswalker

DC = 'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:edm="http://www.europeana.eu/schemas/edm/"'
MARCXML = """<record xmlns="http://www.loc.gov/MARC21/slim">
<leader>00000nam a2200000 a 4500</leader>
<controlfield tag="001">m1</controlfield>
<datafield tag="100" ind1="1" ind2=" "><subfield code="a">Twain, Mark</subfield></datafield>
<datafield tag="245" ind1="1" ind2="0"><subfield code="a">Roughing it /</subfield>
<subfield code="c">by Mark Twain.</subfield></datafield>
<datafield tag="490" ind1="0" ind2=" "><subfield code="3">set 2</subfield></datafield>
<datafield tag="650" ind1=" " ind2="0"><subfield code="a">Mines</subfield>
<subfield code="z">Nevada</subfield></datafield></record>"""


def write(folder, name, text):
    (folder / name).write_text(text, "utf-8")
    return folder / name


def oai(*descriptions):
    """A page of Dublin Core records, with the ids r1, r2 and so on."""
    records = "".join(
        f"<record><header><identifier>r{number}</identifier></header>"
        f"<metadata><dc {DC}>{description}</dc></metadata></record>"
        for number, description in enumerate(descriptions, 1)
    )
    return f"<OAI-PMH><ListRecords>{records}</ListRecords></OAI-PMH>"


def report(*arguments):
    """What a command prints with --json."""
    return json.loads(crosswalker(*arguments, "--json").out)
