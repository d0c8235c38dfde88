"""The page, in a real browser."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from support.shelf import MAPPING, item

QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
SCRIPT = "<script>window.ran = true</script><img src=x onerror='window.ran = true'>"
ARABIC = "خريطة القناة (1890)"
ROWS = [item(1), item(2, Title=ARABIC), item(3, Title=""), item(4, Subjects=SCRIPT, Number=SCRIPT)]

expect.set_options(timeout=20_000)


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("there is no `chromium` on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def bench(start):
    return start(ROWS)


@pytest.fixture
def page(browser, bench):
    """Fails on a script's error, a breach of the page's policy, or a request to anywhere else."""
    page, faults = browser.new_page(viewport={"width": 1400, "height": 900}), []
    page.on("pageerror", faults.append)
    page.on("console", lambda note: "Security Policy" in note.text and faults.append(note.text))
    page.on("request", lambda r: r.url.startswith(bench.address) or faults.append(r.url))
    page.goto(bench.address)
    expect(page.locator("#tally")).to_have_text("3 pass1 fail")
    yield page
    page.close()
    assert faults == []


def retype(page, old, new):
    """Select some text in the editor, and type over it."""
    assert page.evaluate("old => { editor.focus(); return !!editor.find(old) }", old)
    page.keyboard.type(new)


def field(page, name):
    return page.locator(f".field[name={name}] .values")


def test_edit_mend_and_save(page, bench):
    expect(field(page, "title")).to_have_text("Lock 1")
    retype(page, "title: Title", "title: Library")
    expect(field(page, "title")).to_have_text("Canal Museum")
    expect(page.locator("#tally")).to_have_text("4 pass0 fail")

    retype(page, "split", "splt")
    expect(page.locator("#mistakes")).to_contain_text("did you mean split?")
    expect(page.locator("#mistakes .place")).to_have_text("line 11")
    expect(page.locator(".ace_gutter-cell.ace_error")).to_have_text("11")
    retype(page, "splt", "split")
    expect(page.locator("#mistakes")).to_be_empty()
    expect(page.locator(".ace_error")).to_have_count(0)

    assert bench.file.read_text() == MAPPING
    page.keyboard.press("Control+s")
    expect(page.locator("#state")).to_have_text("Saved")
    assert bench.file.read_text() == MAPPING.replace("title: Title", "title: Library")


def test_a_change_made_elsewhere_is_not_overwritten(page, bench):
    retype(page, "date: Year", "temporal: Year")
    bench.file.write_text(elsewhere := MAPPING + "  rights: Library\n")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("alert").first).to_contain_text("has been changed elsewhere")
    assert bench.file.read_text() == elsewhere
    page.get_by_role("button", name="Load the file").click()
    expect(field(page, "rights")).to_have_text("Canal Museum")
    page.evaluate("editor.focus()")
    page.keyboard.press("Control+z")
    expect(field(page, "temporal")).to_contain_text("1881")


def test_markup_in_a_record_stays_text(page):
    page.get_by_role("button", name="Previous record").click()
    expect(page.locator("#key")).to_have_text(SCRIPT)
    expect(page.locator("#source .value").first).to_have_text(SCRIPT)
    field(page, "subject").click()
    expect(page.locator(".trace .chip").first).to_have_text(SCRIPT)
    for name, pane in (("As sent", "#source"), ("As exported", "#result")):
        page.get_by_role("button", name=name).click()
        expect(page.locator(f"{pane} pre")).to_contain_text(SCRIPT)
    assert page.locator("main script, main img").count() == 0
    assert page.evaluate("window.ran") is None


def test_stepping_tracing_and_taking_a_path_by_keyboard(page):
    page.keyboard.press("F8")
    expect(page.locator("#status")).to_have_text("Fails")
    expect(page.locator(".banner")).to_have_text("Missing required field: title")
    page.keyboard.press("Alt+PageUp")
    expect(field(page, "title")).to_have_text(ARABIC)
    expect(field(page, "title").locator(".value")).to_have_css("direction", "rtl")

    page.get_by_role("button", name="As exported").focus()
    for key in ("Tab", *["ArrowDown"] * 4, "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".trace .step .chip").nth(1)).to_have_text("locks")
    expect(page.locator(".leaf.used .value")).to_have_text("canals; locks")
    for key in ("Tab", "Enter"):
        page.keyboard.press(key)
    assert page.evaluate("editor.getCursorPosition().row") == 10

    retype(page, "Year", "")
    page.get_by_role("button", name="As sent").focus()
    for key in ("Tab", "Home", "Enter", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#path")).to_have_text("Number")
    expect(field(page, "date")).to_contain_text("n2")
    for key in ("Escape", "Shift+Tab", "Shift+Tab"):
        page.keyboard.press(key)
    expect(page.get_by_role("button", name="Save")).to_be_focused()
