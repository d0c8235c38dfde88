import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from crosswalker import limits
from crosswalker.patterns import RunawayPatternError
from crosswalker.selectors import xpath_syntax as syntax
from crosswalker.selectors.base import PathContext, PathError
from crosswalker.selectors.namespaces import WELL_KNOWN
from crosswalker.selectors.paths import compile_path
from crosswalker.selectors.xml_text import text_of
from crosswalker.selectors.xpath import by_elementpath, by_lxml
from crosswalker.selectors.xpath_direct import NotDirect, direct

RECORD = etree.fromstring(
    f"""<record xmlns="urn:envelope" xmlns:dc="urn:misdeclared" xmlns:e="{WELL_KNOWN["edm"]}"
            xmlns:xlink="{WELL_KNOWN["xlink"]}">
      <dc:rights> Free </dc:rights><e:rights>http://example.org/free</e:rights>
      <name type="Personal" xlink:type="simple" xlink:href="urn:1"
        ><part>A</part><part>B</part></name>
      <note/><div>d</div><collection>c</collection>
    </record>"""
)


def texts(path, **variables):
    context = PathContext()
    context.variables.update(variables)
    return compile_path(path, "xml").texts(RECORD, context)


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("rights", ["Free", "http://example.org/free"]),
        ("dc:rights", ["Free"]),
        ("edm:rights", ["http://example.org/free"]),
        ("string-join(dc:rights, '')", ["Free"]),
        ("note", []),
        ("name", ["AB"]),
        ("name/@type", ["Personal"]),
        ("name/@href", ["urn:1"]),
        ("name[lower-case(@type) = ('personal', 'x')]/part[last()]", ["B"]),
        ("/record/div | //collection", ["d", "c"]),
        ("count(.//part) * 2", ["4"]),
        ("name/part = 'Z'", []),
        ("lower-case(name/part)", ["a"]),
        ("for $p in name/part return concat($p, '!')", ["A!", "B!"]),
        ("name/part ! lower-case(.) => string-join('+')", ["a+b"]),
        ("map{'k': div}?k", ["d"]),
        ("name/part[2]/preceding-sibling::part/text()", ["A"]),
    ],
)
def test_meaning(path, expected):
    assert texts(path) == expected


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("lower-case(p)", ["abcde"]),
        ("p ! string()", ["ABCDE"]),
        ("string-join(p, '')", ["ABCDE"]),
        ("p[matches(., 'CDE')]/@n", ["1"]),
        ("lower-case((.//i)[1])", ["c"]),
        ("string-join(.//i, '')", ["CF"]),
        ("p/node()", ["A", "BCD", "E"]),
        ("if (missing) then p else 'none'", ["none"]),
        ("array{p, i}", ["ABCDE", "F"]),
    ],
)
def test_text_among_elements_is_whole_and_in_order(path, expected):
    record = etree.fromstring("<r><p n='1'>A<b>B<i>C</i>D</b>E</p><i>F</i></r>")
    assert compile_path(path, "xml").texts(record, PathContext()) == expected


@pytest.mark.parametrize("path", ["if (div) then name else ()", "name/part/parent::node()"])
def test_elements_can_be_started_from(path):
    assert compile_path(path, "xml").kind == "xml"


def test_a_map_is_not_a_value():
    with pytest.raises(PathError, match="gives a map"):
        texts("map{'k': div}")


def test_variables_are_text():
    assert texts("name/part[. = $wanted]", wanted=["B"]) == ["B"]
    assert texts("concat(div, $end)", end=["!"]) == ["d!"]


