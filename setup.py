"""Compiles each module that has a .pxd file beside it, where there is a compiler."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # C types come from the .pxd files
    "infer_types": True,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
}
# Fused multiply-add rounds differently from Python, and both must rank sentences alike.
FLAGS = [] if sys.platform == "win32" else ["-O3", "-g0", "-ffp-contract=off"]


class AllOrNothing(build_ext):
    """Compiled modules call each other through C, so a partial set would not import."""

    def run(self) -> None:
        try:
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            for output in self.get_outputs():
                Path(output).unlink(missing_ok=True)
            self.extensions = []
            print(f"warning: Yinzi will run uncompiled, and slower: {error}", file=sys.stderr)


extensions = [
    Extension(
        ".".join(pxd.with_suffix("").parts),
        [pxd.with_suffix(".py").as_posix()],
        include_dirs=["ime/model"],
        depends=["ime/model/sums.h"],
        extra_compile_args=FLAGS,
    )
    for pxd in sorted(Path("ime").rglob("*.pxd"))
    if pxd.with_suffix(".py").exists()  # the others hold only inline accessors
]

setup(
    packages=[*find_packages(include=["ime", "ime.*"]), "ime.lexicon", "ime.models"],
    package_dir={"ime.lexicon": "lexicon", "ime.models": "models"},
    package_data={
        "ime": ["py.typed"],
        "ime.frontends.fcitx5": ["addon/*"],
        "ime.lexicon": ["**/*"],
        "ime.models": ["**/*"],
    },
    include_package_data=False,
    ext_modules=cythonize(extensions, compiler_directives=DIRECTIVES, build_dir="build/cython"),
    cmdclass={"build_ext": AllOrNothing},
    options={"build_ext": {"parallel": os.cpu_count()}},
)
