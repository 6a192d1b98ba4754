"""The tests that do not apply on Windows, and why. `scripts/check-windows` runs the others."""

import sys

NOT_COLLECTED = [
    # Parts that Windows does not have.
    *("daemon", "frontends/fcitx5", "frontends/ibus", "frontends/wrapper"),
    *("frontends/test_entries.py", "frontends/desktop/test_x11.py"),
    *("frontends/terminal/test_tmux.py", "frontends/settings/test_browser.py"),
    *("release/test_services.py", "release/second/test_addon.py"),
    # The source, the docs and the building of the models, which are the same on any platform.
    *("training", "i18n/test_catalogues.py", "i18n/test_marking.py", "i18n/test_pages.py"),
    *("test_build.py", "test_doc_samples.py", "test_layout.py", "test_notices.py"),
]

SKIPPED = {
    "Windows has no daemon": """
        test_a_change_reaches_a_session_that_is_open_in_the_daemon
        test_every_method_and_field[client]
        test_doctor_and_unit
    """,
    "Windows has no modes": """
        test_the_mode_holds_from_the_first_byte
        test_like_gives_the_permissions_but_not_the_date
        test_only_its_owner_can_read_the_store
        test_a_read_only_folder_is_still_read
    """,
    "Windows lets few users make symbolic links": """
        test_links_and_permissions_survive[symlink]
        test_a_choice_that_cannot_be_stored_says_why
        test_compiled_and_interpreted_give_the_same_views_and_costs
    """,
    "Windows has no ptys, and no locale in the environment": """
        test_run
        test_a_draft_is_restored
        test_a_draft_of_a_file_is_restored
        test_the_environment
    """,
    "a release's test that expects Unix's pipes, paths or programs": """
        test_config
        test_a_document_that_is_gone_can_be_unlearned_by_its_path
        test_translit
        test_the_prompt_toolkit_binding
    """,
    "Windows has no user-dirs.dirs": "test_the_folders_that_are_searched",
    "it reads the source": "test_the_compiled_accessors_are_copies_of_these",
}


def has_mode(path, mode):
    """Any file has it on Windows, where the folder's access list decides."""
    return sys.platform == "win32" or path.stat().st_mode & 0o777 == mode


def reason_to_skip(item):
    for reason, names in SKIPPED.items():
        if {item.name, item.originalname} & set(names.split()):
            return reason
    return None
