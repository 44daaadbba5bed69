"""The commands that take a study. The engine runs their command lines, so the answers are theirs to the letter."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import Any

from ._engine import Handle
from ._messages import StudyError, error_of, warn
from ._waiting import wait_for


def call(study: Handle, command: str, options: Mapping[str, object], show_progress: bool = False) -> Any:
    """Returns what the command prints with --json. An option that is None or False is left out."""
    words = [command, "STUDY", "--json"]
    for name, value in options.items():
        if value is not None and value is not False:
            words.append(f"--{name}" if value is True else f"--{name}={value}")

    engine = study.engine
    reply = wait_for(engine, lambda job: engine.ask("command", study=study, words=words, job=job), show_progress)

    # Each starts with "note: ", "warning: " or "error: ". The study's own notes were given when it was opened.
    messages = [message.split(": ", 1)[-1] for message in reply["messages"]]
    failure = messages.pop() if not reply["output"] else None
    warn(message for message in messages if message not in study.reply.get("notes", ()))
    if failure is not None:
        raise error_of(reply["code"], failure)
    return json.loads(reply["output"])


def path_text(path: str | os.PathLike[str]) -> str:
    text = os.fsdecode(path)
    if not text or "\0" in text:
        raise StudyError(f"{text!r} is not a path.")
    return text
