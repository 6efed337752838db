"""Peers: BSPD in NumPy, batched over realizations, in the reduced basis or in full dimension as the paper states it.

Each tag's weight moves as a multiplier, no step is shortened, and the last iterate is moved onto the targets.
"""

from dataclasses import replace

import numpy as np

from scene import (
    ACTIVITY,
    BARRIER_PSI,
    BATCH,
    OTHERS,
    OWN,
    TARGET,
    VARIANCE,
    Array,
    Channels,
    K,
    L,
    N,
    adjoint,
    apply,
    power,
    unit,
)

RESCALINGS = 6


def onto_targets(channels: Channels, v: Array, targets: Array | float) -> Array:
    """Rescales each h_k^H v until the tags have these SINRs. The remaining power goes to v's part outside span(h)."""
    h = channels.forward
    # The SINRs depend on g only through its Gram matrix, and on v only through h^H v.
    small = replace(channels, forward=np.eye(K), backward=np.linalg.qr(channels.backward)[1])
    pseudo = h @ np.linalg.inv(adjoint(h) @ h)
    incident = apply(adjoint(h), v)
    rest = v - apply(pseudo, incident)
    for _ in range(RESCALINGS):
        incident = incident * np.sqrt(targets / small.tag_sinr(incident))
    inside = apply(pseudo, incident)
    return unit(inside + rest * np.sqrt(np.maximum(0, 1 - power(inside)) / power(rest))[:, None])


def solve_transmit(weighted: Array, right: Array, tau: Array, dense: bool) -> Array:
    """Solves (W W^H + (tau + mu) I) v = right for the least mu that keeps v in the unit ball."""
    if dense:
        values, span = np.linalg.eigh(weighted @ adjoint(weighted))
    else:
        values, vectors = np.linalg.eigh(adjoint(weighted) @ weighted)
        values = np.maximum(values, 1e-12 * values[:, -1:])  # rounding can take a slack target's below zero
        span = weighted @ vectors / np.sqrt(values)[:, None]
    inside = apply(adjoint(span), right)
    outside = right - apply(span, inside)
    mass, poles, mu = np.c_[abs(inside) ** 2, power(outside)], np.c_[values + tau, tau], np.zeros_like(tau)
    for _ in range(4):
        size = (mass / (poles + mu) ** 2).sum(1, keepdims=True)
        mu = np.maximum(0, mu + (np.sqrt(size) - 1) * size / (mass / (poles + mu) ** 3).sum(1, keepdims=True))
    return np.asarray(apply(span, inside / (values + tau + mu)) + outside / (tau + mu))


def solve_receive(rivals: Array, right: Array, ridge: Array, dense: bool) -> Array:
    """Solves (C C^H + ridge I) u = right."""
    if dense:
        return np.linalg.solve(rivals @ adjoint(rivals) + ridge[..., None] * np.eye(N), right[..., None])[..., 0]
    small = adjoint(rivals) @ rivals + ridge[..., None] * np.eye(K)
    return np.asarray((right - (rivals @ np.linalg.solve(small, adjoint(rivals) @ right[..., None]))[..., 0]) / ridge)


