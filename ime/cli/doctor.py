"""`ime doctor`: check the installation, and say how to mend what is wrong."""

import argparse

from ime.cli.checkup import examine
from ime.frontends.drawing import inert
from ime.i18n import tr


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = tr("It changes nothing. The exit status is 1 if any check fails.")


def run(args: argparse.Namespace) -> int:
    failed = False
    for subject, (verdict, fact, remedy) in examine():
        print(f"{verdict:<5} {subject:<9} {inert(fact)}", flush=True)
        if remedy:
            print(f"{'':<16}-> {inert(remedy)}")
        failed |= verdict == "FAIL"
    return int(failed)
