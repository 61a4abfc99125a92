"""The temperature of a finned plate under rectangular sources, as a double cosine series.

The series is Muzychka, Culham and Yovanovich's, with two additions. The fins conduct along their own length,
which each wave along the plate feels as a stiffer film; and a stream warms as it passes over them.
x runs along the fins and the flow, y across. Everything is per watt that enters the plate.
"""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from finfin.core.numerics.numbers import Num, anywhere, where
from finfin.core.numerics.quadrature import gauss
from finfin.core.path.stream_waves import STREAM_WAVES, stream_series
from finfin.core.path.uneven_cooling import CORE_WAVES, by_a_gathered_film, by_local_radiation

_WAVES = 8  # for each time that a source goes into the plate's side
_LEAST_WAVES = 24
_FINEST = 40  # a source smaller than its plate by more than this is enlarged, and the difference added back
_FINEST_ONE_WAY = 400  # the same, across a source that is long the other way
_CELLS = 150_000  # of the series of all the rows that are summed together


class Plate(NamedTuple):
    """Conductances are per square metre of plate. Numbers are scalars or rows."""

    length: Num
    width: Num
    thickness: Num
    k: Num
    film: Num  # of the fins, without their contact
    floor: Num  # of the wall itself
    fin_k: Num  # k × the share of the plate's area that the fins' section takes
    height: Num
    contact: Num  # m²·K/W
    lengthwise: Num  # 1 if the fins conduct along the plate, as pins do not
    warming: Num = 0.0  # area/ṁc_p of a stream
    thickening: Num = 0.0  # m²·K/W by which its film's resistance at the outlet exceeds the mean
    # The part of the film that lies wholly in a central rectangle, and that rectangle's shares of the two sides.
    gathered: Num = 0.0
    core_length: Num = 1.0
    core_width: Num = 1.0
    # Radiation that follows the local temperature: W/m²·K⁴; its part of the film; t_base in K; and the whole load.
    emission: Num = 0.0
    radiating: Num = 0.0
    kelvin: Num = 0.0
    heat: Num = 0.0
    # Only in time: Laplace's s over the diffusivity of the plate, and over that of the fins.
    plate_lag: Num = 0.0
    fin_lag: Num = 0.0


class Patch(NamedTuple):
    """A source: its share of the heat, its centre and its sides."""

    share: Num
    x: Num
    y: Num
    length: Num
    width: Num


def _column(value: Num) -> Num:
    return np.asarray(value)[..., None]


def _fin_films(plate: Plate, waves: Num) -> tuple[Num, Num, Num]:
    """Return U, V and W of each wave along the plate. The wall gives Uθ − Vf, and the fluid gains Vθ − Wf."""
    target = np.maximum(plate.film * plate.height / np.maximum(plate.fin_k, 1e-300), 1e-200)
    x = np.sqrt(target * (1 + target))  # m·height of the uniform fin that has this film: x tanh x = target
    for _ in range(5):
        tanh = np.tanh(x)
        x = x - (x * tanh - target) / (tanh + x * (1 - tanh * tanh))
    m_squared, height, k = _column((x / plate.height) ** 2), _column(plate.height), _column(plate.fin_k)
    mu_squared = m_squared + _column(plate.lengthwise) * waves**2 + _column(plate.fin_lag)
    mu, cooled = np.sqrt(mu_squared), m_squared / mu_squared
    u = k * mu * np.tanh(mu * height)
    v, w = u * cooled, u * cooled**2 + k * m_squared * height * (1 - cooled)
    contact, floor = _column(plate.contact), _column(plate.floor)
    divider = 1 + contact * u
    return u / divider + floor, v / divider + floor, w - contact * v * v / divider + floor


def local_film(plate: Plate, length: Num) -> Num:
    """W/m²·K that the fins take from a warm stretch of the plate that long."""
    return _fin_films(plate, _column(1 / length))[0][..., 0]


