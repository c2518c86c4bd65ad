import json
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

Tool = Callable[..., str]


@pytest.fixture(autouse=True)
def _beside_the_examples(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """Each test has an empty folder of its own, but for the examples."""
    (tmp_path / "examples").symlink_to(Path(__file__).parents[2] / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def tool() -> Tool:
    """Runs a command line, and gives what it prints."""
    return lambda line: subprocess.run([sys.executable, "-m", "kendall", *line.split()], check=True, capture_output=True, text=True).stdout


@pytest.fixture
def tool_json(tool: Tool) -> Callable[[str], Any]:
    return lambda line: json.loads(tool(f"{line} --format json"))
