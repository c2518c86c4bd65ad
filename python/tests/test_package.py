"""The installed wheel, and its page in the docs."""

import doctest
import re
import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest

import kendall

installed = pytest.mark.skipif("site-packages" not in kendall.__file__, reason="needs the installed wheel")
COMMAND = shutil.which("kendall", path=Path(sys.executable).parent)


def test_the_examples_in_the_docs_print_what_they_say():
    page = (Path(__file__).parents[2] / "docs" / "reference" / "python.md").read_text(encoding="utf-8")
    code = "\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL))
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(code, {}, "python.md", None, 0))
    assert outcome.failed == 0 < outcome.attempted


@installed
def test_the_wheel_is_tagged_for_its_platform_and_has_its_types_and_licences():
    wheel = metadata.distribution("kendall")
    assert re.search(r"^Tag: py3-none-(?!any$)", wheel.read_text("WHEEL"), re.MULTILINE)
    assert {"py.typed", "LICENSE", "HiGHS-LICENSE.txt"} <= {file.name for file in wheel.files}


@installed
def test_the_command_comes_with_it():
    assert subprocess.check_output([COMMAND, "--version"], text=True).split()[:2] == ["kendall", kendall.__version__]
    shifts = ["schedule", "examples/forecast.csv", "--shift", "4h", "--max-mean-wait", "10s"]
    assert "paid hours" in subprocess.check_output([COMMAND, *shifts], text=True)
    assert subprocess.run([COMMAND, "solve"], capture_output=True).returncode == 2


@installed
def test_the_command_serves_the_page():
    with subprocess.Popen([COMMAND, "serve", "--port", "0", "--no-browser"], stdout=subprocess.PIPE, text=True) as server:
        try:
            with build_opener(ProxyHandler({})).open(server.stdout.readline().split()[-1]) as page:
                assert b"<title>Kendall" in page.read()
        finally:
            server.terminate()
