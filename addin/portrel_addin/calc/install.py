"""Putting the functions and the menu into a LibreOffice profile, and taking them out. The user's own macros stay."""

import json
import os
import re
import shutil
import subprocess
import sys
from importlib import resources
from pathlib import Path

from portrel.errors import PortrelError
from portrel.text import Language, Text
from portrel_addin.atomic import write_bytes
from portrel_addin.calc import menu
from portrel_addin.calc.basic import MODULE, module_xml

_LIBRARY = "user/basic/Standard/script.xlb"
_REGISTRY = "user/registrymodifications.xcu"
_MODULE = f"user/basic/Standard/{MODULE}.xba"
_BRIDGE = "user/Scripts/python/portrel_bridge.py"
_KEYS = "user/Scripts/python/pythonpath/portrel_keys.py"
_SETTINGS = "user/Scripts/python/portrel_bridge.json"
_LISTED = re.compile(rf'\s*<library:element library:name="{MODULE}"\s*/>')
_MENU = re.compile(
    r'<item oor:path="/org\.openoffice\.Office\.Addons/(?:(?!</item>).)*?portrel\.menu.*?</item>\n?', re.S
)

START_OUTSIDE = Text(
    "For the portrel menu, start LibreOffice from the desktop. Started from this shell, it has only the functions.",
    "portrel メニューを使うには LibreOffice をデスクトップから起動してください。このシェルからでは関数だけが動きます。",
)
_NO_OFFICE = Text(
    "LibreOffice was not found. Install it, or start it once and give its profile folder with --profile.",
    "LibreOffice が見つかりません。インストールするか、一度起動してから --profile でプロファイルを指定してください。",
)
_OPEN = Text(
    'LibreOffice is running and would undo the change. Close it and try again. If it is not running, delete "{lock}".',
    "LibreOffice の起動中は変更できません。終了してください。起動していない場合は「{lock}」を削除してください。",
)
_NO_PROFILE = Text(
    '"{path}" is not a LibreOffice profile. Give the folder that holds "user", after starting LibreOffice once.',
    "「{path}」は LibreOffice のプロファイルではありません。一度起動してから、user の親フォルダーを指定してください。",
)


def office_program() -> str | None:
    """Return LibreOffice's command, if it is installed."""
    usual = (
        Path(os.environ.get("PROGRAMFILES", "/"), "LibreOffice/program/soffice.exe"),
        Path("/Applications/LibreOffice.app/Contents/MacOS/soffice"),
    )
    return shutil.which("soffice") or next((str(path) for path in usual if path.is_file()), None)


def runs_python() -> bool:
    """Return whether LibreOffice is installed with its provider of Python scripts, which Linux packages apart."""
    if not (program := office_program()):
        return False
    folder = Path(program).resolve().parent
    return any((place / "pythonscript.py").is_file() for place in (folder, folder.parent / "Resources"))


def is_misled_by_path() -> bool:
    """Return whether LibreOffice, started from this shell, would take a virtual environment's Python for its own."""
    python = shutil.which("python3")
    return sys.platform == "linux" and python is not None and (Path(python).parents[1] / "pyvenv.cfg").is_file()


def user_profile() -> Path:
    """Return the user's own profile: the folder that holds "user"."""
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"], "LibreOffice/4")
    if sys.platform == "darwin":
        return Path.home() / "Library/Application Support/LibreOffice/4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "libreoffice/4")


def _own_files() -> dict[str, bytes]:
    bridge, keys = ((resources.files(__package__) / name).read_bytes() for name in ("bridge.py", "keys.py"))
    return {_MODULE: module_xml(), _BRIDGE: bridge + menu.scripts().encode(), _KEYS: keys}


def _refuse_if_open(profile: Path) -> None:
    if (profile / ".lock").exists():
        raise PortrelError(_OPEN.format(lock=profile / ".lock"))


def _is_profile(profile: Path) -> bool:
    return (profile / _LIBRARY).is_file() and (profile / _REGISTRY).is_file()


def _first_start(profile: Path) -> None:
    """Let LibreOffice make the profile: its first start would overwrite whatever had been put there."""
    if not (program := office_program()):
        raise PortrelError(_NO_OFFICE)
    command = [program, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--terminate_after_init"]
    subprocess.run(command, check=False, timeout=120, stdin=subprocess.DEVNULL, capture_output=True)
    if not _is_profile(profile):
        raise PortrelError(_NO_PROFILE.format(path=profile))


def _edit(path: Path, ours: re.Pattern[str], root: str, addition: str) -> None:
    """Replace portrel's part of an XML file, and leave the rest byte for byte."""
    text = ours.sub("", path.read_bytes().decode())
    if addition:
        text = re.sub(rf"(<{root}\b[^>]*?)\s*/>", rf"\1></{root}>", text)
        text = text.replace(f"</{root}>", f"{addition}</{root}>")
    write_bytes(path, text.encode())


def install(profile: Path, language: Language) -> None:
    """Install into a profile, for this Python."""
    profile = profile.resolve()
    _refuse_if_open(profile)
    if not _is_profile(profile):
        _first_start(profile)
    settings = json.dumps({"python": sys.executable, "language": language}).encode()
    for name, content in (_own_files() | {_SETTINGS: settings}).items():
        write_bytes(profile / name, content)
    _edit(profile / _LIBRARY, _LISTED, "library:library", f' <library:element library:name="{MODULE}"/>\n')
    _edit(profile / _REGISTRY, _MENU, "oor:items", menu.registry_item(language))


def remove(profile: Path) -> bool:
    """Undo `install`. Return whether there was anything to remove."""
    _refuse_if_open(profile)
    if _is_profile(profile):
        _edit(profile / _LIBRARY, _LISTED, "library:library", "")
        _edit(profile / _REGISTRY, _MENU, "oor:items", "")
    present = [profile / name for name in (_MODULE, _BRIDGE, _KEYS, _SETTINGS) if (profile / name).is_file()]
    for path in present:
        path.unlink()
    return bool(present)


def installed_python(profile: Path) -> str | None:
    """Return the Python that a profile runs, or None if portrel is not installed in it."""
    try:
        return str(json.loads((profile / _SETTINGS).read_text(encoding="utf-8"))["python"])
    except (OSError, ValueError, KeyError):
        return None


def is_current(profile: Path) -> bool:
    """Return whether a profile has this version's functions, script and menu."""
    try:
        listed = _LISTED.search((profile / _LIBRARY).read_text(encoding="utf-8"))
        shown = _MENU.search((profile / _REGISTRY).read_text(encoding="utf-8"))
        basic, *scripts = ((profile / name).read_bytes() for name in (_MODULE, _BRIDGE, _KEYS))
    except OSError:
        return False
    # LibreOffice may rewrite the module in its own layout.
    functions = re.compile(rb"^Function .*?\)", re.MULTILINE)
    own_basic, *own = _own_files().values()
    return bool(listed and shown) and scripts == own and functions.findall(basic) == functions.findall(own_basic)
