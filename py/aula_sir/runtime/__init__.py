"""The Python that runs in the browser: fetched, verified, pruned, compiled and packed."""
