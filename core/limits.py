"""Bounds past which a run is refused at once. docs/limits.md explains them."""

MAX_CLASSES = 255
MAX_BANDS = 2048
MAX_MODEL_BYTES = 1 << 30
MAX_MODEL_HEADER_BYTES = 4 << 20
MAX_MODEL_ARRAYS = 256
MAX_SAMPLES_PER_CLASS = 5000
MIN_TILE_SIZE = 16
MAX_TILE_SIZE = 16384
MAX_SEED = 2**31 - 1
