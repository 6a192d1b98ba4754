"""The Qt twin of desktop/form.py, run by the system's Python."""

from pathlib import Path

from PyQt5.QtWidgets import QApplication, QLineEdit, QVBoxLayout, QWidget


def write(name, text):
    Path("partial").write_bytes(text.encode())
    Path("partial").replace(name)


application = QApplication([])
application.focusChanged.connect(lambda old, new: write("focus", new.objectName() if new else ""))
window = QWidget(windowTitle="Form")
box = QVBoxLayout(window)
box.setContentsMargins(12, 12, 12, 12)
box.setSpacing(8)
for name in ("first", "second", "password"):
    entry = QLineEdit(objectName=name)
    entry.setFixedSize(496, 34)
    if name == "password":
        entry.setEchoMode(QLineEdit.Password)
    entry.textChanged.connect(lambda text, name=name: write(name, text))
    box.addWidget(entry)
window.show()
application.exec()
