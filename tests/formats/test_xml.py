import gzip

import pytest
from lxml import etree

from sumo_bisos import InputError
from sumo_bisos.formats.xml import SAFE, Element, marks_in, open_xml, parse_time, read_elements


def as_elements(path):
    return [element.attributes for element in read_elements(path)]


def as_tree(path):
    with open_xml(path) as stream:
        root = etree.fromstring(stream.read(), etree.XMLParser(**SAFE))
    return [dict(element.attrib) for element in (root, *root)]


both_parsers = pytest.mark.parametrize("parse", [as_elements, as_tree])


@both_parsers
@pytest.mark.parametrize(
    ("declared", "real"),
    [
        ("UTF-8", "utf-16"),
        ("UTF-16", "utf-16-be"),
        ("Shift_JIS", "shift_jis"),
        ("GBK", "gbk"),
    ],
)
def test_encodings(tmp_path, parse, declared, real):
    rows = '<b id="東京"/>' * 30_000  # long enough to split characters between chunks
    (tmp_path / "f").write_bytes(f'<?xml version="1.0" encoding="{declared}"?><a>{rows}</a>'.encode(real))
    assert parse(tmp_path / "f")[1:] == [{"id": "東京"}] * 30_000


@both_parsers
def test_an_undeclared_code_page_is_not_guessed(tmp_path, parse):
    (tmp_path / "f").write_bytes('<a>\n<b id="Süd"/></a>'.encode("cp1252"))
    with pytest.raises(InputError, match=r"line 2.*UTF-8"):
        parse(tmp_path / "f")


@both_parsers
def test_external_entities_are_not_read(tmp_path, parse):
    (tmp_path / "other.xml").write_text('<b id="other"/>')
    (tmp_path / "f").write_text(f'<!DOCTYPE a [<!ENTITY e SYSTEM "{tmp_path}/other.xml">]><a>&e;</a>')
    with pytest.raises(InputError, match=r"(?i)entit"):
        parse(tmp_path / "f")


@both_parsers
def test_internal_entities_work_until_they_explode(tmp_path, parse):
    entities = '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    (tmp_path / "f").write_text(f'<!DOCTYPE a [{entities}]><a id="&e1;"/>')
    assert parse(tmp_path / "f") == [{"id": "ha" * 10}]
    (tmp_path / "f").write_text(f'<!DOCTYPE a [{entities}]><a id="&e9;"/>')
    with pytest.raises(InputError, match="amplification"):
        parse(tmp_path / "f")


def test_a_gzip_bomb_is_refused(tmp_path):
    (tmp_path / "f").write_bytes(gzip.compress(b"<a>") + gzip.compress(b" " * (1 << 20)) * 4096)
    with pytest.raises(InputError, match="over 200 times its size"):
        as_elements(tmp_path / "f")


def test_endless_nesting_is_refused(tmp_path):
    (tmp_path / "f").write_text("<a>" * 500 + "</a>" * 500)
    with pytest.raises(InputError, match="100 levels"):
        as_elements(tmp_path / "f")


def test_lines_are_exact_in_a_long_file(tmp_path):
    (tmp_path / "f").write_text('<?xml version="1.0"?>\n<a>' + "\n" * 70_000 + "<b/>\n\n</a>")
    assert [element.line for element in read_elements(tmp_path / "f")] == [2, 70_002]


def test_any_text_survives_writing():
    text = "a<b>&\"c'\n\td]]>"
    assert etree.fromstring(Element("a", {}, [Element("b", {"id": text}, [])]).xml())[0].get("id") == text


def test_times():
    assert [parse_time(text) for text in ("1e2", "1:02:03.5", "2:00:00:01")] == [100, 3723.5, 172_801]
    for text in "7:30", "inf", "":
        with pytest.raises(ValueError):
            parse_time(text)


@pytest.mark.parametrize("before", [0, 1, 2, 3, (1 << 20) - 3])
def test_a_mark_is_found_wherever_it_stands(tmp_path, before):
    path = tmp_path / "marked.xml"
    path.write_text("x" * before + "<neighbour <meso")
    assert marks_in(path, ["<meso", "<neigh ", "so", "zipper"]) == {"<meso", "so"}


def test_utf_16_needs_no_declaration(tmp_path):
    (tmp_path / "f").write_text('<a>\r\n<b id="Süd"/>\r\n<meso/></a>', "utf-16")
    assert [each[1::2] for each in read_elements(tmp_path / "f")] == [({}, 1), ({"id": "Süd"}, 2), ({}, 3)]
    assert marks_in(tmp_path / "f", ["<meso", "<neigh"]) == {"<meso"}


def test_namespaces_are_left_out(tmp_path):
    (tmp_path / "f").write_text('<a xmlns="one" xmlns:x="two"><b x:note="1" id="A&amp;B"/></a>')
    assert list(read_elements(tmp_path / "f"))[1][:2] == ("b", {"id": "A&B"})


@pytest.mark.parametrize("opening", ['<b id="', "<!--"])
def test_an_endless_tag_or_comment_is_refused(tmp_path, opening):
    (tmp_path / "f").write_text(f'<a>{opening}{"x" * 11_000_000}"/>--></a>')
    with pytest.raises(InputError, match=r"limit|too big"):
        as_elements(tmp_path / "f")
