"""How a job's process ends, shown with shell scripts that misbehave in place of the JVM."""

import json
import os
import pwd
import shlex
import signal

import pytest

import bitwalk as bw
from bitwalk.job import launcher
from bitwalk.job.process import Job


@pytest.fixture
def job_is(monkeypatch):
    return lambda script: monkeypatch.setattr(
        launcher, "first_command", lambda _: ["sh", "-c", script]
    )


def test_a_second_interrupt_kills_a_job_that_does_not_stop(job_is):
    job_is("""
        exec 3>&2 2>/dev/null
        steps=$(seq 600)
        trap 'echo stopping >&3' TERM
        echo $$ >&3
        for step in $steps; do sleep 0.1; done
    """)
    said = []

    def interrupt(line):
        said.append(line)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        Job(print, interrupt).run([])
    assert said[1:] == ["stopping"]
    with pytest.raises(ProcessLookupError):
        os.kill(int(said[0]), 0)


def test_a_job_that_dies_without_an_error_event_raises_its_last_words(job_is):
    job_is('echo "out of memory" >&2; printf \'{"event":"prog\' >"$BITWALK_EVENTS"; kill -9 $$')
    with pytest.raises(bw.JobError, match="exit code 137. out of memory$") as raised:
        bw.run({})
    assert raised.value.exit_code == 128 + signal.SIGKILL


def emitting(**event):
    return f'printf "%s\\n" {shlex.quote(json.dumps(event))} >"$BITWALK_EVENTS"'


def announcing(folder):
    return emitting(event="sweep", folder=str(folder))


@pytest.mark.parametrize(
    ("out", "variable", "passed"),
    [(None, "", "results"), (None, "runs", "runs"), ("~/mine", "runs", "~/mine")],
)
def test_the_job_decides_what_out_means(out, variable, passed, results, monkeypatch):
    words, folder = [], results / "quickstart"

    def command(arguments):
        words.extend(arguments)
        return ["sh", "-c", announcing(folder)]

    monkeypatch.setattr(launcher, "first_command", command)
    monkeypatch.setenv("BITWALK_RESULTS", variable)
    assert bw.run({}, out=out) == bw.load(folder)
    assert f"--out={passed}" in words


@pytest.mark.parametrize("event", ["end", "progress"])
def test_exit_code_0_without_the_event_end_brings_a_warning(event, job_is, results, capsys):
    last = emitting(event=event)
    job_is(f"{announcing(results / 'quickstart')}; {last}; echo Tables in there")
    bw.run({}, quiet=True)
    assert ("outcome is unknown" in capsys.readouterr().err) == (event != "end")


@pytest.mark.parametrize("script", ["true", announcing("quickstart")])
def test_a_remote_driver_s_folder_is_not_guessed(script, job_is):
    job_is(script)
    with pytest.raises(bw.JobError, match="was submitted, but its folder under runs is not known"):
        bw.run({}, out="runs")


def test_a_user_with_no_home_does_without_the_cache(monkeypatch):
    monkeypatch.delenv("HOME", raising=False)
    monkeypatch.delenv("XDG_CACHE_HOME", raising=False)
    monkeypatch.setattr(pwd, "getpwuid", {}.__getitem__)
    assert launcher._cache_option() == []
    monkeypatch.setenv("HOME", "/home/a")
    assert launcher._cache_option() == ["-Dbitwalk.cache=/home/a/.cache/bitwalk"]
