"""However a job ends, it has ended, and a standby can take the next."""

import os
import sys
from contextlib import closing

import psutil
import pytest

from buildorder.runtime import child_process
from buildorder.runtime.child_host import LOG
from buildorder.runtime.child_process import Standby, run_in_child

ENDLESS = "report(os.getpid()); time.sleep(600)"


@pytest.fixture
def job(tmp_path):
    def save(body):
        (tmp_path / "job.py").write_text(f"import os, time\ndef main(report):\n    {body}\n")
        return str(tmp_path / "job.py"), tmp_path

    return save


@pytest.fixture(params=["a new process", "a fork", "a standby that cannot fork"])
def run_job(request, monkeypatch):
    before = set(psutil.Process().children(recursive=True))
    if request.param == "a new process":
        yield run_in_child
    else:
        monkeypatch.setattr(child_process, "FORKS", request.param == "a fork" and sys.platform == "linux")
        with closing(Standby()) as standby:
            yield standby.run
    assert set(psutil.Process().children(recursive=True)) <= before


def test_reports_arrive_whole_and_printing_does_not_disturb_them(run_job, job):
    heard = []
    body = "print('noise', flush=True); report('a\\nb'); report({'c': 1}); return 3"
    ending = run_job(*job(body), 60, heard.append)
    assert (heard, ending.status, ending.printed) == (["a\nb", {"c": 1}], 3, ("noise",))


def test_a_fault_is_quoted(run_job, job):
    assert run_job(*job("raise KeyError('lid')"), 60).last_words == "KeyError: 'lid'"


def test_a_job_past_its_limit_is_ended(run_job, job):
    assert run_job(*job(ENDLESS), 0.2).timed_out
    assert run_job(*job("return 7"), 60).status == 7


def test_an_interrupt_ends_the_job(run_job, job):
    jobs = []

    def interrupt(pid):
        jobs.append(psutil.Process(pid))
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_job(*job(ENDLESS), 60, interrupt)
    assert not jobs[0].is_running()
    assert run_job(*job("return 7"), 60).status == 7


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere each job has a new process")
def test_a_standby_keeps_its_process_when_a_job_is_stopped(job):
    with closing(Standby()) as standby:
        host = standby.run(*job("report(os.getppid())"), 60).last_report
        assert standby.run(*job(ENDLESS), 0.2).timed_out
        assert standby.run(*job("report(os.getppid())"), 60).last_report == host != os.getpid()


def test_what_a_job_prints_does_not_pile_up(job, tmp_path):
    wait_for_the_trim = f"any(os.path.getsize({LOG!r}) == 0 or time.sleep(0.01) for _ in range(5000))"
    ending = run_in_child(*job(f"os.write(1, bytes(2**21)); {wait_for_the_trim}; os.write(1, b'end')"), 60)
    assert ending.printed == ("end",)
    assert (tmp_path / LOG).stat().st_size == 3
