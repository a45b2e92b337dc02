"""From a lesson's Markdown to HTML: cells, tasks, computed figures and formulas."""
