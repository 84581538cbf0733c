"""`reportgen serve`"""

import gc
from argparse import Namespace

from reportgen.cli import terminal
from reportgen.page.server import serve


def run(arguments: Namespace) -> int:
    def announce(url: str) -> None:
        terminal.say(url)
        terminal.tell("The page is at this address. End it with its Quit button, or with Ctrl+C.")

    gc.enable()  # unlike the other commands, this one judges again and again
    files = [*arguments.sheets, *filter(None, [arguments.config])]
    serve(files, port=arguments.port, browse=not arguments.no_browser, announce=announce)
    return 0
