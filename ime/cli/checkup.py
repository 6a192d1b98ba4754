"""The checks of `ime doctor`. None starts, creates or changes anything."""

import codecs
import locale
import os
import shutil
import sqlite3
import sys
from collections.abc import Callable, Iterator
from importlib.machinery import EXTENSION_SUFFIXES
from importlib.util import find_spec
from typing import Literal, NamedTuple

from ime.editor.configuration import load_settings
from ime.errors import ImeError
from ime.frontends.launching import is_packaged
from ime.i18n import split_advice, tr, tr_noop
from ime.paths import data_folder
from ime.settings import SCRIPTS, settings_path

__all__ = ["Finding", "examine"]

_REINSTALL = (
    tr_noop("install the package yinzi again")
    if is_packaged()
    else tr_noop("in Yinzi's folder, run 'pip install --force-reinstall .'")
)
_SHADOWED = tr_noop("an earlier install of your own hides the package's")
_LEAST_FREE_BYTES = 10 * 1024 * 1024


class Finding(NamedTuple):
    """A line of the report."""

    verdict: Literal["ok", "note", "warn", "FAIL"]
    """A note is about a part that is not in use. FAIL means that typing or learning is broken."""
    fact: str
    remedy: str = ""


def examine() -> Iterator[tuple[str, Finding]]:
    checks: dict[str, Callable[[], Iterator[Finding]]] = {
        "models": _models,
        "lookup": _lookup,
        "core": _core,
        "reranker": _reranker,
        "store": _store,
        "settings": _settings,
        "daemon": _daemon,
        "locale": _locale,
        **({"pime": _pime} if sys.platform == "win32" else {"fcitx5": _fcitx5, "ibus": _ibus}),
        "display": _display,
    }
    for subject, check in checks.items():
        try:
            for finding in check():
                yield subject, finding
        except (ImportError, ValueError) as error:  # as from modules compiled for other sources
            fact = tr("the install is broken: {error}", error=error)
            yield subject, Finding("FAIL", fact, tr(_REINSTALL))
        except (ImeError, OSError) as error:
            yield subject, Finding("FAIL", str(error))


def _models() -> Iterator[Finding]:
    from ime.editor.resources import open_model

    settings = load_settings()
    for script in SCRIPTS:
        own = getattr(settings, f"{script}_model")
        try:
            open_model(script, settings)
        except ImeError as error:
            unset = tr("train it again, or run: ime config set {script}_model ''", script=script)
            yield Finding("FAIL", str(error), unset if own else tr(_REINSTALL))
        else:
            model = own or tr("built in")
            yield Finding("ok", tr("{script}: {model}, checksum right", script=script, model=model))


def _lookup() -> Iterator[Finding]:
    """Typing goes on without a table, so nothing else tells of a damaged one."""
    from ime.lookup.tables import FOLDER, open_table

    names = {"characters", "english", "names", "symbols"}
    names |= {path.stem for path in FOLDER.glob("*.table")}
    faults = []
    for name in sorted(names):
        try:
            open_table(name)
        except ImeError as error:
            faults.append(Finding("warn", str(error), tr(_REINSTALL)))
    yield from faults or [Finding("ok", tr("every table's checksum is right"))]


def _core() -> Iterator[Finding]:
    from ime.decoder import search

    if search.__file__.endswith(tuple(EXTENSION_SUFFIXES)):
        yield Finding("ok", tr("compiled"))
    else:
        remedy = tr(
            "install a C compiler and Python's headers; then, {reinstall}", reinstall=tr(_REINSTALL)
        )
        yield Finding("warn", tr("not compiled, so keys are several times slower"), remedy)


def _reranker() -> Iterator[Finding]:
    from ime.reranker import problem

    if not load_settings().reranker:
        yield Finding("note", tr("turned off"), tr("'ime config set reranker true' turns it on"))
    elif cause := problem():
        yield Finding("warn", tr("typing goes on without it: {cause}", cause=cause), tr(_REINSTALL))
    else:
        yield Finding("ok", tr("on"))


def _store() -> Iterator[Finding]:
    from ime.store.database import BusyError, DamagedError, Store, StoreError
    from ime.store.messages import STORE_NAME

    path = data_folder() / STORE_NAME
    folder = next(parent for parent in path.parents if os.path.exists(parent))
    if not folder.is_dir():
        yield Finding(
            "FAIL",
            tr("{folder} is not a folder", folder=folder),
            tr("move it, or set $IME_HOME to a folder"),
        )
        return
    for place in (folder, path):
        if os.path.exists(place) and not os.access(place, os.R_OK | os.W_OK):
            fact = tr("nothing can be learned, as you may not write to {place}", place=place)
            yield Finding("FAIL", fact, tr("mend it with chown or chmod, or set $IME_HOME"))
            return
    if shutil.disk_usage(folder).free < _LEAST_FREE_BYTES:
        yield Finding(
            "FAIL", tr("the disk of {folder} is full", folder=folder), tr("free some space")
        )
    store = Store(path, patience=5.0)
    try:
        with store.reading() as transaction:
            if transaction.value("PRAGMA quick_check(1)") != "ok":
                raise DamagedError(tr("{path} is damaged", path=path))
            lessons = transaction.value("SELECT count(*) FROM lessons")
        yield Finding(
            "ok",
            tr("{path}: {lessons} lessons", path=path, lessons=lessons)
            if path.exists()
            else tr("nothing learned yet"),
        )
    except DamagedError as error:
        remedy = tr(
            "Yinzi sets it aside, and keeps what it can, when it next meets the damage; 'ime dict "
            "merge' adds a backup"
        )
        yield Finding("FAIL", str(error), remedy)
    except BusyError as error:
        yield Finding("warn", str(error), tr("try again once any import has finished"))
    except (StoreError, sqlite3.Error) as error:
        yield Finding("FAIL", str(error), tr("mend that, or move the file away to start afresh"))
    for copy in store.copies_set_aside():
        yield Finding(
            "note", tr("{copy} was set aside", copy=copy), tr("delete it if nothing is missing")
        )


