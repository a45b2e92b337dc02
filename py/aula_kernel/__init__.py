"""Runs one cell and reports plain data. The same code serves the build and the browser."""
