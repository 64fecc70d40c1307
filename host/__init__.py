"""What the algorithms and the desktop interface both need of QGIS: layers, styles, translation and feedback."""
