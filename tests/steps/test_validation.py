import socket

import pytest

from crosswalker.errors import MappingError
from support.steps import make, notes_of, values_of

NUMBER = '<element name="n" type="integer"/>'


def schema(path, inside):
    path.parent.mkdir(exist_ok=True)
    path.write_text(f'<schema xmlns="http://www.w3.org/2001/XMLSchema">{inside}</schema>')
    return path


def including(location):
    return f'<include schemaLocation="{location}"/>'


@pytest.mark.parametrize(("otherwise", "level"), [("fail", "error"), ("warn", "warn")])
def test_only_valid_xml_is_kept(tmp_path, otherwise, level):
    schema(tmp_path / "my schémas" / "n.xsd", NUMBER)
    file = schema(tmp_path / "my schémas" / "top.xsd", including("n.xsd"))
    check = make(f"valid_xml: {{schema: '{file}', otherwise: {otherwise}}}")
    assert check("<n>1</n>") == "<n>1</n>"
    for value, words in ("<n>x</n>", "does not meet top.xsd"), ("<n>", "Not well-formed"):
        (note,) = notes_of(check(value))
        assert (values_of(check(value)), note.level) == ([], level)
        assert words in note.message and note.value


def test_a_file_that_is_no_schema_is_a_mistake(tmp_path):
    for file in schema(tmp_path / "a.xsd", "<nonsense/>"), schema(tmp_path / "b.xsd", "<"):
        with pytest.raises(MappingError, match="not a valid XML Schema"):
            make(f"valid_xml: {file}")


def test_a_schema_reads_nothing_outside_its_folder(tmp_path):
    outside = schema(tmp_path / "n.xsd", NUMBER)
    for location in "../n.xsd", outside, outside.as_uri():
        schema(tmp_path / "own" / "inner.xsd", including(location))
        for inside in including(location), including("inner.xsd"):
            with pytest.raises(MappingError, match="not a file in its folder"):
                make(f"valid_xml: {schema(tmp_path / 'own' / 'top.xsd', inside)}")


def test_a_document_cannot_read_a_file(tmp_path):
    (number := tmp_path / "number.txt").write_text("1")
    check = make(f"valid_xml: {schema(tmp_path / 'n.xsd', NUMBER)}")
    assert notes_of(check(f'<!DOCTYPE n [<!ENTITY e SYSTEM "{number.as_uri()}">]><n>&e;</n>'))


def test_a_schema_fetches_nothing(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/n.xsd"
        file = schema(tmp_path / "top.xsd", f'<import namespace="urn:n" schemaLocation="{url}"/>')
        with pytest.raises(MappingError, match="not a file in its folder"):
            make(f"valid_xml: {file}")
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
