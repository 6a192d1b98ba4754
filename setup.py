"""Compiles each module that has a .pxd file beside it, where there is a compiler."""

import ast
import os
import sys
import zlib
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
    "auto_pickle": False,  # nothing compiled is pickled, and the code for it is slow to build
}
# Fused multiply-add rounds differently from Python, and both must rank sentences alike.
FLAGS = [] if sys.platform == "win32" else ["-O3", "-g0", "-ffp-contract=off", "-Wno-sign-compare"]
# Cython's support code is most of each module's C. Kept in this module, it is compiled only once.
SUPPORT = "ime._cython_support"
# Files are rebuilt by their dates, so other options need another folder.
BUILD = f"build/compiled-{zlib.crc32(repr((DIRECTIVES, FLAGS, SUPPORT)).encode()):08x}"


class AllOrNothing(build_ext):
    """Builds the modules that changed, on all cores. If the C compiler fails, it keeps none.

    Compiled modules call each other through C, so a partial set would not import.
    """

    def run(self) -> None:
        self.parallel = self.parallel or os.cpu_count()
        self.translate_to_c()
        inplace = self.inplace
        if inplace:
            # pip names a temporary folder, where nothing is left of the last build.
            self.build_lib = BUILD
        try:
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            self.inplace = inplace  # setuptools clears it while it builds
            for extension in self.extensions:
                Path(self.get_ext_fullpath(extension.name)).unlink(missing_ok=True)
            self.extensions = []
            print(f"warning: Yinzi will run uncompiled, and slower: {error}", file=sys.stderr)

    def build_extensions(self) -> None:
        # The longest go first, so that no core is left to finish one alone.
        self.extensions.sort(key=lambda extension: -os.path.getsize(extension.sources[0]))
        self.built: list[str] = []
        super().build_extensions()

    def build_extension(self, extension: Extension) -> None:
        """Tells of each module that had to be built, even with --quiet."""
        library = Path(self.get_ext_fullpath(extension.name))
        before = library.exists() and library.stat().st_mtime_ns
        super().build_extension(extension)
        self.built.append(extension.name)
        if library.stat().st_mtime_ns != before:
            count = f"{len(self.built):2}/{len(self.extensions)}"
            sys.stderr.write(f"[{count}] Compiled {extension.name}\n")

    def translate_to_c(self) -> None:
        # Cython does not see that a module depends on `from ime.model cimport inline_model`.
        inlined = max((pxd.stat().st_mtime for pxd in Path("ime").rglob("inline_*.pxd")), default=0)
        for extension in self.extensions:
            if extension.name == SUPPORT:
                continue
            source = Path(extension.sources[0])
            refuse_negative_indices(source)
            c_file = BUILD / source.with_suffix(".c")
            if c_file.exists() and c_file.stat().st_mtime < inlined:
                c_file.unlink()
        translated = cythonize(
            self.extensions,
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=SUPPORT,
            build_dir=BUILD,
            force=self.force,
            nthreads=self.parallel if self.parallel != 1 else 0,
        )
        for extension, in_c in zip(self.extensions, translated, strict=True):
            extension.sources, extension.depends = in_c.sources, in_c.depends


def refuse_negative_indices(source: Path) -> None:
    """Without `wraparound`, x[-1] reads the memory before x, and Cython only warns of it."""
    for node in ast.walk(ast.parse(source.read_bytes())):
        match node:
            case (
                ast.Subscript(slice=ast.UnaryOp(ast.USub()))
                | ast.Slice(lower=ast.UnaryOp(ast.USub(), ast.Constant()))
                | ast.Slice(upper=ast.UnaryOp(ast.USub(), ast.Constant()))
            ):
                sys.exit(
                    f"error: {source}:{node.lineno}: a negative index is undefined in a compiled"
                    " module; count from len() instead"
                )


def extensions() -> list[Extension]:
    modules = [
        Extension(
            ".".join(pxd.with_suffix("").parts),
            [pxd.with_suffix(".py").as_posix()],
            include_dirs=["ime/model"],
            extra_compile_args=FLAGS,
        )
        for pxd in sorted(Path("ime").rglob("*.pxd"))
        if pxd.with_suffix(".py").exists()  # the others hold only inline accessors
    ]
    support = Extension(SUPPORT, [SUPPORT.replace(".", "/") + ".c"], extra_compile_args=FLAGS)
    return [*modules, support]


# Cython's worker processes may import this file again.
if __name__ == "__main__":
    setup(
        packages=[*find_packages(include=["ime", "ime.*"]), "ime.lexicon", "ime.models"],
        package_dir={"ime.lexicon": "lexicon", "ime.models": "models"},
        package_data={
            "ime": ["py.typed"],
            "ime.frontends": ["fcitx5/addon/*", "icons/*", "settings/static/*"],
            "ime.lexicon": ["**/*"],
            "ime.models": ["**/*"],
        },
        include_package_data=False,
        ext_modules=extensions(),
        cmdclass={"build_ext": AllOrNothing},
    )
