"""The page's own words. Its script fills in the `{fields}`."""

from ime.i18n import language, tr, tr_noop

_TEXTS = {
    "title": tr_noop("Yinzi settings"),
    "sections": tr_noop("Sections"),
    "keyboard": tr_noop("Keyboard"),
    "typing": tr_noop("Typing"),
    "candidates": tr_noop("Candidates"),
    "keys": tr_noop("Keys"),
    "dictionary": tr_noop("Dictionary"),
    "transfer": tr_noop("Import and backup"),
    "general": tr_noop("General"),
    "saved": tr_noop("Saved"),
    "reset": tr_noop("Reset"),
    "problems": tr_noop("The settings have mistakes. Where a value is wrong, its default applies:"),
    "file": tr_noop("The settings are kept in {file}"),
    "closed": tr_noop(
        "This page has lost its link to Yinzi. Open the settings again, from the menu or with "
        "'ime settings'."
    ),
    "bare": tr_noop("Syllables without an initial:"),
    # The try-it box
    "try": tr_noop("Try it"),
    "sample": tr_noop("Type {keys} for {text}. Nothing is learned here."),
    "clear": tr_noop("Clear"),
    "english": tr_noop("English mode"),
    # Key bindings
    "bindings": tr_noop("Key bindings"),
    "scheme": tr_noop("Scheme"),
    "state": tr_noop("When"),
    "key": tr_noop("Key"),
    "keyExample": tr_noop("such as Ctrl+J"),
    "action": tr_noop("Action"),
    "add": tr_noop("Add"),
    "remove": tr_noop("Remove"),
    # The dictionary
    "addPhrase": tr_noop("Add a phrase"),
    "phrase": tr_noop("Phrase"),
    "reading": tr_noop("Reading (optional)"),
    "addAbbreviation": tr_noop("Add an abbreviation"),
    "letters": tr_noop("Keys to type"),
    "expansion": tr_noop("Text that they give"),
    "yourWords": tr_noop("Your words"),
    "search": tr_noop("Search by text, reading or keys"),
    "show": tr_noop("Show"),
    "pin": tr_noop("Pin"),
    "unpin": tr_noop("Unpin"),
    "hide": tr_noop("Hide"),
    "restore": tr_noop("Offer again"),
    "forget": tr_noop("Forget"),
    "confirmForget": tr_noop(
        "Forget “{text}”? It is also cut from every sentence that was learned. This cannot be "
        "undone."
    ),
    "cancel": tr_noop("Cancel"),
    "more": tr_noop("Show more"),
    "shown": tr_noop("{shown} of {total}"),
    "empty": tr_noop("Nothing here yet. Add a phrase above, import a dictionary, or just type."),
    "noMatch": tr_noop("Nothing matches."),
    # Import and backup
    "import": tr_noop("Import"),
    "drop": tr_noop("Drop a dictionary, a word list or a backup here"),
    "formats": tr_noop(
        "From Chewing, McBopomofo, Rime, Sogou, Microsoft and others. You see a preview first."
    ),
    "choose": tr_noop("Choose a file"),
    "oneFile": tr_noop("Drop one file at a time."),
    "tooLarge": tr_noop("That is over the limit of size."),
    "found": tr_noop("Found on this computer"),
    "preview": tr_noop("Preview"),
    "working": tr_noop("Working…"),
    "revive": tr_noop("Also add what I have deleted"),
    "anyReading": tr_noop("Keep the file's readings, even those that seem wrong"),
    "encoding": tr_noop("Encoding"),
    "script": tr_noop("Characters"),
    "automatic": tr_noop("Automatic"),
    "badRows": tr_noop("Rows with problems"),
    "undo": tr_noop("Undo the last import"),
    "takeBack": tr_noop("Take it back"),
    "close": tr_noop("Close"),
    "saveCopy": tr_noop("Save a copy"),
    "export": tr_noop("Export"),
    "exportHint": tr_noop("Your phrases and abbreviations, as plain text."),
    "backup": tr_noop("Back up"),
    "backupHint": tr_noop(
        "All that Yinzi has learned, including sentences that you typed: keep it private. Import "
        "it to restore it, here or on another computer."
    ),
}


def texts() -> dict[str, str]:
    return {"language": language(), **{name: tr(text) for name, text in _TEXTS.items()}}
