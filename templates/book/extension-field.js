// GF(p^m). An element is the number whose base-p digits are its coefficients in α.

/** @typedef {"powers" | "polynomials" | "integers" | "binary" | "hex"} ElementNotation */

/** A larger field has no table of powers here, and its elements are written as polynomials. */
const MOST_POWERS = 65536n;

/** @param {bigint | number} exponent */
function powerOfAlpha(exponent) {
  const raised = [...String(exponent)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]).join("");
  return ["1", "α"][Number(exponent)] ?? `α${raised}`;
}

/**
 * @param {bigint} p
 * @param {bigint[]} polynomial The field's own: monic, and lowest coefficient first.
 * @param {ElementNotation} notation
 * @returns {import("./field.js").Field}
 */
export function extensionField(p, polynomial, notation) {
  const degree = polynomial.length - 1;
  const size = p ** BigInt(degree);
  const alpha = String(p);
  /** @param {string} a */
  const digitsOf = (a) => Array.from({ length: degree }, (_, i) => (BigInt(a) / p ** BigInt(i)) % p);
  /** @param {bigint[]} digits */
  const fromDigits = (digits) => String(digits.reduceRight((sum, d) => sum * p + (((d % p) + p) % p), 0n));

  /** @type {(a: string, b: string) => string} */
  const add = (a, b) => {
    const other = digitsOf(b);
    return fromDigits(digitsOf(a).map((d, i) => d + other[i]));
  };
  /** @param {string} a */
  const negate = (a) => fromDigits(digitsOf(a).map((d) => -d));
  /** @type {(a: string, b: string) => string} */
  const multiply = (a, b) => {
    const other = digitsOf(b);
    // Horner's rule, replacing α^m by lower powers at each turn.
    const turn = (/** @type {bigint[]} */ sum, /** @type {bigint} */ digit) =>
      other.map((d, i) => ((sum[i - 1] ?? 0n) - sum[degree - 1] * polynomial[i] + digit * d) % p);
    return fromDigits(digitsOf(a).reduceRight(turn, digitsOf("0")));
  };
  /** @type {(base: string, exponent: bigint) => string} */
  const power = (base, exponent) => {
    if (!exponent) return "1";
    const half = power(multiply(base, base), exponent / 2n);
    return exponent % 2n ? multiply(base, half) : half;
  };

  /** @type {Map<string, number>} */
  const logarithms = new Map();
  /** @param {string} a */
  function logarithm(a) {
    if (!logarithms.size && size <= MOST_POWERS) {
      for (let x = "1"; !logarithms.has(x); x = multiply(x, alpha)) logarithms.set(x, logarithms.size);
    }
    return logarithms.get(a);
  }

  /** @param {string} text */
  function readNumber(text) {
    const isBare = /^\d+$/.test(text);
    // In these notations "10" is two, or sixteen, to one reader and ten to another.
    if (isBare && text.length > 1 && (notation === "binary" || notation === "hex")) return null;
    return (isBare || /^0(x[\da-f]+|b[01]+)$/.test(text)) && BigInt(text) < size ? String(BigInt(text)) : null;
  }

  /** @param {string} text */
  function readTerm(text) {
    const term = text.match(/^(?:(\d+)\*?)?(?:\\?alpha|α|a)(?:\^[({]?(~?)(\d{1,20})[)}]?)?$/);
    if (!term) return readNumber(text);
    const [, coefficient = "1", minus, exponent = "1"] = term;
    if (BigInt(coefficient) >= p) return null;
    const turns = BigInt(exponent) % (size - 1n);
    return multiply(String(BigInt(coefficient)), power(alpha, minus ? size - 1n - turns : turns));
  }

  /** @param {string} a */
  function asPolynomial(a) {
    const terms = digitsOf(a).map((d, i) => (d ? `${d === 1n && i ? "" : d}${i ? powerOfAlpha(i) : ""}` : ""));
    return terms.filter(Boolean).reverse().join(" + ") || "0";
  }

  /** @type {Record<ElementNotation, (a: string) => string>} */
  const writers = {
    powers: (a) => {
      const exponent = logarithm(a);
      return exponent === undefined ? asPolynomial(a) : powerOfAlpha(exponent);
    },
    polynomials: asPolynomial,
    integers: (a) => a,
    binary: (a) => `0b${BigInt(a).toString(2).padStart(degree, "0")}`,
    hex: (a) => `0x${BigInt(a).toString(16).toUpperCase().padStart((size - 1n).toString(16).length, "0")}`,
  };
  const example = writers[notation](add(power(alpha, BigInt(degree - 1)), "1"));
  return {
    add,
    multiply,
    negate,
    invert: (a) => power(a, size - 2n),
    read(typed) {
      // The sign of an exponent is hidden, so that it does not start a term.
      const text = typed.toLowerCase().replace(/ ?([+-]) ?/g, "$1").replace(/(\^[({]?)-/g, "$1~");
      let sum = "0";
      for (const signed of text.split(/(?=[+-])/)) {
        const term = readTerm(signed.replace(/^[+-]/, ""));
        if (term === null) return null;
        sum = add(sum, signed.startsWith("-") ? negate(term) : term);
      }
      return sum;
    },
    write: writers[notation],
    one: `one element, such as a^2 or ${notation === "powers" ? "a + 1" : example}`,
    many: `elements such as a^2 or ${notation === "powers" ? "a + 1" : example}`,
    modulus: "",
    digitsOnly: false,
    digits: Math.max(4, writers[notation](String(size - 1n)).length),
  };
}
