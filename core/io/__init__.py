"""Files. Here: the model file, writing safely, and what rasters and vectors share."""