def _lanes(plate: Plate, patches: Sequence[Patch]) -> Num:
    """The weight of each wave across the stream. It stays warm in a lane as narrow as a source and its halo."""
    narrowest = reduce(np.minimum, (patch.width for patch in patches)) + 2 * plate.thickness
    reach = where(narrowest >= plate.width, 16.0, 4 * plate.width / narrowest + 12)
    return np.exp(-30 * (np.arange(int(np.max(reach))) / _column(reach)) ** 6)


def _resolved(plate: Plate, patch: Patch) -> Patch:
    """Return the source as the series has it. Waves that it does not need one way may be spent the other way."""
    along, across = plate.length / patch.length, plate.width / patch.width
    most_along, most_across = (np.clip(_FINEST**2 / other, _FINEST, _FINEST_ONE_WAY) for other in (across, along))
    return patch._replace(
        length=np.maximum(patch.length, plate.length / most_along),
        width=np.maximum(patch.width, plate.width / most_across),
    )


def _reach(side: Num, size: Num) -> Num:
    return _WAVES * side / size + _LEAST_WAVES


def _spectrum(side: Num, centre: Num, size: Num, count: int) -> Num:
    """A source's cosine coefficients. They fade out smoothly, so the sum converges fast and never jumps."""
    order = np.arange(count)
    fade = np.exp(-30 * (order / _column(_reach(side, size))) ** 6)
    shape = np.cos(np.pi * order * _column(centre / side)) * np.sinc(order * _column(size / side) / 2)
    return np.where(order, 2, 1) * shape * fade


def _counts(plate: Plate, patches: Sequence[Patch]) -> tuple[int, int]:
    resolved = [_resolved(plate, patch) for patch in patches]
    along = max(np.max(_reach(plate.length, each.length)) for each in resolved)
    return int(along), int(max(np.max(_reach(plate.width, each.width)) for each in resolved))


def _flux(plate: Plate, patches: Sequence[Patch], along: int, across: int) -> Num:
    """The series of the heat flux that the sources give."""
    flux = 0.0
    for patch in (_resolved(plate, each) for each in patches):
        mean = _column(patch.share / (plate.length * plate.width))
        lengthwise = mean * _spectrum(plate.length, patch.x, patch.length, along)
        flux = flux + lengthwise[..., None] * _spectrum(plate.width, patch.y, patch.width, across)[..., None, :]
    return flux


def wave_numbers(plate: Plate, along: int, across: int) -> tuple[Num, Num]:
    """λ of each wave along the plate, and z = √(λ² + δ²) of each pair of waves."""
    lengthwise = np.pi * np.arange(along) / _column(plate.length)
    crosswise = np.pi * np.arange(across) / _column(plate.width)
    lag = _column(plate.plate_lag) + 1e-200
    return lengthwise, np.sqrt((lengthwise**2 + lag)[..., None] + crosswise[..., None, :] ** 2)


class _Waves(NamedTuple):
    """How a plate answers each pair of waves."""

    u: Num  # these three are the fins' films
    v: Num
    w: Num
    through: Num  # the share of a flux that would pass the plate, were its fin side held at zero
    sideways: Num  # W/m²·K that the fin side meets, in the plate and in the fins
    impedance: Num  # m²·K/W of the source side


def _waves(plate: Plate, along: int, across: int) -> _Waves:
    lam, z = wave_numbers(plate, along, across)
    u, v, w = (each[..., None] for each in _fin_films(plate, lam))
    depth = z * _column(_column(plate.thickness))
    tanh, stiffness = np.tanh(depth), _column(_column(plate.k)) * z
    sideways = u + stiffness * tanh
    return _Waves(u, v, w, np.exp(-depth) * (1 + tanh), sideways, (1 + u * tanh / stiffness) / sideways)


def impedance_of(plate: Plate, along: int, across: int) -> Num:
    """Return the source side's temperature for each wave of flux, under an even film and with no stream."""
    return _waves(plate, along, across).impedance


