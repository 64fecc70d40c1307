"""The public functions, one file each: files or arrays in, results out."""
