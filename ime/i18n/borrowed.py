"""Other libraries' messages that reach our users. They are listed here for the catalogues."""

from ime.i18n import tr_noop

SYSTEM_ERRORS = (
    tr_noop("Bad file descriptor"),
    tr_noop("Broken pipe"),
    tr_noop("Connection refused"),
    tr_noop("Device or resource busy"),
    tr_noop("Directory not empty"),
    tr_noop("Disk quota exceeded"),
    tr_noop("Exec format error"),
    tr_noop("File exists"),
    tr_noop("File name too long"),
    tr_noop("File too large"),
    tr_noop("Input/output error"),
    tr_noop("Invalid argument"),
    tr_noop("Is a directory"),
    tr_noop("No space left on device"),
    tr_noop("No such device or address"),
    tr_noop("No such file or directory"),
    tr_noop("Not a directory"),
    tr_noop("Operation not permitted"),
    tr_noop("Permission denied"),
    tr_noop("Read-only file system"),
    tr_noop("Too many levels of symbolic links"),
    tr_noop("Too many open files"),
)

ARGPARSE = (
    tr_noop("usage: "),
    tr_noop("positional arguments"),
    tr_noop("options"),
    tr_noop("subcommands"),
    tr_noop("show this help message and exit"),
    tr_noop("%(prog)s: error: %(message)s\n"),
    tr_noop("argument %(argument_name)s: %(message)s"),
    tr_noop("ambiguous option: %(option)s could match %(matches)s"),
    tr_noop("expected one argument"),
    tr_noop("expected at most one argument"),
    tr_noop("expected at least one argument"),
    tr_noop("ignored explicit argument %r"),
    tr_noop("invalid %(type)s value: %(value)r"),
    tr_noop("invalid choice: %(value)r (choose from %(choices)s)"),
    tr_noop("not allowed with argument %s"),
    tr_noop("one of the arguments %s is required"),
    tr_noop("the following arguments are required: %s"),
    tr_noop("unrecognized arguments: %s"),
)
