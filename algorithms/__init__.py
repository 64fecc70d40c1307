"""The Processing algorithms: the only package that talks to QGIS."""
