"""Starting the real `buildorder studio` and a real browser, for the benchmark and the tests."""

import json
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import httpx

PATIENCE_SECONDS = 240
"""A first run compiles the planner."""


def chromium():
    """The system's own, if there is one."""
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


class Studio:
    """A running server, and a client that speaks to it as its page does."""

    def __init__(self, folder, *arguments):
        self.folder, self._arguments = Path(folder), [*map(str, arguments), "--port", "0", "--json"]
        self.start()

    def start(self):
        command = [sys.executable, "-m", "buildorder", "studio", *self._arguments]
        self.process = subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE, text=True)
        try:
            self.address = json.loads(self.process.stdout.readline())["address"]
        except BaseException:
            self._end()
            raise
        parts = urlsplit(self.address)
        self.origin, self.token = f"http://{parts.netloc}", parse_qs(parts.query)["token"][0]
        headers = {"x-token": self.token}
        self.client = httpx.Client(base_url=self.origin, headers=headers, timeout=PATIENCE_SECONDS, trust_env=False)

    def get(self, path):
        return self.client.get(f"/api/{path}").raise_for_status().json()

    def post(self, path, body=None, *, seen=None):
        """The response. By default, every file has been seen as it is now."""
        seen = seen or {role: file["stamp"] for role, file in self.get("state")["files"].items()}
        return self.client.post(f"/api/{path}", json=body or {}, headers={"x-seen": json.dumps(seen)})

    def until(self, condition):
        """The first state that meets the condition."""
        state, deadline = self.get("state"), time.monotonic() + PATIENCE_SECONDS
        while not condition(state):
            assert time.monotonic() < deadline, state
            state = self.get(f"state?after={state['version']}")
        return state

    def settled(self, after=None):
        """The state once the worker rests, with a problem or with a revision other than `after`."""
        return self.until(lambda state: not state["stage"] and (state["problem"] or state["revision"] != after))

    def stop(self):
        """As with Ctrl-C. Returns the exit status."""
        self.client.close()
        self.process.send_signal(signal.SIGTERM if sys.platform == "win32" else signal.SIGINT)
        try:
            return self.process.wait(30)
        finally:
            self._end()

    def _end(self):
        with self.process:
            self.process.kill()
