"""The desktop interface. It is never imported under qgis_process."""