@pytest.mark.parametrize(
    "path",
    [
        "doc('secret.xml')",
        "fn:unparsed-text('secret.txt')",
        "unparsed-text(: hidden :)('secret.txt')",
        "'HOME' => environment-variable()",
        "environment-variable#1('HOME')",
        "Q{http://www.w3.org/2005/xpath-functions}environment-variable (::) ('HOME')",
        "function-lookup(xs:QName('fn:doc'), 1)",
    ],
)
def test_a_path_cannot_reach_outside_the_record(path):
    with pytest.raises(PathError):
        texts(path)


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("matches(div, '^D$', 'i')", ["true"]),
        ("matches('a.c', '.', 'q') and not(matches('abc', '.', 'q'))", ["true"]),
        ("replace('Ames, Ann', '(\\w+), (\\w+)', '$2 $1\\$$10')", ["Ann Ames$Ames0"]),
        ("name/part ! replace(., 'a', '$', 'iq')", ["$", "B"]),
        ("tokenize('a; b,c', '(;|,)\\s*')", ["a", "b", "c"]),
        ("tokenize(' a  b ')[2]", ["b"]),
        ("count(tokenize(missing, ';'))", ["0"]),
        ("div => replace('d', 'e') => fn:tokenize(';')", ["e"]),
        ("analyze-string('a<1-2&b', '((\\d)-)(\\d)')/*", ["a<", "1-2", "&b"]),
        ("analyze-string('a1-2', '((\\d)-)(\\d)')/match/group/group[@nr='2']", ["1"]),
    ],
)
def test_functions_with_patterns(path, expected):
    assert texts(path) == expected


@pytest.mark.parametrize(
    "path",
    [
        "matches($long, '^(a|a)+$')",
        "$long => fn:replace('^(a|a)+$', 'x')",
        "tokenize#2($long, '^(a|a)+$')",
        "analyze-string($long, '^(a|a)+$')",
    ],
)
def test_a_pattern_that_runs_away_is_stopped(path, monkeypatch):
    monkeypatch.setattr(limits, "PATTERN_SECONDS", 0.02)
    with pytest.raises(RunawayPatternError, match=r"`\^\(a\|a\)\+\$`"):
        texts(path, long=["a" * 60 + "!"])


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("a[matches(., '(')]", "not a valid pattern"),
        ("tokenize(a, ';?')", "matches an empty text"),
        ("replace(a, 'b', 'c', 'g')", "no flag `g`"),
        ("concat(position(), .)", r"\$position"),
        ("if (fn:last() = 1) then . else ()", r"\$position"),
    ],
)
def test_a_mistake_shows_before_the_first_record(path, words):
    with pytest.raises(PathError, match=words):
        compile_path(path, "xml")


def test_a_step_gives_a_position():
    assert texts("name/part/concat(position(), '/', last())") == ["1/2", "2/2"]


@pytest.mark.parametrize(
    ("inside", "expected"),
    [
        ("<p>One</p><p>two<br/>three</p>four", "One two three four"),
        ("<head>One</head><list><item>two</item><item>three</item></list>", "One two three"),
        ("<lg><l>One</l><l>two<lb/>thr<lb break='no'/>ee</l></lg>", "One two three"),
        ("<sec><title>One</title><p>two<break/>three</p></sec>", "One two three"),
        ("<table xmlns='urn:h'><tr><td>One</td><td>two</td></tr></table>", "One two"),
        ("<P>One</P><P><i>two</i></P>", "One two"),
        ("<p>One </p><p>two</p> <p/>three", "One two three"),
        ("H<sub>2</sub>O <hi>u</hi>n<emph>der</emph>", "H2O under"),
    ],
)
def test_paragraphs_and_lines_keep_words_apart_by_every_route(inside, expected):
    record = etree.fromstring(f"<r><a n='1'>{inside}</a></r>")
    for path in (
        "a",
        f"a[. = '{expected}']",
        "normalize-space(a)",
        "string(*)",
        f"a[string-length() = {len(expected)}]",
        f"a[substring-after(concat('!', .), '!') = '{expected}']",
        f"a/@n[string(..) = '{expected}']/..",
        "string-join(a, '')",
    ):
        assert compile_path(path, "xml").texts(record, PathContext()) == [expected], path
    assert compile_path("string(.)", "xml").texts(record[0], PathContext()) == [expected]