def _stream(plate: Plate, waves: _Waves, flux: Num, patches: Sequence[Patch]) -> tuple[Num, Num]:
    """Return what a warming stream adds to the source side's longest waves, and the stream's mean rise."""
    lanes = _lanes(plate, patches)[..., None, : flux.shape[-1]]
    low = (..., slice(STREAM_WAVES), slice(lanes.shape[-1]))
    v, w, sideways = waves.v[low], waves.w[low], waves.sideways[low]
    passed = v * waves.through[low] / sideways
    held = w - v * (v / sideways)
    lanes_first = (np.swapaxes(each, -1, -2) for each in (passed * flux[low], held))
    fluid = stream_series(plate.warming, plate.thickening, *lanes_first)
    return lanes * passed * np.swapaxes(fluid, -1, -2), fluid[..., 0, 0]


def _with_long_waves(series: Num, long_waves: Num) -> Num:
    rows = np.broadcast_shapes(series.shape[:-2], long_waves.shape[:-2])
    series = np.array(np.broadcast_to(series, (*rows, *series.shape[-2:])))
    series[..., : long_waves.shape[-2], : long_waves.shape[-1]] += long_waves
    return series


def answer_to(plate: Plate, flux: Num, patches: Sequence[Patch]) -> Num:
    """Return the series of the source side's temperature under a flux, less the mean that an even film would give."""
    waves = _waves(plate, *flux.shape[-2:])
    series = flux * waves.impedance
    if anywhere(plate.warming > 0):
        series = _with_long_waves(series, _stream(plate, waves, flux, patches)[0])
    series[..., 0, 0] = 0
    if anywhere(plate.gathered > 0):
        low = (..., slice(CORE_WAVES), slice(CORE_WAVES))
        even = flux[low] * waves.through[low] / waves.sideways[low]
        change = by_a_gathered_film(even, waves.sideways[low], plate.gathered, plate.core_length, plate.core_width)
        series = _with_long_waves(series, change * waves.through[low])
    if anywhere(plate.emission > 0):
        even = flux * waves.through / waves.sideways
        change = by_local_radiation(even, waves.sideways, plate.emission, plate.radiating, plate.kelvin, plate.heat)
        series = series + change * waves.through
    return series


def stream_rise(plate: Plate, patches: Sequence[Patch]) -> Num:
    """Return the stream's mean temperature over its inlet's, in K/W."""
    return _stream(plate, _waves(plate, STREAM_WAVES, 1), _flux(plate, patches, STREAM_WAVES, 1), patches)[1][()]


def flux_of(plate: Plate, patches: Sequence[Patch]) -> Num:
    return _flux(plate, patches, *_counts(plate, patches))


def series_of(plate: Plate, patches: Sequence[Patch]) -> Num:
    return answer_to(plate, flux_of(plate, patches), patches)


def field(plate: Plate, series: Num, x: Num, y: Num) -> Num:
    """The source side's rise over its mean, K/W, on the grid of x by y."""
    along = np.cos(np.pi * np.arange(series.shape[-2]) * (x / _column(plate.length))[..., None])
    across = np.cos(np.pi * np.arange(series.shape[-1]) * (y / _column(plate.width))[..., None])
    return along @ series @ np.swapaxes(across, -1, -2)


def _peak(plate: Plate, series: Num, patch: Patch) -> tuple[Num, Num, Num]:
    """The greatest rise within a source, and where: the best of a grid, and then Newton's steps."""
    grid = np.linspace(-0.5, 0.5, 7)
    rises = field(
        plate,
        series,
        *(_column(at) + _column(size) * grid for at, size in ((patch.x, patch.length), (patch.y, patch.width))),
    )
    rises = rises.reshape(*rises.shape[:-2], -1)
    row, column = np.divmod(rises.argmax(axis=-1), len(grid))
    x, y = patch.x + patch.length * grid[row], patch.y + patch.width * grid[column]

    def derivatives(count: int, side: Num, at: Num) -> Num:
        wave = np.pi * np.arange(count) / _column(side)
        cosine = np.cos(wave * _column(at))
        return np.stack([cosine, -wave * np.sin(wave * _column(at)), -(wave**2) * cosine], axis=-2)

    def climbed(at: Num, slope: Num, curve: Num, centre: Num, size: Num) -> Num:
        step = np.clip(np.where(curve < 0, -slope / curve, 0.0), -size / 8, size / 8)
        return np.clip(at + step, centre - size / 2, centre + size / 2)

    for _ in range(4):
        local = (
            derivatives(series.shape[-2], plate.length, x)
            @ series
            @ np.swapaxes(derivatives(series.shape[-1], plate.width, y), -1, -2)
        )
        x = climbed(x, local[..., 1, 0], local[..., 2, 0], patch.x, patch.length)
        y = climbed(y, local[..., 0, 1], local[..., 0, 2], patch.y, patch.width)
    return np.maximum(local[..., 0, 0], rises.max(axis=-1)), x, y


