"""The error for a sample that cannot carry a method."""


class SampleError(ValueError):
    """Too few, degenerate or inconsistent values. Its text says what would be needed."""
