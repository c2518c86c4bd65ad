"""Compiles the native executable into the wheel, and tags the wheel for the platform that it runs on."""

import os
import re
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The oldest macOS that .NET 10 supports.
MACOS = "14_0"


class NativeBuild(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        repository = Path(self.root).parent
        if self.target_name != "wheel":
            raise RuntimeError("Kendall builds only as a wheel, since it needs the C# source beside this folder.")
        if shutil.which("dotnet") is None:
            raise RuntimeError("Building Kendall needs the .NET 10 SDK, and dotnet is not on the path. A built wheel needs no .NET.")

        self.work = tempfile.TemporaryDirectory(prefix="kendall-")
        native = Path(self.root, "src", "kendall", "_native") if version == "editable" else Path(self.work.name, "native")
        runtime = compile_tool(repository, Path(self.work.name), native)
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{platform_tag(runtime, native)}"
        if version != "editable":
            build_data["force_include"][str(native)] = "kendall/_native"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.work.cleanup()


def compile_tool(repository: Path, work: Path, native: Path) -> str:
    """Fills a folder with the executable, the solver and the licences. Returns .NET's name for the platform."""
    project, published = repository / "src" / "Kendall.Cli", work / "published"
    query = ["dotnet", "msbuild", str(project), "-nologo", "-getProperty:NETCoreSdkPortableRuntimeIdentifier"]
    runtime = subprocess.check_output(query, text=True).split()[-1]
    if compiled := os.environ.get("KENDALL_COMPILED"):
        # scripts/release has compiled it already, for the tool's own package.
        if Path(compiled, "Kendall.Cli.dll").exists():
            raise RuntimeError(f"KENDALL_COMPILED names {compiled}, whose tool needs .NET to run. Give a native build, or unset it.")
        shutil.copytree(compiled, published)
    else:
        options = ["-p:PublishProfile=Native", "-r", runtime, "--disable-build-servers", "-v", "quiet"]
        places = ["--artifacts-path", str(work / "build"), "--output", str(published)]
        subprocess.check_call(["dotnet", "publish", str(project), *options, *places])

    ending = ".exe" if runtime.startswith("win") else ""
    native.mkdir(exist_ok=True)
    (published / f"Kendall.Cli{ending}").rename(published / f"kendall{ending}")
    for file in [
        published / f"kendall{ending}",
        *published.glob("*kendall-highs.*"),
        *published.glob("*-LICENSE.txt"),
        repository / "LICENSE",
    ]:
        (native / file.name).unlink(missing_ok=True)
        shutil.copy(file, native)
    return runtime


def platform_tag(runtime: str, native: Path) -> str:
    """The tag follows what was compiled, which need not be for the processor that this Python was built for."""
    system, processor = runtime.rsplit("-", 1)
    if system == "win":
        return {"x64": "win_amd64", "x86": "win32"}.get(processor, f"win_{processor}")
    if system == "osx":
        return f"macosx_{MACOS}_{'x86_64' if processor == 'x64' else processor}"
    if system == "linux" and processor in ("x64", "arm64"):
        glibc = max(int(minor) for file in native.iterdir() for minor in re.findall(rb"GLIBC_2\.(\d+)", file.read_bytes()))
        return f"manylinux_2_{glibc}_{'x86_64' if processor == 'x64' else 'aarch64'}"
    return re.sub(r"\W", "_", sysconfig.get_platform())
