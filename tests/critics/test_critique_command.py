"""`buildorder critique` and `buildorder diff`, as a user runs them; and the page, in a browser."""

import io
import json

import cad_builders as cad
import numpy as np
import pytest
from critics.designs import result_of, tapped
from nonsense import MARK, differences, nonsense_words
from PIL import Image
from report.test_browser import browser  # noqa: F401
from typer.testing import CliRunner

from buildorder.cli import application
from buildorder.model.errors import InputError


def run(*arguments):
    return CliRunner().invoke(application(arguments[0]), list(map(str, arguments)), catch_exceptions=False)


def model(path, sunk):
    items = [cad.Item("base", cad.box(40, 30, 10)), cad.Item("lid", cad.box(20, 20, 4, (5, 5, 10 - sunk)))]
    return cad.write_glb(path, items)


def test_the_exit_status_follows_fail_on_and_the_overrules(tmp_path):
    file = model(tmp_path / "lamp.glb", 0.6)
    done = run("critique", file, "--json", "-o", tmp_path / "out")
    document = json.loads(done.stdout)
    assert done.exit_code == 0
    assert document == json.loads((tmp_path / "out/findings.json").read_bytes())
    (finding,) = document["findings"]
    assert finding.keys() >= {"rule", "severity", "parts", "message", "suggestion"}
    assert run("critique", file, "--fail-on", "warning").exit_code == 1
    done = run("critique", file, "--fail-on", "note", "--overrule", finding["key"], "--reason", "It is rubber")
    assert done.exit_code == 0
    assert "1 overruled" in done.stdout
    assert (tmp_path / "lamp.review.toml").is_file()


def test_diff_fails_only_on_what_is_new(tmp_path):
    good, bad = model(tmp_path / "a.glb", 0), model(tmp_path / "b.glb", 2)
    done = run("diff", good, bad, "--fail-on", "error")
    assert done.exit_code == 1
    assert "lid: by 2 mm" in done.stdout
    done = run("diff", bad, good, "--fail-on", "error", "--json")
    assert done.exit_code == 0
    assert [each["rule"] for each in json.loads(done.stdout)["findings"]["fixed"]] == ["interference"]


def test_the_page_of_a_diff_names_the_manuals_step_of_a_moved_part(tmp_path):
    good, bad = model(tmp_path / "a.glb", 0), model(tmp_path / "b.glb", 2)
    done = run("diff", good, bad, "--json", "-o", tmp_path / "out")
    assert json.loads((tmp_path / "out/diff.json").read_text(encoding="utf-8")) == json.loads(done.stdout)
    page = (tmp_path / "out/diff.html").read_text(encoding="utf-8")
    assert "lid: by 2 mm" in page
    assert "Check step 2 of the new manual." in page


def test_diff_holds_both_revisions_to_the_new_side_file(tmp_path):
    old, new = (cad.write_step(tmp_path / f"{name}.step", [cad.Item("bar", cad.box(60, 40, 22))]) for name in "ab")
    plain = json.loads(run("diff", old, new, "--json").stdout)
    assert sum("No material was given" in each for each in plain["warnings"]) == 1
    (tmp_path / "b.spec.toml").write_text('material = "mild steel"')
    steel = json.loads(run("diff", old, new, "--json").stdout)
    assert steel["cost"]["old"] == steel["cost"]["new"] != plain["cost"]["new"]


def test_nonsense_words_change_nothing_but_the_text_for_a_part(tmp_path):
    def block(name, depth):
        return cad.write_step(
            tmp_path / name,
            [cad.Item("block", cad.cut(cad.box(60, 40, 22), cad.box(20, 10, 30, (10, 10, 22 - depth))))],
        )

    old, new = block("a.step", 6), block("b.step", 9)
    english = json.loads(run("diff", old, new, "--json").stdout)
    with nonsense_words(tmp_path):
        nonsense, printed = (
            json.loads(run("diff", old, new, "--json").stdout),
            run("critique", new, "-o", tmp_path / "out").stdout,
        )
    assert [each["kind"] for each in english["parts"]] == ["added", "removed"]
    assert differences(english, nonsense) == []
    assert all(
        MARK in text and "Remedy" not in text for text in (printed, (tmp_path / "out/findings.html").read_text("utf-8"))
    )


def test_a_shop_beside_the_model_is_not_passed_in_silence(tmp_path):
    file = model(tmp_path / "lamp.glb", 0)
    (shop := tmp_path / "lamp.shop.toml").write_text('extends = "manual-bench"')
    assert "lamp.shop.toml lies beside" in run("critique", file).stderr
    assert "lamp.shop.toml lies beside" not in run("critique", file, "--shop", shop).stderr


def test_a_part_gets_the_machining_critics_and_an_assembly_on_request(tmp_path):
    hollow = cad.cut(cad.box(60, 40, 22), cad.box(20, 10, 8, (10, 10, 6)))
    part = cad.write_step(tmp_path / "part.step", [cad.Item("housing", hollow)])
    done = run("critique", part, "--json", "-o", tmp_path / "out")
    assert done.exit_code == 1
    assert {each["rule"] for each in json.loads(done.stdout)["findings"]} == {"feature-unreachable"}
    whole = cad.write_step(
        tmp_path / "whole.step", [cad.Item("housing", hollow), cad.Item("lid", cad.box(60, 40, 3, (0, 0, 22)))]
    )
    document = json.loads(run("critique", whole, "--machining", "--json", "-o", tmp_path / "out").stdout)
    assert [each["parts"] for each in document["findings"] if each["rule"] == "feature-unreachable"] == [["housing"]]


def test_options_that_would_do_nothing_are_refused(tmp_path):
    file = model(tmp_path / "lamp.glb", 0)
    for options in (["--stress"], ["--reason", "why"], ["--review", tmp_path / "none.toml"]):
        with pytest.raises(InputError):
            run("critique", file, *options)


def test_the_page_lights_a_finding_and_keeps_names_as_text(browser, tmp_path):  # noqa: F811
    base, *rest = tapped(4)
    name = "</script><img src=x onerror=alert(1)>"
    file = result_of([type(base)(name, base.solid), *rest]).write(tmp_path)
    page, faults = browser.new_page(viewport={"width": 900, "height": 500}, reduced_motion="reduce"), []
    page.set_default_timeout(120_000)
    page.on(
        "console",
        lambda message: (
            message.type in ("error", "warning") and "GL" not in message.text and faults.append(message.text)
        ),
    )
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: request.url.startswith(file.as_uri()) or faults.append(request.url))
    page.goto(file.as_uri())

    def red():
        page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
        pixels = np.asarray(Image.open(io.BytesIO(page.locator("#view").screenshot())).convert("RGB"), dtype=int)
        return int((pixels[..., 0] > pixels[..., 1] + 90).sum())

    before = red()
    page.locator(".finding.error summary").click()
    page.wait_for_function("() => location.hash === '#finding-1'")
    assert red() > 10 * before > 0
    assert name in page.locator(".finding.error .message").inner_text()
    assert faults == []
    page.close()