def iterate(channels: Channels, iterations: int, dense: bool) -> Array:
    rng, count = np.random.default_rng(1), len(channels)
    d, h, g = channels.direct, channels.forward, channels.backward
    d_adjoint, h_adjoint, g_adjoint = adjoint(d), adjoint(h), adjoint(g)
    v = onto_targets(channels, np.linalg.eigh(d @ d_adjoint)[1][..., -1], 2 * TARGET)
    us, primary, u = channels.receivers(v)
    multipliers, estimate = np.outer(0.05 * primary / TARGET, np.ones(K)), np.zeros((count, K + 1))
    fv: Array = np.zeros((*v.shape, K + 1), complex)
    fs, fu = np.zeros_like(us), np.zeros_like(u)
    for t in range(1, iterations + 1):
        xi, omega = (1 + t) ** (-2 / 3) if t > 1 else 1.0, 20 / (20 + t)
        bits, energy = 1.0 * (rng.random((count, BATCH, K)) < ACTIVITY), rng.gamma(L, size=(count, 1, BATCH))

        # The quadratic transform.
        incident = apply(h_adjoint, v)
        echoes = g * incident[:, None]
        received = apply(d_adjoint, v)[..., None] + echoes @ adjoint(bits)
        output = (us.conj()[..., None] * received).sum(1)
        phi_s = output / power(us)[:, None]
        cross, seen = adjoint(u) @ echoes, adjoint(u) @ g
        tag_power = VARIANCE * abs(cross) ** 2
        disturbance = energy * (tag_power * OTHERS).sum(2)[..., None] + power(u)[..., None]
        phi = np.sqrt(VARIANCE * energy) * cross[:, OWN, OWN, None] / disturbance
        c1, c2 = (np.sqrt(VARIANCE * energy) * phi).mean(2), (VARIANCE * energy * abs(phi) ** 2).mean(2)
        c3, cs = (abs(phi) ** 2).mean(2), (abs(phi_s) ** 2).mean(1)[:, None]

        # The recursions for the SINRs and the weights.
        tags = (energy * tag_power[:, OWN, OWN, None] / disturbance).mean(2)
        estimate = (1 - xi) * estimate + xi * np.c_[(output * phi_s.conj()).real.mean(1), tags]
        shortfall = np.log((TARGET + 1 / (BARRIER_PSI * multipliers)) / tags).clip(-1, 1)
        multipliers = np.minimum(multipliers * np.exp(omega * shortfall / 2), 1e6 * estimate[:, :1])
        nu = multipliers * np.exp(shortfall)

        # The v subproblem.
        pull_s = apply(d, us) * phi_s.mean(1)[:, None]
        pull_s += apply(h, apply(g_adjoint, us) * apply(adjoint(bits), phi_s) / BATCH)
        pull = h * (c1 * seen[:, OWN, OWN].conj())[:, None]
        interference = c2[..., None] * abs(seen) ** 2 * OTHERS
        tau = 2 * (estimate[:, :1] + (nu * estimate[:, 1:]).sum(1, keepdims=True))
        right = xi * (pull_s + apply(pull, nu)) + (1 - xi) * apply(fv, np.c_[np.ones(count), nu]) + tau * v
        v_next = solve_transmit(h * np.sqrt(xi * (nu[..., None] * interference).sum(1))[:, None], right, tau, dense)

        # The u subproblem.
        matched = apply(received, phi_s.conj()) / BATCH
        tau_s = cs + np.sqrt(power(fs))[:, None]
        us_next = (xi * matched + (1 - xi) * fs + tau_s * us) / (xi * cs + tau_s)
        u_next = np.empty_like(u)
        for k in range(K):
            rivals = echoes * OTHERS[k] * np.sqrt(c2[:, k, None, None])
            tau_k = (power(rivals, (1, 2)) + c3[:, k] + np.sqrt(power(fu[..., k])))[:, None]
            right = xi * echoes[..., k] * c1[:, k, None].conj() + (1 - xi) * fu[..., k] + tau_k * u[..., k]
            u_next[..., k] = solve_receive(xi**0.5 * rivals, right, xi * c3[:, k, None] + tau_k, dense)

        # The recursion for the Jacobian.
        slopes_v = pull - h @ (interference * incident[:, None]).swapaxes(1, 2)
        slopes_u = echoes * c1.conj()[:, None] - echoes @ (c2[..., None] * cross.conj() * OTHERS).swapaxes(1, 2)
        fv = (1 - xi) * fv + xi * np.concatenate([pull_s[..., None], slopes_v], 2)
        fs = (1 - xi) * fs + xi * (matched - cs * us)
        fu = (1 - xi) * fu + xi * (slopes_u - u * c3[:, None])

        v, us, u = v + omega * (v_next - v), us + omega * (us_next - us), u + omega * (u_next - u)
    return onto_targets(channels, v, TARGET + 1 / (BARRIER_PSI * multipliers))


def reduced_bspd(channels: Channels, iterations: int) -> Array:
    basis, reduced = channels.reduced()
    return apply(basis, iterate(reduced, iterations, dense=False))


def full_bspd(channels: Channels, iterations: int) -> Array:
    return iterate(channels, iterations, dense=True)
