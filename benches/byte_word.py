"""A Reed-Solomon word of 255 bytes with 16 errors, over GF(2^8)."""

import random
from pathlib import Path

MODULUS = 0b1_0001_1101
LENGTH, ERRORS = 255, 16
MESSAGE = LENGTH - 2 * ERRORS


def times(a: int, b: int) -> int:
    product = 0
    for bit in range(8):
        product ^= a if b >> bit & 1 else 0
        a = a << 1 ^ (MODULUS if a & 0x80 else 0)
    return product


def value_at(coefficients: list[int], x: int) -> int:
    value = 0
    for coefficient in reversed(coefficients):
        value = times(value, x) ^ coefficient
    return value


def write(folder: Path) -> tuple[Path, Path, list[int]]:
    """A spec, a GP script that sets up and solves the same system, and the polynomial sent."""
    draw = random.Random(5)
    coefficients = [draw.randrange(1, 256) for _ in range(MESSAGE)]
    received = [value_at(coefficients, x) for x in range(1, LENGTH + 1)]
    for place in draw.sample(range(LENGTH), ERRORS):
        received[place] ^= draw.randrange(1, 256)
    spec, script = folder / "bytes.toml", folder / "bytes.gp"
    spec.write_text(f'field = "GF(2^8)"\nn = {MESSAGE}\nk = {ERRORS}\nfirst_x = 1\nreceived = {received}\n')
    script.write_text(f"""a = ffgen(Mod(1, 2) * Pol(binary({MODULUS}), 't)); n = {MESSAGE}; k = {ERRORS};
element(i) = a^0 * subst(Pol(binary(i), 't), 't, a);
r = apply(element, {received});
V = Mat([powers(element(x), n + k - 1)~ | x <- [1..#r]])~;
M = concat(V, matrix(#r, k, i, j, r[i] * V[i, j]));
print([subst(e.pol, 't, 2) | e <- matsolve(M, vectorv(#r, i, r[i] * V[i, k + 1]))[n + k + 1..#r]~]); quit
""")
    return spec, script, coefficients
