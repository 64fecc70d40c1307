"""The engine and the methods. Nothing here imports QGIS or Qt."""
