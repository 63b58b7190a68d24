"""Runs the ngfa commands in the code blocks of README.md and docs/*.md, and fails if one does not work.

Usage: manual.py LAUNCHER [PAGE...]

The README and the tutorial run first, in one folder. Every other page runs in a copy of that folder, so it may use
their results. Of other programs' commands, only those that write small input files are run.

- A command that needs the reader's own data must get as far as looking for them. ngfa has checked its flags and
  settings by then. Commands for Spark or Slurm are checked in the same way.
- A study gets one repeat, and is stopped if it is still running without an error after some seconds.
- A line of a `text` block that the command above it did not print gives a note. That is no failure, since numbers can
  differ between processors.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FIRST_PAGES = [ROOT / "README.md", ROOT / "docs/tutorial.md"]
INPUT_FOLDERS = ["configs", "examples"]

STUDY_SECONDS = 12
COMMAND_SECONDS = 300
MOST_ITERATIONS = 40

SHELLS = {"", "sh", "bash", "shell", "console"}
STUDIES = {"run", "paper"}
WRITES_INPUT = re.compile(r"(mkdir|printf|cat|head|sed|cut|cp|for) ")
LAUNCHER = re.compile(r"(.*/)?ngfa(-spark\.jar|\.jar)?")
ABSENT = re.compile(
    r"There is no (?:file|plug-in jar or folder) '?(.+?)'?\.$"
    r"|Cannot read '(.+?)': there is no such file"
    r"|must be a folder, and '(.+?)' is not",
    re.MULTILINE,
)
BAD_USAGE = re.compile(r"See 'ngfa[a-z -]* --help'")


@dataclass
class Statement:
    """A whole shell command, with the output that the page shows for it."""

    place: str
    text: str
    shown: list[str] = field(default_factory=list)


@dataclass
class Outcome:
    """How a process ended. Its status is None if it was stopped."""

    status: int | None
    output: str


def blocks(page: Path) -> Iterator[tuple[str, list[tuple[int, str]]]]:
    """Each fenced or indented block of code: its language, and its lines with their numbers."""
    fence: str | None = None
    lines: list[tuple[int, str]] = []
    previous = ""
    for number, line in enumerate([*page.read_text(encoding="utf-8").splitlines(), "."], 1):
        is_fence = line.lstrip().startswith("```")
        if fence is not None:
            if is_fence:
                yield fence, lines
                fence, lines = None, []
            else:
                lines.append((number, line))
        elif not is_fence and line.startswith("    ") and (lines or not previous.strip()):
            lines.append((number, line[4:]))
        else:
            if lines:
                yield "", lines
            fence, lines = line.strip("` ") if is_fence else None, []
        previous = line


def is_whole(text: str) -> bool:
    parsed = subprocess.run(["bash", "-n"], input=text + "\n", capture_output=True, text=True, check=False)
    return not text.endswith("\\") and not parsed.stderr


def statements(page: Path) -> list[Statement]:
    found: list[Statement] = []
    follows_command = False
    for language, lines in blocks(page):
        before = len(found)
        if language == "text" and follows_command:
            found[-1].shown = [line for _, line in lines]
        elif language in SHELLS:
            for number, line in lines:
                if len(found) > before and not is_whole(found[-1].text):
                    found[-1].text += "\n" + line
                elif line.strip() and not line.lstrip().startswith("#"):
                    found.append(Statement(f"{os.path.relpath(page, ROOT)}:{number}", line.strip().removeprefix("$ ")))
        follows_command = len(found) > before
    return found


def calls(text: str) -> Iterator[list[str]]:
    """The arguments of each call of ngfa in a statement, also of one that is quoted, as for sbatch --wrap."""
    if not re.search(r"ngfa(-spark\.jar|\.jar)?\s", text):
        return
    text = re.sub(r"\s#\s.*", "", text).replace("\\\n", " ").replace("\n", " ; ")
    lexer = shlex.shlex(text, posix=True, punctuation_chars=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    arguments: list[str] | None = None
    for word in [*lexer, ";"]:
        if word and set(word) <= set(lexer.punctuation_chars):
            if arguments:
                yield arguments
            arguments = None
        elif arguments is not None:
            arguments.append(word)
        elif LAUNCHER.fullmatch(word) and "=" not in word:
            arguments = []
        elif " " in word:
            yield from calls(word)


def localised(arguments: list[str], folder: Path) -> list[str]:
    """The arguments with patterns expanded, and with addresses and absolute paths moved into the folder."""
    result: list[str] = []
    for argument in arguments:
        word = re.sub(r"\$\{?SLURM_ARRAY_TASK_ID\}?", "1", argument)
        word = re.sub(r"(^|=)(\w+:)?/+", r"\1", word)
        matches = sorted(folder.glob(word)) if "*" in word else []
        result += [str(match.relative_to(folder)) for match in matches] or [word]
    return result


def shortened(arguments: list[str]) -> list[str]:
    result = list(arguments)
    if "--max-iterations" in result[:-1]:
        at = result.index("--max-iterations") + 1
        if result[at].isdigit():
            result[at] = str(min(int(result[at]), MOST_ITERATIONS))
    if result[0] == "run" and not any(word.startswith("repeats=") for word in result):
        result += ["--set", "repeats=1"]
    return result


def execute(command: list[str], folder: Path, seconds: int) -> Outcome:
    with subprocess.Popen(
        command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as process:
        try:
            output = process.communicate(timeout=seconds)[0]
        except subprocess.TimeoutExpired:
            process.kill()
            return Outcome(None, process.communicate()[0])
        return Outcome(process.returncode, output)


@dataclass
class Reader:
    """Follows pages in one folder."""

    launcher: str
    folder: Path
    done: set[str] = field(default_factory=set)
    unwritten: set[str] = field(default_factory=set)
    verdicts: list[str] = field(default_factory=list)

    def copy(self, folder: Path) -> "Reader":
        shutil.copytree(self.folder, folder)
        return Reader(self.launcher, folder, set(self.done))

    def follow(self, page: Path, *, replaces: bool) -> None:
        """If the page `replaces` results, it may write where an earlier page did."""
        earlier = {path.name for path in self.folder.iterdir()} if replaces else set()
        for statement in statements(page):
            try:
                found = list(calls(statement.text))
            except ValueError as mistake:
                self.tell("FAILED", statement, f"It is not a shell command: {mistake}")
                continue
            if not found and WRITES_INPUT.match(statement.text):
                outcome = execute(["bash", "-ec", statement.text], self.folder, COMMAND_SECONDS)
                if outcome.status != 0:
                    self.tell("FAILED", statement, outcome.output)
            for call in found:
                arguments = localised(call, self.folder)
                if shlex.join(arguments) in self.done:
                    continue
                out = arguments[arguments.index("--out") + 1] if "--out" in arguments[:-1] else ""
                if out in earlier:
                    earlier.remove(out)
                    shutil.rmtree(self.folder / out, ignore_errors=True)
                verdict, detail = self.judge(arguments, statement.shown)
                self.tell(verdict, statement, detail)
                self.done.add(shlex.join(arguments))
                if verdict == "parsed":
                    self.unwritten.add(out)

    def judge(self, arguments: list[str], shown: list[str]) -> tuple[str, str]:
        is_study = arguments[0] in STUDIES
        short = shortened(arguments)
        outcome = execute([self.launcher, *short], self.folder, STUDY_SECONDS if is_study else COMMAND_SECONDS)
        if outcome.status == 0:
            return "ran", unprinted(shown, outcome.output) if short == arguments else ""
        if outcome.status is None:
            return ("started", "") if is_study else ("FAILED", f"It took over {COMMAND_SECONDS} seconds.")
        absent = ABSENT.search(outcome.output) if outcome.status == 2 else None
        name = next(group for group in absent.groups() if group) if absent else ""
        if absent and "plug-in" in absent.group() and "--plugins" in short:
            # Without its plug-in the settings cannot be checked, but the flags can.
            at = short.index("--plugins")
            rest = [word for word in short[:at] + short[at + 2 :] if not word.endswith(".csv")]
            outcome = execute([self.launcher, *rest, "absent.csv"] if rest[0] == "fit" else ["true"], self.folder, 60)
            return ("FAILED", outcome.output) if BAD_USAGE.search(outcome.output) else ("parsed", f"needs {name}")
        if absent and self.is_readers_own(name):
            return "parsed", ""
        return "FAILED", outcome.output

    def is_readers_own(self, name: str) -> bool:
        """Whether an absent path is the reader's to supply, and not a slip in the name of one that should be here."""
        path = Path(name)
        if name in self.unwritten or path.parts[0] in self.unwritten:
            return True
        if len(path.parts) > 1:
            return not (self.folder / path.parts[0]).exists()
        return bool(path.suffix) or name.isupper()

    def tell(self, verdict: str, statement: Statement, detail: str) -> None:
        self.verdicts.append(verdict)
        lines = [f"{verdict:8}{statement.place}  {statement.text.splitlines()[0][:100]}", *detail.splitlines()]
        print("\n            ".join(lines), flush=True)


