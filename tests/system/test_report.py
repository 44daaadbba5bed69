"""A report in a real browser: its brushes, its script's policy, users' text, a phone's width and no scripts."""

import itertools
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import SWEEP
from selenium.webdriver import ActionChains, Chrome, ChromeOptions
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.remote.webelement import WebElement

MARKUP = "</script><img src=x onerror=document.title='run'>"
STUDY = f"""
name = "{MARKUP}"

[cases]
file = "rigs.csv"

[let]
gap = {{ from = "0 mm", to = "10 mm", count = 11 }}
speed = {{ from = 1, to = 1000, count = 4, scale = "log" }}
cost = "= load + gap * speed"

[objective]
minimize = ["cost"]
"""
TABLE = f"rig,load [<b>x</b>]\n{MARKUP},1\nplain,2\n"

# The load, the gap in mm and the speed of each case, in the order of their ids.
CASES = list(itertools.product([1, 2], range(11), [1, 10, 100, 1000]))

FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync",
]


def start_browser(profile: Path) -> Chrome:
    driver = shutil.which("chromedriver")
    if driver is None:
        raise AssertionError("chromedriver is not on the PATH")
    options = ChromeOptions()
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    for flag in [*FLAGS, *as_root, f"--user-data-dir={profile}"]:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return Chrome(service=Service(driver), options=options)


class ReportTest(unittest.TestCase):
    browser: Chrome
    page: Path

    @classmethod
    def setUpClass(cls) -> None:
        folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        (folder / "study.toml").write_text(STUDY)
        (folder / "rigs.csv").write_text(TABLE)
        for command in (["run", "study.toml", "-o", "run"], ["report", "run", "--by", "rig"]):
            subprocess.run([SWEEP, *command], cwd=folder, check=True, capture_output=True, timeout=200)
        cls.page = folder / "run" / "report.html"
        cls.browser = start_browser(folder / "profile")
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self) -> None:
        self.assertEqual([], self.browser.get_log("browser"))

    def open(self, width: int = 1300, scripts: bool = True) -> None:
        screen = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        self.browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": not scripts})
        self.browser.get(self.page.as_uri())

    def find(self, selector: str) -> list[WebElement]:
        return list(self.browser.find_elements(By.CSS_SELECTOR, selector))

    def drag(self, name: str, start: float, end: float) -> None:
        """Drags between two shares of the length of a column's axis."""
        axis = next(axis for axis in self.find(".axis") if axis.text.startswith(name))
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", axis)
        width = axis.rect["width"]
        mouse = ActionChains(self.browser).move_to_element_with_offset(axis, round((start - 0.5) * width), 0)
        mouse.click_and_hold().move_by_offset(round((end - start) * width), 0).release().perform()

    def lines_left(self) -> list[int]:
        """The cases whose lines can still be seen."""
        script = """
            return [...document.querySelectorAll('.axes polyline')]
                .filter(line => getComputedStyle(line).strokeOpacity > 0.1)
                .map(line => line.dataset.case)"""
        return sorted(int(case) for case in self.browser.execute_script(script))

    def test_brushes_leave_the_lines_within_them_all(self) -> None:
        self.open()
        self.assertEqual(list(range(len(CASES))), self.lines_left())

        self.drag("gap", 0.25, 0.55)
        self.assertEqual([i for i, (_, gap, _) in enumerate(CASES) if 3 <= gap <= 5], self.lines_left())

        # From right to left, past the end, on a log scale.
        self.drag("speed", 0.5, -0.05)
        both = [i for i, (_, gap, speed) in enumerate(CASES) if 3 <= gap <= 5 and speed <= 10]
        self.assertEqual(both, self.lines_left())
        self.assertEqual("12 of 88 lines", self.find("output")[0].text)
        listed = [int(cell.text) for cell in self.find(".brushed td:first-child")]
        self.assertEqual(8, len(set(listed) & set(both)))

        self.drag("gap", 0.8, 0.8)
        self.assertEqual([i for i, (_, _, speed) in enumerate(CASES) if speed <= 10], self.lines_left())
        self.find(".brushes button")[0].click()
        self.assertEqual(len(CASES), len(self.lines_left()))

    def test_a_typed_limit_is_in_the_unit_shown_and_includes_its_own_value(self) -> None:
        self.open()
        self.find("input[aria-label='gap [mm] from']")[0].send_keys("7")
        self.assertEqual([i for i, (_, gap, _) in enumerate(CASES) if gap >= 7], self.lines_left())

    def test_users_text_stays_text(self) -> None:
        self.open()
        self.drag("gap", 0.25, 0.55)
        self.assertEqual(MARKUP, self.browser.title)
        self.assertEqual(MARKUP, self.find("h1")[0].text)
        self.assertIn(MARKUP, self.find("table")[0].text)
        self.assertIn("load [<b>x</b>]", self.find(".brushed")[0].text)
        self.assertEqual([], self.find("img, th b, td b"))
        self.assertEqual(1, len(self.find("script")))

    def test_no_other_script_may_run(self) -> None:
        self.open()
        self.browser.execute_script("""
            const script = document.createElement('script');
            script.textContent = 'document.title = "run"';
            document.body.append(script)""")
        self.assertEqual(MARKUP, self.browser.title)
        self.assertIn("Content Security Policy", self.browser.get_log("browser")[0]["message"])

    def test_on_a_phone_nothing_is_wider_than_the_screen(self) -> None:
        self.open(width=390)
        self.browser.execute_script("document.querySelectorAll('details').forEach(fold => fold.open = true)")
        self.assertLessEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), 390)
        self.assertLess(self.find(".verdict")[0].rect["y"], 600)

    def test_without_scripts_only_the_brushes_are_missing(self) -> None:
        self.open(scripts=False)
        self.assertEqual("cost = 1", self.find(".answer")[0].text)
        self.assertEqual(len(CASES), len(self.find(".axes polyline")))
        self.assertEqual([], self.find("input, button"))
