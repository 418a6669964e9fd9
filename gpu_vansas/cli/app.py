"""The command that starts the planner's page."""

import logging
import threading
import webbrowser
from pathlib import Path

import click

from gpu_vansas.cli.console import say
from gpu_vansas.cli.options import FILE


@click.command()
@click.argument("folder", type=FILE, default=Path.home() / "gpu-vansas-work")
@click.option("--port", type=click.IntRange(0, 65535), default=0, help="The port to listen on. [any that is free]")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.option("--threads", type=click.IntRange(1), help="The threads of each search. [one for each core]")
def app(folder: Path, port: int, no_browser: bool, threads: int | None) -> None:
    """Plan in a browser. The work is kept in FOLDER, by default gpu-vansas-work in your home folder."""
    from gpu_vansas.app.server import listening

    logging.getLogger("gpu_vansas").setLevel(logging.ERROR)  # the page shows the readers' notes
    with listening(folder, port, {"threads": threads} if threads else {}) as (server, address):
        say(f"Your work is kept in {folder}. Leave this running, and press Ctrl-C when you have finished. Open:")
        click.echo(address)
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()  # some browsers wait
        server.run()
