"""The life of the Java process."""

import gc
import io
import multiprocessing
import os
import signal
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stderr
from pathlib import Path

import pandas as pd
import psutil
import pytest

import ngfa

Views = dict[str, pd.DataFrame]


def engines() -> list[psutil.Process]:
    return [child for child in psutil.Process().children() if child.name() == "java"]


def fit_once(views: Views, seed: int = 1) -> ngfa.Model:
    return ngfa.fit(views, resamples=0, seed=seed, quiet=True)


def long_fit(views: Views, once_begun: Callable[[], None]) -> None:
    """Acts at the notice of the likelihood, which comes just before the fit."""

    class Watcher(io.StringIO):
        def flush(self) -> None:
            once_begun()

    with redirect_stderr(Watcher()):
        ngfa.fit({"genes": views["genes"]}, likelihood="auto", restarts=1000)


def test_threads_share_one_engine_and_get_their_own_results(views: Views) -> None:
    with ThreadPoolExecutor(4) as threads:
        models = list(threads.map(lambda seed: fit_once(views, seed), range(8)))
    assert [model.summary["seed"] for model in models] == list(range(8))
    assert len(engines()) == 1


def test_a_crash_is_an_error_and_the_next_call_works(views: Views) -> None:
    with pytest.raises(ngfa.NgfaError, match="ended with status -9"):
        long_fit(views, lambda: engines()[0].kill())
    assert fit_once(views).summary["factors"] == 2
    idle = engines()[0]
    idle.kill()
    os.waitid(os.P_PID, idle.pid, os.WEXITED | os.WNOWAIT)
    assert fit_once(views).summary["factors"] == 2


def test_ctrl_c_stops_the_fit(views: Views) -> None:
    with pytest.raises(KeyboardInterrupt):
        long_fit(views, lambda: signal.raise_signal(signal.SIGINT))
    assert engines() == []
    assert fit_once(views).summary["factors"] == 2


@pytest.mark.filterwarnings("ignore:This process:DeprecationWarning")
def test_a_fork_leaves_its_parents_engine_and_models_alone(views: Views) -> None:
    held = [fit_once(views)]
    before = engines()

    def in_fork() -> None:
        assert fit_once(views).scores.equals(held.pop().scores)
        gc.collect()
        assert len(engines()) == 1
        ngfa.stop_engine()

    fork = multiprocessing.get_context("fork").Process(target=in_fork)
    fork.start()
    fork.join()
    assert fork.exitcode == 0
    assert ngfa.predict(held[0], views, quiet=True).scores.shape == (80, 2)
    assert engines() == before


def test_a_relative_path_follows_the_working_folder(
    views: Views, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    fit_once(views)
    monkeypatch.chdir(tmp_path)
    views["genes"].to_csv("genes.csv")
    assert ngfa.fit("genes.csv", out="fit", resamples=0, quiet=True).folder == tmp_path / "fit"


@pytest.mark.parametrize("ending", ["", "del models; os.kill(os.getpid(), 9)"])
def test_the_engine_ends_with_its_parent_and_leaves_no_file(ending: str, tmp_path: Path) -> None:
    script = (
        "import os, ngfa, numpy, psutil\n"
        "models = [ngfa.fit(numpy.random.default_rng(1).normal(size=(20, 5)), resamples=0, quiet=True)]\n"
        f"print(psutil.Process().children()[0].pid, flush=True); input()\n{ending}"
    )
    variables = {**os.environ, "TMPDIR": str(tmp_path), "XDG_CACHE_HOME": str(tmp_path)}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", script], env=variables, **pipes) as parent:
        engine = psutil.Process(int(parent.stdout.readline()))
        assert engine.name() == "java"
        parent.communicate("\n")
    assert psutil.wait_procs([engine], timeout=120)[1] == []
    assert list(tmp_path.iterdir()) == []


def test_without_java_the_error_says_how_to_get_it(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(ngfa.NgfaError, match="(?s)Java 17.*To get Java"):
        ngfa.methods()


def test_the_variable_names_another_launcher(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    older = tmp_path / "ngfa"
    older.write_text("#!/bin/sh\necho \"Error: There is no option '$1'.\"\nexit 2\n")
    older.chmod(0o755)
    monkeypatch.setenv("NGFA", str(older))
    with pytest.raises(ngfa.NgfaError, match="launcher of another release"):
        ngfa.methods()
