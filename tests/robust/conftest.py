import json
import os
import subprocess
import sys

import psutil
import pytest

MEMORY_BYTES, CPU_SECONDS, WAIT_SECONDS = 3 * 2**30, 30, 180
CAPPED = """import json, os, resource, sys
for name, most in json.loads(sys.argv[1]).items():
    resource.setrlimit(getattr(resource, name), (most, most))
os.execv(sys.argv[2], sys.argv[2:])
"""
"""The limits are set in the new process: code that runs between fork and exec can deadlock while we have threads."""


class Runner:
    """Runs buildorder in a folder of its own, under a cap on memory and on CPU time where the system has one."""

    def __init__(self, folder):
        self.folder, self.temporary, self.started = folder, folder / "temporary", []
        self.temporary.mkdir()

    def start(self, *arguments, code=None, file_bytes=None, memory=MEMORY_BYTES, stdout=subprocess.PIPE, **variables):
        caps = {"RLIMIT_AS": memory, "RLIMIT_CPU": CPU_SECONDS, "RLIMIT_CORE": 0}
        if file_bytes is not None:
            caps["RLIMIT_FSIZE"] = file_bytes
        command = [sys.executable, *(("-c", code) if code else ("-m", "buildorder")), *map(str, arguments)]
        usual = {"TMPDIR": self.temporary, "OPENBLAS_NUM_THREADS": 1, "MALLOC_ARENA_MAX": 2}
        environment = os.environ | {name: str(value) for name, value in (usual | variables).items()}
        pipes = {"stdout": stdout, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        capped = [sys.executable, "-IS", "-c", CAPPED, json.dumps(caps), *command]
        process = psutil.Popen(capped if os.name == "posix" else command, cwd=self.folder, env=environment, **pipes)
        self.started.append(process)
        return process

    def finish(self, process):
        """Its status, output and messages. There must be no traceback, and no temporary file left."""
        output, messages = process.communicate(timeout=WAIT_SECONDS)
        assert "Traceback" not in messages
        assert not list(self.temporary.iterdir())
        return subprocess.CompletedProcess(process.args, process.returncode, output, messages)

    def __call__(self, *arguments, **options):
        return self.finish(self.start(*arguments, **options))

    def refusal(self, *arguments, **options):
        """The one message with which it must refuse."""
        done = self(*arguments, **options)
        assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
        return done.stderr


@pytest.fixture
def run(tmp_path):
    runner = Runner(tmp_path)
    yield runner
    for process in runner.started:
        if process.poll() is None:
            process.kill()
            process.communicate()


@pytest.fixture
def saved(tmp_path):
    def save(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save