def _settings() -> Iterator[Finding]:
    from ime.frontends.desktop.hotkey import parse_hotkey

    settings = load_settings()
    problems = list(settings.problems)
    try:
        parse_hotkey(settings.desktop_hotkey)
    except ImeError as error:
        problems.append(str(error))
    for problem in problems:
        yield Finding("FAIL", problem, tr("correct it with 'ime config edit'"))
    if not problems:
        yield Finding(
            "ok", str(settings_path()) if settings_path().exists() else tr("the defaults")
        )


def _daemon() -> Iterator[Finding]:
    from ime.daemon import control, install
    from ime.daemon.endpoint import Endpoint, is_supported

    if not is_supported() or not load_settings().daemon:
        remedy = tr("'ime config set daemon true' shares one") if is_supported() else ""
        yield Finding("note", tr("not used: each program runs its own engine"), remedy)
        return
    try:
        status = control.status(Endpoint())
    except (ImeError, OSError) as error:
        yield Finding("FAIL", str(error), tr("run 'ime daemon stop', then 'ime daemon start'"))
        return
    if status is None:
        yield Finding("ok", tr("not running; it starts when it is needed"))
    elif status.get("build") != install.fingerprint():
        yield Finding(
            "warn", tr("running, from another install"), tr("'ime daemon start' replaces it")
        )
    else:
        yield Finding("ok", tr("running, process {pid}", pid=status.get("pid")))


def _locale() -> Iterator[Finding]:
    if sys.platform == "win32":
        yield Finding("ok", tr("Windows consoles use Unicode"))
        return
    variable = next((v for v in ("LC_ALL", "LC_CTYPE", "LANG") if os.environ.get(v)), "LANG")
    name = os.environ.get(variable, "C")
    remedy = tr(
        "set {variable} to a UTF-8 locale that 'locale -a' lists, such as C.UTF-8",
        variable=variable,
    )
    before = locale.setlocale(locale.LC_CTYPE)
    try:
        locale.setlocale(locale.LC_CTYPE, "")
        is_utf8 = codecs.lookup(locale.getencoding()).name == "utf-8"
    except (locale.Error, LookupError):
        yield Finding("warn", tr("{name} is not installed", name=name), remedy)
        return
    finally:
        locale.setlocale(locale.LC_CTYPE, before)
    # In the C locale Python switches itself to UTF-8, and sets LC_CTYPE; other programs do not.
    asked = "PYTHONUTF8" in os.environ or "utf8" in sys._xoptions or sys.version_info >= (3, 15)
    if sys.flags.utf8_mode and not asked:
        yield Finding(
            "warn", tr("unset, C or not installed, so programs may garble Chinese"), remedy
        )
    elif not is_utf8:
        yield Finding(
            "warn", tr("{name} is not UTF-8, so programs may garble Chinese", name=name), remedy
        )
    else:
        yield Finding("ok", name)


def _pime() -> Iterator[Finding]:
    from ime.frontends.pime import installing

    again = tr("run 'ime pime install' as an administrator, then sign out and in")
    if not installing.has_pime():
        remedy = tr("for desktop programs, install it or use 'ime desktop'")
        yield Finding("note", tr("not installed"), remedy)
    elif not installing.is_listed():
        # An upgrade of PIME writes its list anew, and leaves our folder.
        verdict: Literal["warn", "note"] = "warn" if installing.own_folder().exists() else "note"
        yield Finding(verdict, tr("installed, but it does not offer Yinzi"), again)
    elif missing := installing.missing_files():
        yield Finding("warn", tr("{path} is missing", path=missing[0]), again)
    elif not installing.starts_this_install():
        yield Finding("warn", tr("it would start another install of Yinzi"), again)
    else:
        names = " ".join(profile.name for profile in installing.PROFILES.values())
        yield Finding("ok", tr("installed, with {names}", names=names))


