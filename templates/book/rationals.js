// Exact fractions.

/**
 * @param {bigint} top
 * @param {bigint} bottom
 */
function lowestTerms(top, bottom) {
  let [a, b] = [top, bottom];
  while (b) [a, b] = [b, a % b];
  const common = a < 0n === bottom < 0n ? a : -a;
  return bottom === common ? String(top / common) : `${top / common}/${bottom / common}`;
}

/** @param {string} fraction */
function termsOf(fraction) {
  const [top, bottom = "1"] = fraction.split("/");
  return [BigInt(top), BigInt(bottom)];
}

/** @returns {import("./field.js").Field} */
export function rationals() {
  return {
    add(x, y) {
      const [[a, b], [c, d]] = [termsOf(x), termsOf(y)];
      return lowestTerms(a * d + c * b, b * d);
    },
    multiply(x, y) {
      const [[a, b], [c, d]] = [termsOf(x), termsOf(y)];
      return lowestTerms(a * c, b * d);
    },
    negate: (x) => lowestTerms(-termsOf(x)[0], termsOf(x)[1]),
    invert: (x) => lowestTerms(termsOf(x)[1], termsOf(x)[0]),
    read(typed) {
      const [, sign, whole, decimals = "", over = "1"] = typed.match(/^([+-]?) ?(\d*)(?:\.(\d+))?(?:\/(-?\d+))?$/) ?? [];
      if (!(whole || decimals) || BigInt(over) === 0n) return null;
      return lowestTerms(BigInt(`${sign}${whole}${decimals}`), BigInt(over) * 10n ** BigInt(decimals.length));
    },
    write: (x) => x.replace("-", "−"),
    one: "a whole number, a fraction such as −5/2, or an exact decimal",
    many: "whole numbers, fractions or exact decimals",
    modulus: "",
    digitsOnly: false,
    digits: 4,
  };
}
