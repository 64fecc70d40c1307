"""Runs inside QGIS: the live panel, page by page. Each step goes on from the last."""

from importlib import import_module

from desktop import run_steps

for name in ("drawing", "checking", "projects", "inputs", "imagery", "results", "plugin"):
    import_module(f"panel_steps.{name}")
run_steps()
