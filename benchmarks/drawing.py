"""Four ways in which people draw, imitated from a scene's reference, and corrections on a map's largest errors."""

import numpy as np
from scipy import ndimage

STYLES = ("squares", "few", "uneven", "strokes")
SMALLEST_CLASS = 1000  # pixels
UNSCORED_RIM = 8
APART = 16  # pixels between features of one class


def draw(reference, style, seed):
    """Training labels and test labels, 0 where there are none."""
    random, training = np.random.default_rng(seed), np.zeros_like(reference)
    sizes = {code: size for code, size in enumerate(np.bincount(reference.ravel())) if code and size >= SMALLEST_CLASS}
    for code in sizes:
        clearance = clearance_in(reference == code) - 2
        if style == "strokes":
            boxes = [box for stroke in _strokes(clearance, random) for box in stroke]
        else:
            boxes = list(_squares(clearance, reference == code, 12 if style == "squares" else 3, random))
        if style == "uneven" and code == max(sizes, key=sizes.get):
            boxes += _large_squares(clearance)
        for box in boxes:
            training[box] = code
    return training, test_labels(reference, training)


def test_labels(reference, training):
    near = ndimage.maximum_filter(training > 0, 2 * UNSCORED_RIM + 1)
    return reference * (np.isin(reference, np.unique(training)) & ~near)


def largest_error(reference, mapped):
    """The largest wrong patch that is more than a sliver: its class, its pixels, and a square at its deepest point."""
    size, largest, wrong = 0, None, (reference != mapped) & (reference > 0)
    for code in np.flatnonzero(np.bincount(reference[wrong], minlength=1)):
        parts = ndimage.label(_opened(wrong & (reference == code)))[0]
        sizes = np.bincount(parts[parts > 0], minlength=1)
        if sizes.max() > size:
            size, largest = sizes.max(), (code, parts == sizes.argmax())
    if largest is None:
        return None
    box = ndimage.find_objects(largest[1].view(np.uint8))[0]
    clearance = clearance_in(largest[1][box])
    centre = [at + side.start for at, side in zip(np.unravel_index(clearance.argmax(), clearance.shape), box)]
    return *largest, square(centre, min(clearance.max() - 1, 7))


def _opened(area):
    """By a diamond of radius 2, as SciPy's `binary_opening` would, which is many times slower."""
    for join in (np.logical_and, np.logical_and, np.logical_or, np.logical_or):
        wider = np.pad(area, 1)
        area = join(join(join(wider[:-2, 1:-1], wider[2:, 1:-1]), join(wider[1:-1, :-2], wider[1:-1, 2:])), area)
    return area


def clearance_in(area):
    return ndimage.distance_transform_cdt(np.pad(area, 1), "chessboard")[1:-1, 1:-1]


def square(centre, half):
    return tuple(slice(max(middle - half, 0), middle + half + 1) for middle in centre)


def anywhere(allowed, random):
    return np.unravel_index(random.choice(np.flatnonzero(allowed)), allowed.shape)


def _squares(clearance, area, most, random):
    """5 to 15 pixels a side. After two, they stop before a small class has little left to be scored on."""
    allowed, unscored = clearance >= 2, np.zeros_like(area)
    for done in range(most):
        if not allowed.any() or (done >= 2 and unscored[area].mean() > 0.35):
            return
        centre = anywhere(allowed, random)
        half = min(int(clearance[centre]), 7)
        allowed[square(centre, half + APART)], unscored[square(centre, half + UNSCORED_RIM)] = False, True
        yield square(centre, half)


def _large_squares(clearance):
    """The three largest that fit, up to 121 pixels a side."""
    left = clearance.copy()
    for _ in range(3):
        centre = np.unravel_index(left.argmax(), left.shape)
        if (half := min(int(left[centre]), 60)) >= 2:
            left[square(centre, 2 * half + APART)] = 0
            yield square(centre, half)


def _strokes(clearance, random):
    """Four, 3 pixels wide and up to 81 long, each along the longest of eight random directions."""
    allowed = clearance >= 1

    def run(start, direction):
        for step in range(41):
            point = tuple(np.rint(start + step * direction).astype(int))
            if not (0 <= point[0] < len(allowed) and 0 <= point[1] < allowed.shape[1] and clearance[point] >= 1):
                return
            yield point

    for _ in range(4):
        if allowed.any():
            start = np.array(anywhere(allowed, random))
            directions = [np.array([np.sin(angle), np.cos(angle)]) for angle in random.uniform(0, np.pi, 8)]
            points = max(([*run(start, each), *run(start, -each)] for each in directions), key=len)
            for point in points:
                allowed[square(point, APART)] = False
            yield [square(point, 1) for point in points]