def unprinted(shown: list[str], output: str) -> str:
    printed = {line.strip() for line in output.splitlines()}
    # A line without a space is a row of a file that the command wrote, and one with an ellipsis was cut short.
    lines = [line.strip() for line in shown if " " in line.strip() and "…" not in line]
    return "\n".join(f"note: it did not print: {line}" for line in lines if line not in printed)


def main(launcher: str, *chosen: str) -> int:
    started = time.monotonic()
    pages = [Path(page).resolve() for page in chosen] or [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    with tempfile.TemporaryDirectory() as scratch:
        first = Reader(str(Path(launcher).resolve()), Path(scratch, "first"))
        first.folder.mkdir()
        for name in INPUT_FOLDERS:
            shutil.copytree(ROOT / name, first.folder / name)
        for page in FIRST_PAGES:
            if page in pages:
                first.follow(page, replaces=False)

        def follow(page: Path) -> list[str]:
            reader = first.copy(Path(scratch, page.name))
            reader.follow(page, replaces=True)
            return reader.verdicts

        with ThreadPoolExecutor(2) as pool:
            later = pool.map(follow, [page for page in pages if page not in FIRST_PAGES])
            verdicts = first.verdicts + [verdict for of_page in later for verdict in of_page]
    counts = ", ".join(f"{verdicts.count(kind)} {kind.lower()}" for kind in ["ran", "started", "parsed", "FAILED"])
    print(f"Commands of the manual: {counts}, in {time.monotonic() - started:.0f} seconds.")
    return 1 if "FAILED" in verdicts or not verdicts else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