@pytest.mark.parametrize("path", ["oai:id/@xlink:href", "string(oai:id/@xlink:href)", "oai:* ! @*"])
@pytest.mark.parametrize(
    ("oai", "found"),
    [
        ("https://www.openarchives.org/OAI/2.0/", ["1"]),
        ("http://www.openarchives.org/OAI/2.0", ["1"]),
        ("http://www.openarchives.org/OAI/2.0/oai_dc/", []),
    ],
)
def test_a_prefix_matches_near_spellings_of_its_namespace(path, oai, found):
    record = etree.fromstring(
        f"<r xmlns='{oai}' xmlns:x='https://www.w3.org/1999/xlink/'><id x:href='1'/></r>"
    )
    assert compile_path(path, "xml").texts(record, PathContext()) == found


def test_a_spelling_with_its_own_prefix_stays_apart():
    record = etree.fromstring(
        "<r><a xmlns='http://e.org/'>1</a><a xmlns='https://e.org/'>2</a></r>"
    )
    namespaces = {"old": "http://e.org/", "new": "https://e.org/"}
    assert compile_path("old:a", "xml", namespaces).texts(record, PathContext()) == ["1"]


@pytest.mark.parametrize(
    "path",
    [
        "../title",
        "../*[1]",
        "../../book/title",
        "ancestor::book/title",
        "/r/book[2]/title",
        "//title",
        "concat(., ' of ', count(../page), ' in ', ../title, /r/@n)",
        "(../title, .) => string-join('/')",
        "concat(string-join([../title, .]?*), . => concat(../title, ../title), fn:count(../page))",
        "if (../title = 'A') then ../title else .",
        "../page[. = current-date() ! '7']",
    ],
)
def test_what_many_matches_share_is_kept_only_where_it_holds(path):
    pages = "".join(f"<page>{n}</page>" for n in range(60))
    record = etree.fromstring(
        f"<r n='1'><book><title>A</title>{pages}</book><book><title>B</title>{pages}</book></r>"
    )
    read, context = compile_path(path, "xml").texts, PathContext()
    for page in record.iter("page"):
        assert read(page, context) == read(page, PathContext()) != []


def test_an_unknown_prefix_gets_a_suggestion():
    with pytest.raises(PathError, match="did you mean `dcterms`"):
        texts("dcterm:title")


names = st.sampled_from(["a", "b", "dc:a", "x:a", "edm:b"])
attributes = st.dictionaries(
    st.sampled_from(["t", "u", "dc:t"]), st.sampled_from(["", "k", "K", " k m"]), max_size=2
).map(lambda pairs: "".join(f' {key}="{value}"' for key, value in pairs.items()))
words = st.sampled_from(["", "k", "K", " k  m "])


def element(content):
    return st.builds("<{0}{1}>{2}</{0}>".format, names, attributes, content)


