"""The one error that the build reports without a traceback."""

from mkdocs.exceptions import PluginError


class Problem(PluginError):
    """Something that the person building can put right. The message says what and where."""
