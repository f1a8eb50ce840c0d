// The integers mod m, which are GF(m) for a prime; or the integers themselves.

/**
 * @param {bigint | null} modulus
 * @returns {import("./field.js").Field}
 */
export function residues(modulus) {
  /** @param {bigint} n */
  const reduce = (n) => String(modulus ? ((n % modulus) + modulus) % modulus : n);
  return {
    add: (a, b) => reduce(BigInt(a) + BigInt(b)),
    multiply: (a, b) => reduce(BigInt(a) * BigInt(b)),
    negate: (a) => reduce(-BigInt(a)),
    invert(a) {
      let [r, nextR, s, nextS] = [modulus ?? 0n, BigInt(a), 0n, 1n];
      while (nextR) [r, nextR, s, nextS] = [nextR, r % nextR, nextS, s - (r / nextR) * nextS];
      return reduce(s);
    },
    read(typed) {
      // A count may be typed as a power, as in 11^2.
      const [, sign, base, exponent] = typed.match(/^([+-]?) ?(\d+)(?:\^(\d{1,4}))?$/) ?? [];
      if (!base || (exponent && base.length > 20)) return null;
      return reduce((sign === "-" ? -1n : 1n) * BigInt(base) ** BigInt(exponent ?? 1));
    },
    write: (a) => a.replace("-", "−"),
    one: "one whole number",
    many: "whole numbers",
    modulus: String(modulus ?? ""),
    digitsOnly: true,
    digits: String((modulus ?? 1n) - 1n).length,
  };
}
