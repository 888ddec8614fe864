"""One window of Qt WebEngine 5.15, which is Chromium 87.

Each line of standard input is a key to press, as a JSON string. It runs until that input is closed.
"""

import json
import os
import sys

from PyQt5 import sip
from PyQt5.QtCore import QEvent, QMarginsF, QSocketNotifier, Qt, QUrl
from PyQt5.QtGui import QKeyEvent, QPageLayout, QPageSize
from PyQt5.QtWebEngineWidgets import QWebEnginePage, QWebEngineProfile, QWebEngineView
from PyQt5.QtWidgets import QApplication

storage, downloads, pdf = sys.argv[1:]
app = QApplication(sys.argv[:1])

profile = QWebEngineProfile("laptop")
profile.setPersistentStoragePath(storage)
profile.setCachePath(os.path.join(storage, "cache"))
profile.setDownloadPath(downloads)
profile.downloadRequested.connect(lambda download: download.accept())

view = QWebEngineView()
page = QWebEnginePage(profile, view)
paper = QPageLayout(QPageSize(QPageSize.A4), QPageLayout.Portrait, QMarginsF(42, 42, 42, 42))
page.printRequested.connect(lambda: page.printToPdf(pdf, paper))
view.setPage(page)
view.resize(1366, 768)
view.show()
view.load(QUrl("about:blank"))


def on_input():
    line = sys.stdin.readline()
    if not line:
        app.quit()
        return
    text = json.loads(line)
    key = Qt.Key_Return if text == "\r" else ord(text.upper())
    for kind in (QEvent.KeyPress, QEvent.KeyRelease):
        app.sendEvent(view.focusProxy(), QKeyEvent(kind, key, Qt.NoModifier, text))


keys = QSocketNotifier(sys.stdin.fileno(), QSocketNotifier.Read)
keys.activated.connect(on_input)
app.exec_()
# The page must go before its profile does.
sip.delete(view)