def _fcitx5() -> Iterator[Finding]:
    from ime.frontends.fcitx5 import installing

    if not shutil.which("fcitx5"):
        yield Finding("note", tr("not installed"))
    elif fault := _fault_of_addon():
        yield fault
    elif chosen := installing.chosen_methods():
        yield Finding("ok", tr("installed, with {names}", names=" ".join(chosen)))
        yield from _misdirected(
            "fcitx", tr("choose Fcitx5, as with 'im-config -n fcitx5', and log in again")
        )
    else:
        remedy = tr("run 'fcitx5 -rd', then add 音字注音 or 音字拼音 in 'fcitx5-configtool'")
        fact = tr("Yinzi is installed, but is not among your input methods")
        yield Finding("note" if is_packaged() else "warn", fact, remedy)


def _fault_of_addon() -> Finding | None:
    from ime.frontends.fcitx5 import installing

    missing = [path for path in installing.files() if not path.exists()]
    if is_packaged():
        if missing == installing.files():
            return None
        return Finding("warn", tr(_SHADOWED), tr("run 'ime fcitx5 uninstall', then 'fcitx5 -rd'"))
    again = tr("run 'ime fcitx5 install', then 'fcitx5 -rd'")
    if missing == installing.files():
        return Finding("note", tr("installed, but it does not offer Yinzi"), again)
    found, wanted = installing.installed_setup(), installing.setup()
    if missing:
        fact = tr("{path} is missing", path=missing[0])
    elif not found:
        fact = tr("{path} is damaged", path=installing.setup_file())
    elif any(found.get(name) != wanted[name] for name in ("command", "socket")):
        fact = tr("it would use another install of Yinzi, or another user folder")
    elif found.get("source") != wanted["source"]:
        fact = tr("the addon was built by another version of Yinzi")
    else:
        return None
    return Finding("warn", fact, again)


def _misdirected(framework: str, remedy: str) -> Iterator[Finding]:
    for variable in ("GTK_IM_MODULE", "QT_IM_MODULE", "XMODIFIERS"):
        value = os.environ.get(variable, "")
        if value and framework not in value and value not in ("wayland", "xim"):
            fact = tr(
                "{variable}={value} sends programs to another input method",
                variable=variable,
                value=value,
            )
            yield Finding("warn", fact, remedy)


def _ibus() -> Iterator[Finding]:
    from ime.frontends.ibus import component, registry

    installed = component.installed_command()
    if not (shutil.which("ibus") or os.environ.get("IBUS_ADDRESS")):
        yield Finding(
            "note", tr("not installed"), tr("for desktop programs, install it or use 'ime desktop'")
        )
        return
    if not find_spec("dbus_fast"):
        yield Finding("FAIL", tr("dbus-fast is missing"), tr("run 'pip install dbus-fast'"))
        return
    from ime.frontends.ibus.service import offered_engines

    hidden = bool(installed) and registry.hides_yinzi()
    again = tr("run 'ime ibus install', then 'ibus restart'")
    if is_packaged():
        again = tr("run 'ibus restart', or log in again")
        if installed:
            undo = tr("run 'ime ibus uninstall', then 'ibus restart'")
            yield Finding("warn", tr(_SHADOWED), undo)
    elif installed not in (None, component.command()):
        fact = tr("it would start another install of Yinzi: {installed}", installed=installed)
        yield Finding("warn", fact, again)
    try:
        offered = offered_engines()
    except ImeError as error:
        fact, remedy = split_advice(str(error))
        yield Finding("warn" if installed else "note", fact, remedy)
        offered = None
    if hidden and not offered:
        yield Finding("warn", tr(registry.HIDDEN), tr(registry.REMEDY))
        return
    if offered is None:
        return
    if not offered:
        fact = tr("running, but it does not offer Yinzi")
        yield Finding("warn" if installed or is_packaged() else "note", fact, again)
        return
    yield Finding("ok", tr("running, with {names}", names=tr(" and ").join(sorted(offered))))
    yield from _misdirected(
        "ibus", tr("choose IBus, as with 'im-config -n ibus', and log in again")
    )


def _display() -> Iterator[Finding]:
    from ime.frontends.desktop.requirements import USES_X11, check_requirements

    try:
        check_requirements()
    except ImeError as error:
        cause, remedy = split_advice(str(error))
        yield Finding("note", tr("'ime desktop' cannot run: {cause}", cause=cause), remedy)
    else:
        yield _x11() if USES_X11 else Finding("ok", tr("'ime desktop' has pynput and Tk"))
    if (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")) and shutil.which("fc-list"):
        import subprocess

        if not subprocess.run(["fc-list", ":charset=4e2d"], capture_output=True).stdout:
            yield Finding(
                "warn", tr("no font has Chinese characters"), tr("install fonts-noto-cjk")
            )


def _x11() -> Finding:
    from ime.frontends.desktop.x11 import open_display

    try:
        open_display().close()
    except ImeError as error:
        cause, remedy = split_advice(str(error))
        return Finding(
            "warn", cause, tr("check $DISPLAY and $XAUTHORITY; or, {remedy}", remedy=remedy)
        )
    return Finding("ok", tr("X11 at {display}, with XTEST and Tk", display=os.environ["DISPLAY"]))
