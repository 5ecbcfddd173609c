"""The error that a user can mend by changing a file or the config."""

from os import PathLike


class InputError(ValueError):
    """Unusable input. Its text is one line: file, line and cause."""

    def __init__(
        self, cause: str, path: str | PathLike[str] | None = None, line: int | None = None
    ) -> None:
        self.cause, self.path, self.line = cause, path, line
        place = f"{path}" if line is None else f"{path}, line {line}"
        super().__init__(cause if path is None else f"{place}: {cause}")