elements = st.recursive(
    element(words), lambda inner: element(st.lists(inner | words, max_size=4).map("".join))
)
documents = st.lists(elements, min_size=2, max_size=5).map(
    lambda children: etree.fromstring(
        f'<a xmlns:dc="urn:wrong" xmlns:x="{WELL_KNOWN["dc"]}" xmlns:edm="{WELL_KNOWN["edm"]}">'
        f"{''.join(children)}</a>"
    )
)
PREDICATES = [
    *["", "", "", "", "[1]", "[2]", "[last()]", "[@t]", "[not(@*)]", "[@t='k']", "[b]"],
    *["[@dc:t]", "[.='k']", "[a='k' or @u]", "[@t and not(b)]", "[lower-case(@t)=('k','')]"],
    *["[contains(., 'k')]", "[starts-with(@u, 'k')]", "[normalize-space()='k m']"],
    *["[local-name()='b']", "[@t!='k']", "[count(*)>1]", "[@t][1]", "[a/@t='k']"],
    *["[1][@t]", "[last()][b]", "[a|b]", "[.//b]", "[//b/@u]", "[not(b[2])]", "[@t='']"],
    *["[b='']", "[(a|b)/@t='k']", "[@edm:t]", "[ends-with(., 'k')]", "[upper-case(.)='KK']"],
    *["[contains(@t, '')]", "[normalize-space(@t)='k m']", "[not(@t='k')]", "[*[1]='k']"],
    *["[contains(., 'kK')]", "[starts-with(lower-case(.), 'kk')]", "[text()='k']", "[.]"],
    *["[self::a]", "[not(self::dc:*)]", "[(self::*|b)/a]"],
]
predicates = st.integers(0, len(PREDICATES) - 1).map(lambda number: PREDICATES[number])
steps = st.builds(
    "{}{}".format, st.sampled_from(["a", "b", "*", "*", "dc:a", "edm:*", "*:b"]), predicates
)
relative = st.recursive(
    steps,
    lambda inner: (
        st.builds("{}/{}".format, inner, steps)
        | st.builds("{}//{}".format, inner, steps)
        | st.builds("({} | {}){}".format, inner, inner, predicates)
        | st.builds(
            str.format, st.sampled_from(["({}){}", "(.//{}){}", "(.|{}){}/*"]), inner, predicates
        )
    ),
    max_leaves=3,
)
paths = st.builds(
    "{}{}{}".format,
    st.sampled_from(["", "", "./", ".//", "//"]),
    relative,
    st.sampled_from(["", "", "", "/@t", "/@dc:t", "/."]),
)


@settings(max_examples=250)
@given(documents, paths)
def test_the_fast_routes_agree_with_elementpath(document, path):
    token = syntax.parse(path, WELL_KNOWN)
    standard = syntax.spelled_out(path, token)
    expected = by_elementpath(standard, WELL_KNOWN)(document, PathContext())
    if compiled := by_lxml(standard):
        assert compiled(document, PathContext()) == expected
    try:
        nodes, texts, raw_texts = direct(token)
    except NotDirect:
        return
    assert nodes(document, PathContext()) == expected
    not_blank = [text for text in map(text_of, expected) if text.strip()]
    assert raw_texts(document, PathContext()) == not_blank
    assert texts(document, PathContext()) == [text.strip() for text in not_blank]


away = st.builds(
    "{}{}{}{}".format,
    st.sampled_from(["../", "../../", "preceding-sibling::", "following-sibling::", "ancestor::"]),
    steps,
    predicates,
    st.sampled_from(["", "", "/@t", "/*", "//b", " | b"]),
)


@settings(max_examples=200)
@given(documents, away | away.map("*[{}]".format))
def test_the_routes_agree_on_steps_up_and_sideways(document, path):
    token = syntax.parse(path, WELL_KNOWN)
    standard = syntax.spelled_out(path, token)
    oracle = by_lxml(standard) or by_elementpath(standard, WELL_KNOWN)
    read, context = compile_path(path, "xml").raw_texts, PathContext()
    for start in document.iter():
        expected = [
            text for node in oracle(start, PathContext()) if (text := text_of(node)).strip()
        ]
        assert read(start, context) == expected


@pytest.mark.parametrize(
    "path",
    [
        *["a/b", ".//a[@t='k']/@u", "(a|b)[1]", "a[lower-case(.)='k']"],
        *["../../a[@t = $t]", "preceding-sibling::a[@t][1]/b", "a[not(following-sibling::a)]"],
    ],
)
def test_common_shapes_are_direct(path):
    assert callable(direct(syntax.parse(path, WELL_KNOWN)).nodes)


@given(st.text(st.characters(categories=["L", "P", "S", "Zs"]) | st.sampled_from("'\\\n{}")))
def test_text_in_a_path_stays_text(text):
    record = etree.Element("record")
    etree.SubElement(record, "a", t=text).text = "found"
    quoted = text.replace("'", "''")
    path = f"a[@t = '{quoted}' and contains(@t, '{quoted}')]"
    assert compile_path(path, "xml").texts(record, PathContext()) == ["found"]
