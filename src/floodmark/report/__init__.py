"""The HTML pages. They need no network and no script."""
