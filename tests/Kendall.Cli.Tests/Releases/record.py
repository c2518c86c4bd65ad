#!/usr/bin/env python3
"""Records what a release prints for commands.txt. Usage: record.py VERSION EXECUTABLE"""

import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent


def commands(version: str) -> list[str]:
    lines = (HERE / "commands.txt").read_text(encoding="utf-8").splitlines()
    return [line for line in lines[: lines.index(f"release {version}")] if re.match(r"(?!release )[a-z]", line)]


def compact(printed: str) -> str:
    """The JSON without its notes, and with every eighth step of a timeline. Numbers keep all their digits."""
    result = json.loads(printed, parse_float=lambda digits: f"<{digits}>")
    for wording in ("notes", "guesses", "notices"):
        result.pop(wording, None)
    if "timeline" in result:
        result["timeline"] = [step if index % 8 == 3 else {} for index, step in enumerate(result["timeline"])]
    return re.sub(r'"<([-+.\deE]+)>"', r"\1", json.dumps(result, separators=(",", ":")))


def record(executable: Path, command: str) -> str:
    is_json = "--format" not in command
    words = shlex.split(command) + (["--format", "json"] if is_json else [])
    run = subprocess.run([executable, *words], cwd=HERE / "Files", capture_output=True, encoding="utf-8", check=False)
    output = compact(run.stdout) if is_json and run.stdout else json.dumps(run.stdout)
    return f'{{"command":{json.dumps(command)},"exit":{run.returncode},"output":{output}}}\n'


def main(version: str, executable: str) -> None:
    lines = [record(Path(executable).resolve(), command) for command in commands(version)]
    (HERE / f"{version}.jsonl").write_text("".join(lines), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
