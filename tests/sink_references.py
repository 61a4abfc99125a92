"""Second methods for whole sinks. They share no code with finfin."""

import numpy as np
from reference import SIGMA
from scipy import sparse
from scipy.sparse.linalg import splu


def _links(pairs, size):
    """The conductance matrix of (nodes, nodes, conductances)."""
    a, b, g = (np.concatenate([np.broadcast_to(pair[i], pair[0].shape).ravel() for pair in pairs]) for i in range(3))
    return sparse.coo_matrix((np.r_[g, g, -g, -g], (np.r_[a, b, a, b], np.r_[a, b, b, a])), (size, size)).tocsc()


def sink_volumes(length, width, plate, k, h, sources, count=0, thickness=0.0, height=1.0, tip=0, cells=(40, 60, 4)):
    """Finite volumes of a plate and its separate fins: the conductance matrix, loads, volumes and the back's nodes.

    Sources are (power, x, y, length, width). Last comes the rise from each back node to the surface.
    """
    (nx, ny, nz), layers = cells, 8
    dx, dy, dz, dh = length / nx, width / ny, plate / nz, height / layers
    solid = np.arange(nx * ny * nz).reshape(nx, ny, nz)
    fins = solid.size + np.arange(count * nx * layers).reshape(count, nx, layers)
    size = solid.size + fins.size

    def overlap(cells, step, centre, side):
        edges = np.clip(step * np.arange(cells + 1), centre - side / 2, centre + side / 2)
        return np.diff(edges)

    pairs = [(solid[1:], solid[:-1], k * dy * dz / dx), (solid[:, 1:], solid[:, :-1], k * dx * dz / dy)]
    pairs += [(solid[..., 1:], solid[..., :-1], k * dx * dy / dz)]
    pairs += [
        (fins[:, 1:], fins[:, :-1], k * thickness * dh / dx),
        (fins[..., 1:], fins[..., :-1], k * thickness * dx / dh),
    ]
    open_width = np.full(ny, dy)
    for fin, centre in zip(fins, np.linspace(thickness / 2, width - thickness / 2, count), strict=True):
        under = overlap(ny, dy, centre, thickness)
        open_width -= under
        pairs.append((solid[..., -1], fin[:, :1], k * dx * under / (dh / 2 + dz / 2)))
    film, load, volume = np.zeros(size), np.zeros(size), np.full(size, dx * dy * dz)
    film[solid[..., -1]] = dx * open_width / (1 / h + dz / (2 * k))
    film[fins], volume[fins] = 2 * h * dx * dh, dx * dh * thickness
    film[fins[..., -1]] += tip * h * dx * thickness
    for power, x, y, along, across in sources:
        load[solid[..., 0]] += (
            power / (along * across) * np.outer(overlap(nx, dx, x, along), overlap(ny, dy, y, across))
        )
    matrix = _links(pairs, size) + sparse.diags(film)
    return matrix.tocsc(), load, volume, solid[..., 0], load[solid[..., 0]] * dz / (2 * k * dx * dy)


def hottest_by_volumes(*sink, **more):
    matrix, load, _, back, skin = sink_volumes(*sink, **more)
    return (splu(matrix).solve(load)[back] + skin).max()


def zoned_channel(gap, height, thickness, k, emissivity, h, t_base, t_ambient, zones=60):
    """W/m from one endless channel, each strip of its fins at its own temperature and radiosity (crossed strings)."""
    base, far = t_base + 273.15, t_ambient + 273.15
    y = height * (1 - np.cos(np.linspace(0, np.pi, zones + 1))) / 2
    strips, strings, view = np.diff(y), np.hypot(gap, y[:, None] - y), np.zeros((zones + 1, zones + 1))
    view[:-1, :-1] = (strings[1:, :-1] + strings[:-1, 1:] - strings[1:, 1:] - strings[:-1, :-1]) / (2 * strips[:, None])
    view[:-1, -1] = (strips - np.diff(np.hypot(gap, y))) / (2 * strips)
    view[-1, :-1] = 2 * view[:-1, -1] * strips / gap
    one = np.eye(zones + 1)
    net = (one - view) @ np.linalg.solve(one - (1 - emissivity) * view, emissivity * one)
    g = k * thickness / 2 / np.diff(np.r_[0, (y[1:] + y[:-1]) / 2])
    conduction = np.diag(g + np.r_[g[1:], 0]) - np.diag(g[1:], 1) - np.diag(g[1:], -1)
    t = np.full(zones, base)
    for _ in range(20):
        flux = net @ (SIGMA * (np.r_[t, base] ** 4 - far**4))
        slope = conduction + np.diag(h * strips) + strips[:, None] * net[:-1, :-1] * 4 * SIGMA * t**3
        t = t - np.linalg.solve(slope, conduction @ (t - base) + strips * (h * (t - far) + flux[:-1]))
    return 2 * strips @ (flux[:-1] + h * (t - far)) + gap * (flux[-1] + h * (base - far))
