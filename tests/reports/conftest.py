import shutil
from importlib.util import find_spec

import pytest

from gpu_vansas import Instance, solve
from gpu_vansas.reports.page import write_page
from gpu_vansas.reports.words import Words
from tests.support import need

NAMES = [
    "=1+1",
    "<script>window.hacked=1</script>",
    "สวนยางพารา",
    "$x_{$ \x07",
    '"><img src=x onerror=alert(1)>',
]


@pytest.fixture
def awkward(five_farms):
    """The worked example with names and ids that try to be code, and its plan."""
    instance = Instance(
        name="</title><b>",
        ids=["@a", "=b", "<c>", "ง", "e"],
        names=NAMES,
        quantities=five_farms.quantities,
        distances=five_farms.distances,
        fuel_rates=five_farms.fuel_rates,
        fuel_price=28,
        vehicle_capacity=15000,
        centre_capacity=25000,
        coordinates=[[100, 7], [100.2, 7], [100.3, 7.3], [99.9, 7.4], [100, 7.2]],
    )
    return instance, solve(instance, iterations=10)


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("google-chrome")
    need(chromium and find_spec("playwright"), "Chromium and playwright")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium)


@pytest.fixture
def show(browser, tmp_path):
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        trouble = []
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("console", lambda message: trouble.append(message.text))
        page.on("request", lambda request: request.url.startswith("file:") or trouble.append(request.url))

        def show(instance, plan, language="en"):
            write_page(instance, plan, tmp_path / "report.html", Words(language))
            page.goto((tmp_path / "report.html").as_uri())
            return page

        yield show
        assert trouble == []
