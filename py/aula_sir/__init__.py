"""Builds and serves the Aula SIR site. Its only public surface is the `aula-sir` command."""
