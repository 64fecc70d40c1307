"""The plain data that everything else passes around: images, tiles, samples, legends and layers."""
