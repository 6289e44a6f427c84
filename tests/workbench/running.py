"""A workbench of our own on the loopback address, and a browser that works it as an editor does."""

import http.client
import json
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode, urlsplit

PATIENCE = 180  # seconds; a busy machine is slow, and nothing here is timed


class Server:
    """`geodoc edit` in a process of its own."""

    def __init__(self, path, *options):
        command = [sys.executable, "-m", "geodoc", "edit", path, "--no-browser", *options]
        environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])}
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment)
        self.address = self.process.stdout.readline().strip()
        parts = urlsplit(self.address)
        self.host, self.token = parts.netloc, parts.query.removeprefix("token=")
        self.case = Path(path).name

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.communicate()

    def request(self, method, path, body=None, headers={}):  # noqa: B006
        connection = http.client.HTTPConnection(self.host, timeout=PATIENCE)
        try:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            return response.status, response.read(), response.headers
        finally:
            connection.close()

    def ask(self, route, body=None, **query):
        """The status and the JSON of one of the page's own calls."""
        path = f"/{self.token}/{route}?{urlencode({'case': self.case, **query})}"
        content = json.dumps(body).encode() if isinstance(body, dict) else body
        status, answer, _ = self.request("GET" if body is None else "POST", path, content)
        return status, json.loads(answer)

    def state(self):
        return self.ask("state")[1]

    def change(self, action, **more):
        return self.ask("change", {"version": self.state()["version"], "action": action, **more})


@contextmanager
def chromium(downloads=None):
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking"
    for flag in [*flags.split(), "disable-component-update", "disable-sync"]:
        options.add_argument(f"--{flag}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    if downloads:
        options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        size = {"width": 1400, "height": 860, "deviceScaleFactor": 1, "mobile": False}
        driver.set_window_size(1400, 1100)
        driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        driver.set_script_timeout(PATIENCE)
        yield driver


class Editor:
    """`actions` counts clicks, drags and keys. Words that are written do not count."""

    def __init__(self, driver):
        self.driver, self.actions = driver, 0

    def open(self, server, language="en"):
        self.driver.get(f"{server.address}&lang={language}")

    def until(self, condition):
        from selenium.webdriver.support.wait import WebDriverWait

        return WebDriverWait(self.driver, PATIENCE, 0.1).until(lambda _: condition())

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(it => it.textContent)"
        return self.driver.execute_script(script, selector)

    def sees(self, selector, words=""):
        self.until(lambda: any(words in it for it in self.texts(selector)))

    def is_at(self, name):
        """Waits until all is saved, and the card shows this."""
        self.sees(f'#subject[data-name="{name}"]:not([aria-busy=true])')

    def selected(self):
        """What the card shows once all is saved; empty if nothing is selected."""
        script = """const {ariaBusy, dataset} = document.getElementById("subject");
            return ariaBusy === "false" && [dataset.name]"""
        return self.until(lambda: self.driver.execute_script(script))[0]

    def _act(self):
        from selenium.webdriver import ActionChains

        self.actions += 1
        return ActionChains(self.driver, duration=0)

    def _middle(self, selector, words=""):
        return self.until(
            lambda: self.driver.execute_script(
                """const found = [...document.querySelectorAll(arguments[0])]
                    .find(it => it.textContent.includes(arguments[1]) && it.checkVisibility());
                const box = found?.getBoundingClientRect();
                return box && [box.x + box.width / 2, box.y + box.height / 2];""",
                selector,
                words,
            )
        )

    def _point(self, *places):
        """The pointer goes by the screen, since the page redraws its elements at any time."""
        chain = self._act()
        pointer = chain.w3c_actions.pointer_action
        pointer.move_to_location(*map(round, places[0])).pointer_down()
        for place in places[1:]:
            pointer.move_to_location(*map(round, place))
        pointer.pointer_up()
        chain.perform()

    def click(self, selector, words=""):
        self._point(self._middle(selector, words))

    def on_scan(self, *points):
        """Click at a point of the scan, or drag from the first to the last."""
        script = """const matrix = document.getElementById("overlay").getScreenCTM();
            return arguments[0].map(([x, y]) => new DOMPoint(x, y).matrixTransform(matrix))
                .map(it => [it.x, it.y])"""
        self._point(*self.driver.execute_script(script, points))

    def press(self, key, holding=None):
        chain = self._act()
        if holding:
            chain.key_down(holding).send_keys(key).key_up(holding).perform()
        else:
            chain.send_keys(key).perform()

    def write(self, words):
        self.press(words)
        self.actions -= 1
