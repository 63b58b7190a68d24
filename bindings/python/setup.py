"""Puts the Java program into the package, and gives the package its version."""

import re
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
# A source distribution has the program beside this file. Otherwise this file lies in a release or a source tree.
HOME = HERE / "program" if (HERE / "program").is_dir() else HERE.parent.parent
IS_BUILT = (HOME / "ngfa.jar").is_file()


def version() -> str:
    if IS_BUILT:
        return next(HOME.glob("lib/ngfa-core-*.jar")).stem.removeprefix("ngfa-core-")
    if not (HOME / "pom.xml").is_file():
        raise SystemExit("Install ngfa from bindings/python within its release or source tree, which has the program.")
    return re.findall(r"<version>(.+?)</version>", (HOME / "pom.xml").read_text(encoding="utf-8"))[0]


def build_jars() -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(
            "Installing ngfa from its sources needs Maven (mvn) and a JDK of version 17 or newer. Install them, as with"
            " 'conda install -c conda-forge maven openjdk', or install ngfa from a wheel or a release archive."
        )
    subprocess.run(
        [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "ngfa-cli", "-am", "package"], cwd=HOME, check=True
    )
    return HOME / "ngfa-cli" / "target"


def copy_program(target: Path) -> None:
    jars = HOME if IS_BUILT else build_jars()
    shutil.rmtree(target, ignore_errors=True)
    shutil.copytree(jars / "lib", target / "lib")
    shutil.copytree(HOME / "configs", target / "configs")
    for_windows = HOME if IS_BUILT else HOME / "ngfa-cli" / "src" / "release"
    licences = HOME if (HOME / "licences.md").is_file() else HOME / "docs"
    for file in [jars / "ngfa.jar", HOME / "ngfa", for_windows / "ngfa.cmd", licences / "licences.md"]:
        shutil.copy(file, target)


class BuildWithProgram(build_py):
    def run(self) -> None:
        super().run()
        # An editable install runs the launcher that NGFA or the PATH names.
        if not self.editable_mode:
            copy_program(Path(self.build_lib, "ngfa", "program"))


class SourcesWithProgram(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        copy_program(Path(base_dir, "program"))


setup(version=version(), cmdclass={"build_py": BuildWithProgram, "sdist": SourcesWithProgram})