def constriction(plate: Plate, patch: Patch) -> Num:
    """Return what a tiny source adds at its centre to the enlarged one of the series, by its images in the plate's
    faces.
    """
    enlarged = _resolved(plate, patch)
    if not anywhere((enlarged.length > patch.length) | (enlarged.width > patch.width)):
        return 0.0

    def nearness(source: Patch, z: Num) -> Num:
        """The mean of 1/distance over a rectangle, from a height z above its centre."""
        a, b = _column(source.length / 2), _column(source.width / 2)
        total = a * np.arcsinh(b / np.hypot(a, z)) + b * np.arcsinh(a / np.hypot(b, z))
        return (total - z * np.arctan2(a * b, z * np.sqrt(a * a + b * b + z * z))) / (a * b)

    def added(z: Num) -> Num:
        return nearness(patch, z) - nearness(enlarged, z)

    # The first images are summed, and the rest integrated.
    step, (nodes, weights) = _column(2 * plate.thickness), gauss(32)
    span = np.log(50 + 50 * _column(enlarged.length + enlarged.width) / step)
    far = 8.5 * step * np.exp(span * nodes)
    images = added(step * np.arange(9)) @ np.array([1.0, *[2.0] * 8]) + 2 * (added(far) * far * span / step) @ weights
    return patch.share * images / (2 * np.pi * plate.k)


def hottest_points(plate: Plate, series: Num, patches: Sequence[Patch]) -> list[tuple[Num, Num, Num]]:
    """Return each source's greatest rise in that series, with its x and y."""
    peaks = [_peak(plate, series, patch) for patch in patches]
    return [(rise + constriction(plate, patch), x, y) for (rise, x, y), patch in zip(peaks, patches, strict=True)]


def in_pieces(work: Callable[..., Num], cells: int, *records: Any, unspread: Sequence[str] = ()) -> Num:
    """Call `work` on a few rows of the records at a time, if each row takes that many cells. Rows are the last axis.

    Each field is spread over the rows, except those named in `unspread` that are the same in every row.
    """
    shape = np.broadcast_shapes(*(np.shape(value) for record in records for value in record))
    if not shape:
        return np.array(work(*records))

    def piece_of(record: Any, rows: slice) -> Any:
        fields = record._asdict().items()
        varying = {name: value for name, value in fields if name not in unspread or np.ndim(value)}
        return record._replace(**{name: np.broadcast_to(value, shape)[rows] for name, value in varying.items()})

    step = max(_CELLS // cells, 1)
    pieces = (slice(start, start + step) for start in range(0, shape[0], step))
    return np.concatenate([work(*(piece_of(each, rows) for each in records)) for rows in pieces], axis=-1)


def cells_of(plate: Plate, patches: Sequence[Patch]) -> int:
    along, across = _counts(plate, patches)
    return max(along * across, CORE_WAVES**4 if anywhere(plate.gathered > 0) else 0)


def hot_spots(plate: Plate, patches: Sequence[Patch]) -> list[tuple[Num, Num, Num]]:
    """Return the rise of each source's hottest point over the mean of the source side, K/W, with its x and y."""

    def work(piece: Plate, *own: Patch) -> Num:
        return hottest_points(piece, series_of(piece, own), own)

    # The waves that follow from these are then found once, if no row differs in them.
    sizes = ("length", "width", "thickness", "k", "plate_lag", "x", "y", "share")
    spots = in_pieces(work, cells_of(plate, patches), plate, *patches, unspread=sizes)
    return [(rise, x, y) for rise, x, y in spots]
